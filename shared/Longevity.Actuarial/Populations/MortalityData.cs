namespace Longevity.Actuarial.Populations;

/// <summary>Deaths and central exposure (person-years) of one sex. NaN marks a missing value.</summary>
public sealed record MortalityData(AgeYearGrid Deaths, AgeYearGrid Exposure)
{
    public AgeRange Ages => Deaths.Ages;

    public YearRange Years => Deaths.Years;

    /// <summary>A cell with no deaths is observed; one with no exposure or a missing value is not.</summary>
    public bool IsObserved(int age, int year) => Exposure[age, year] > 0 && Deaths[age, year] >= 0;

    /// <summary>The central death rate m, or null where the cell is not observed.</summary>
    public double? DeathRate(int age, int year) =>
        IsObserved(age, year) ? Deaths[age, year] / Exposure[age, year] : null;

    public MortalityData Slice(AgeRange ages, YearRange years)
    {
        if (!Ages.Contains(ages) || !Years.Contains(years))
        {
            throw new UnsuitableInputException(
                $"The data has ages {Ages} and years {Years}, not ages {ages} and years {years}. "
                    + "Choose ranges inside the data."
            );
        }
        return new(Deaths.Slice(ages, years), Exposure.Slice(ages, years));
    }

    /// <summary>Sums the observed cells at and above an age into that age.</summary>
    public MortalityData WithOpenAge(int openAge)
    {
        var ages = Ages with { Last = openAge };
        var open = Ages with { First = openAge };
        return new(Fold(Deaths), Fold(Exposure));

        AgeYearGrid Fold(AgeYearGrid grid) =>
            AgeYearGrid.Of(ages, Years, (age, year) =>
                age < openAge
                    ? grid[age, year]
                    : open.Each().Where(x => Deaths[x, year] >= 0 && Exposure[x, year] >= 0).Sum(x => grid[x, year])
            );
    }

    /// <summary>
    /// The weighted sum over the ages and years that all parts have. A cell missing in one part is missing in the sum.
    /// </summary>
    public static MortalityData Sum(IReadOnlyList<MortalityData> parts, IReadOnlyList<double> weights)
    {
        var ages = new AgeRange(parts.Max(p => p.Ages.First), parts.Min(p => p.Ages.Last));
        var years = new YearRange(parts.Max(p => p.Years.First), parts.Min(p => p.Years.Last));
        if (ages.Count < 1 || years.Count < 1)
        {
            throw new UnsuitableInputException(
                "The populations have no ages and years in common. Leave out those that do not overlap."
            );
        }
        return new(Total(p => p.Deaths), Total(p => p.Exposure));

        AgeYearGrid Total(Func<MortalityData, AgeYearGrid> grid)
        {
            var total = AgeYearGrid.Filled(ages, years, 0);
            for (var i = 0; i < parts.Count; i++)
            {
                var part = grid(parts[i]).Slice(ages, years);
                TensorPrimitives.MultiplyAdd(part.Values, weights[i], total.Values, total.Values);
            }

            return total;
        }
    }
}
