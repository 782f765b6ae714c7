namespace Longevity.Actuarial.Populations;

/// <summary>Deaths and exposures by sex, age and year. Every sex has the same ages and years.</summary>
public sealed record Population(IReadOnlyDictionary<Sex, MortalityData> BySex)
{
    public AgeRange Ages => BySex.Values.First().Ages;

    public YearRange Years => BySex.Values.First().Years;

    internal int? OpenAge => BySex.Values.First().OpenAge;

    /// <summary>Present if it was counted from one file of individual records.</summary>
    internal RecordedExposure? Records { get; init; }

    /// <summary>Whether any part of it was, so that a cell of it may be one person.</summary>
    internal bool IsOfRecords { get; init; }

    internal AgeRange SingleAges => BySex.Values.First().SingleAges;

    /// <summary>Women and men as far as the population has them, otherwise the total.</summary>
    public IReadOnlyList<Sex> DefaultSexes =>
        BySex.Keys.All(sex => sex == Sex.Total) ? [Sex.Total] : [.. BySex.Keys.Where(sex => sex != Sex.Total).Order()];

    public bool Has(Sex sex) => BySex.ContainsKey(sex) || (sex == Sex.Total && BySex.Count == 2);

    /// <summary>The data of one sex. A total that is not given is the sum of women and men.</summary>
    public MortalityData Of(Sex sex)
    {
        if (!Has(sex))
        {
            throw new UnsuitableInputException(
                $"The population has no {sex.Name()} data. "
                    + $"Choose from: {string.Join(", ", BySex.Keys.Select(Sexes.Name))}."
            );
        }
        return BySex.GetValueOrDefault(sex) ?? MortalityData.Sum([BySex[Sex.Female], BySex[Sex.Male]], [1, 1]);
    }

    internal bool HasDataIn(int year) =>
        Years.Contains(year) && BySex.Values.Any(data => data.Ages.Each().Any(age => data.IsObserved(age, year)));

    /// <summary>The weighted sum of populations, over the sexes, ages and years that all of them have.</summary>
    public static Population Pool(IReadOnlyList<Population> parts, IReadOnlyList<double> weights)
    {
        var sexes = Enum.GetValues<Sex>().Where(sex => parts.All(part => part.Has(sex))).ToList();
        if (sexes.Count == 0)
            throw new UnsuitableInputException("The populations have no sex in common. Leave out those that differ.");

        // With women and men, the total is their sum.
        return new(sexes.Take(2).ToDictionary(sex => sex, Sum)) { IsOfRecords = parts.Any(part => part.IsOfRecords) };

        MortalityData Sum(Sex sex) => MortalityData.Sum([.. parts.Select(part => part.Of(sex))], weights);
    }

    public Population Map(Func<MortalityData, MortalityData> change) =>
        new(BySex.ToDictionary(pair => pair.Key, pair => change(pair.Value))) { IsOfRecords = IsOfRecords };
}
