namespace Longevity.Actuarial.Populations;

/// <summary>What a file says of a life, beside sex and age, that its mortality may depend on.</summary>
/// <param name="Values">By the name of a factor, such as segment.</param>
/// <param name="Pension">The lower bound of the narrowest band of yearly pension that a study uses.</param>
internal sealed record LifeProfile(IReadOnlyDictionary<string, string> Values, double Pension);

/// <summary>
/// A column whose values divide lives, or the bands of their pensions. The first value is the baseline.
/// </summary>
/// <param name="Bounds">For pensions, where each band but the first starts. The values then describe the bands.</param>
internal sealed record RatingFactor(string Name, IReadOnlyList<string> Values, IReadOnlyList<double>? Bounds = null)
{
    public const string Sex = "sex",
        Age = "age",
        Segment = "segment",
        Pension = "pension";

    /// <summary>The level that has the most exposure.</summary>
    public int Commonest { get; init; }

    /// <summary>Whether a spouse has that level in place of the member's; null if the study does not say, and they do not.</summary>
    public bool? IsMembersAlone { get; init; }

    /// <summary>The values that some lives have, in alphabetical order.</summary>
    public static RatingFactor Of(string name, IEnumerable<LifeProfile> lives) =>
        new(name, [.. lives.Select(life => life.Values[name]).Distinct().Order(StringComparer.OrdinalIgnoreCase)]);

    public static RatingFactor OfPensions(IReadOnlyList<double> bounds)
    {
        var between = bounds.Zip(bounds.Skip(1), (from, to) => $"{from:#,0.##} to under {to:#,0.##}");
        return new(
            Pension,
            bounds.Count == 0 ? ["all"] : [$"under {bounds[0]:#,0.##}", .. between, $"{bounds[^1]:#,0.##} and over"],
            bounds
        );
    }

    /// <summary>The place of a life's value, in any case; −1 if it is none of them.</summary>
    public int LevelOf(LifeProfile life)
    {
        if (Bounds is not null)
            return Bounds.Count(bound => bound <= life.Pension);
        var value = life.Values.GetValueOrDefault(Name);
        return Values.ToList().FindIndex(known => known.Equals(value, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Such as segment:works, or pension:2 for the second band.</summary>
    public string TermOf(int level) => $"{Name}:{(Bounds is null ? Values[level] : level + 1)}";
}

/// <summary>Numbers each combination of some factors' values as a class of lives. Class 0 has every baseline.</summary>
internal sealed record RatingFactors(IReadOnlyList<RatingFactor> All)
{
    public double Classes => All.Aggregate(1.0, (count, factor) => count * factor.Values.Count);

    /// <exception cref="UnsuitableInputException">The life has a value that a factor lacks.</exception>
    public int ClassOf(LifeProfile life) =>
        All.Aggregate(0, (number, factor) =>
            factor.LevelOf(life) is >= 0 and var level
                ? (number * factor.Values.Count) + level
                : throw new UnsuitableInputException($"The basis has no rates for some life's {factor.Name}.")
        );

    /// <param name="areUnrated">Whether the columns that the study says nothing of are the member's alone too.</param>
    public int ClassOfSpouse(LifeProfile member, bool areUnrated) =>
        All.Zip(LevelsOf(ClassOf(member)))
            .Aggregate(0, (number, one) =>
            {
                var (factor, membersLevel) = one;
                var isMembersAlone = factor.IsMembersAlone ?? (areUnrated && factor.Bounds is null);
                return (number * factor.Values.Count) + (isMembersAlone ? factor.Commonest : membersLevel);
            });

    /// <summary>Null if the life has a class.</summary>
    public RatingFactor? Lacking(LifeProfile life) => All.FirstOrDefault(factor => factor.LevelOf(life) < 0);

    /// <summary>The level of each factor in a class.</summary>
    public int[] LevelsOf(int number)
    {
        var levels = new int[All.Count];
        for (var i = levels.Length - 1; i >= 0; i--)
            (number, levels[i]) = Math.DivRem(number, All[i].Values.Count);
        return levels;
    }
}
