using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Bases;

/// <summary>The sexes, ages and years for which a basis has rates.</summary>
/// <param name="Ages">q is 1 at the last of them.</param>
/// <param name="Years">The fitted or base years. Later years are projected.</param>
/// <param name="LastFittedAge">Above it, rates come from a closure and not from data.</param>
public sealed record BasisDomain(IReadOnlyList<Sex> Sexes, AgeRange Ages, YearRange Years, int LastFittedAge)
{
    /// <summary>Before the first of <see cref="Years"/> for a table that can be run backwards.</summary>
    public int EarliestYear { get; init; } = Years.First;

    internal History History { get; init; } = History.Until(Years.Last);

    /// <summary>How many ages below <see cref="Ages"/> it also reaches, by scaling the first.</summary>
    internal int AgesBelow { get; init; }

    /// <summary>How many ages above them the tables of some kinds of life reach.</summary>
    internal int AgesAbove { get; init; }

    /// <summary>Those that give a fund's members rates of their own; null if sex and age are all that count.</summary>
    internal RatingFactors? Factors { get; init; }

    internal int YoungestAge => Ages.First - AgesBelow;

    internal int OldestAge => Ages.Last + AgesAbove;

    /// <summary>With the ages that its scenarios have: those below its own too, if a window reaches them.</summary>
    internal BasisDomain For(RateWindow window) =>
        window.YoungestAge < Ages.First ? this with { Ages = Ages with { First = YoungestAge }, AgesBelow = 0 } : this;

    /// <summary>Its sex that lends a trend or a risk to another basis's: the same, or else the total.</summary>
    internal Sex SexFor(Sex sex) => Sexes.Contains(sex) ? sex : Sex.Total;

    /// <summary>Why a life cannot be valued from this age and year, with the remedy; null when it can.</summary>
    internal string? Refusal(Sex sex, double age, int year)
    {
        if (!Sexes.Contains(sex))
        {
            return $"has no {sex.Name()} rates, only {string.Join(" and ", Sexes.Select(Actuarial.Sexes.Name))}. "
                + "Add that sex to the basis.";
        }
        if (age < YoungestAge)
        {
            return $"starts at age {YoungestAge}, so it has no rates for age {Math.Floor(age)}. "
                + $"Start the basis's ages at {Math.Floor(age)} or below, on data or a table that has them.";
        }
        if (age >= Ages.Last + 1)
        {
            return $"ends at age {Ages.Last}, so it has no rates for age {Math.Floor(age)}. "
                + "Close the basis at a higher age with 'closure' and 'max_age'.";
        }
        return year < EarliestYear
            ? $"starts in {EarliestYear}, so it has no rates for {year}. Use a later year, or start the basis earlier."
            : null;
    }

    internal void Require(Sex sex, double age, int year)
    {
        if (Refusal(sex, age, year) is { } refusal)
        {
            throw new UnsuitableInputException($"The basis {refusal}")
            {
                OfBasis = refusal,
                Keys = ["ages", "closure", "max_age"],
            };
        }
    }
}
