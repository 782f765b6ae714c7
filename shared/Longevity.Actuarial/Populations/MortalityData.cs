namespace Longevity.Actuarial.Populations;

/// <summary>Deaths and central exposure (person-years) of one sex. NaN marks a missing value.</summary>
public sealed record MortalityData(AgeYearGrid Deaths, AgeYearGrid Exposure)
{
    // Mortality is about level from this age, so a group such as 110+ is as good as a single age.
    private const int LevelFrom = 110;

    public AgeRange Ages => Deaths.Ages;

    public YearRange Years => Deaths.Years;

    /// <summary>The last age, if it stands for everyone of that age and over.</summary>
    internal int? OpenAge => IsOpen && Ages.Last < LevelFrom ? Ages.Last : null;

    /// <summary>The ages without any open group.</summary>
    internal AgeRange SingleAges => Ages with { Last = OpenAge - 1 ?? Ages.Last };

    internal bool IsOpen { get; init; }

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
        return new(Deaths.Slice(ages, years), Exposure.Slice(ages, years))
        {
            IsOpen = IsOpen && ages.Last == Ages.Last,
        };
    }

    /// <summary>Sums the observed cells at and above an age into that age.</summary>
    public MortalityData WithOpenAge(int openAge)
    {
        var ages = Ages with { Last = openAge };
        var open = Ages with { First = openAge };
        return new(Fold(Deaths), Fold(Exposure)) { IsOpen = IsOpen || openAge < Ages.Last };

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
        // Where one part ends in an open group, the others' older ages join it.
        var isOpen = parts.Any(part => part.OpenAge == ages.Last);
        parts = [.. parts.Select(part => isOpen && part.Ages.Last > ages.Last ? part.WithOpenAge(ages.Last) : part)];
        return new(Total(p => p.Deaths), Total(p => p.Exposure)) { IsOpen = isOpen };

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
