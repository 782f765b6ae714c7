namespace Longevity.Actuarial.Populations;

/// <summary>Deaths and years lived, each also weighted by the life's yearly pension.</summary>
/// <param name="SquaredAmountExposed">Years lived times the pension squared.</param>
internal record struct ExposureSums(
    double Deaths,
    double Exposure,
    double AmountDied,
    double AmountExposed,
    double SquaredAmountExposed
);

/// <summary>The lives of one profile and sex, at one age last birthday in one calendar year.</summary>
internal readonly record struct RecordCell(int Profile, Sex Sex, int Age, int Year, ExposureSums Sums);

/// <summary>A population's deaths and exposure, by all that its records say of each life.</summary>
internal sealed record RecordedExposure(IReadOnlyList<LifeProfile> Profiles, RecordCell[] Cells)
{
    /// <summary>What people read shows no group with fewer deaths, since one of them might be recognised.</summary>
    public const int FewestShown = 5;

    /// <summary>The factors whose values each profile has.</summary>
    public IReadOnlyList<string> Factors { get; init; } = [];

    /// <summary>Why deaths cannot be weighted or divided by pension, with the remedy; null if they can.</summary>
    public string? AmountsFault { get; init; }

    /// <summary>Round pensions near the lives' quartiles, for a study that names no bands.</summary>
    public IReadOnlyList<double> UsualBounds { get; init; } = [];

    /// <summary>Counted data, whose lives all have one profile.</summary>
    public static RecordedExposure Of(Population population, IEnumerable<Sex> sexes) =>
        new(
            [new(new Dictionary<string, string>(), 0)],
            [
                .. from sex in sexes
                let data = population.Of(sex)
                from year in data.Years.Each()
                from age in data.Ages.Each()
                where data.IsObserved(age, year)
                select new RecordCell(
                    0,
                    sex,
                    age,
                    year,
                    new(data.Deaths[age, year], data.Exposure[age, year], 0, 0, 0)
                ),
            ]
        );

    /// <summary>Sums the profiles. The ages are those of the lives, and any others that are asked for.</summary>
    public Population ToPopulation(YearRange years, IEnumerable<int> otherAges)
    {
        var all = Cells.Select(cell => cell.Age).Concat(otherAges).ToList();
        var ages = new AgeRange(all.Min(), all.Max());
        var bySex = Cells
            .Select(cell => cell.Sex)
            .Distinct()
            .Order()
            .ToDictionary(sex => sex, _ => new MortalityData(Nothing(), Nothing()));
        foreach (var cell in Cells)
        {
            bySex[cell.Sex].Deaths[cell.Age, cell.Year] += cell.Sums.Deaths;
            bySex[cell.Sex].Exposure[cell.Age, cell.Year] += cell.Sums.Exposure;
        }

        // Someone who dies on a birthday or on 1 January may be alone in a cell, and the death must not be lost.
        const double HalfADay = 0.5 / 365;
        foreach (var cell in Cells.Where(cell => bySex[cell.Sex].Exposure[cell.Age, cell.Year] == 0))
            bySex[cell.Sex].Exposure[cell.Age, cell.Year] = HalfADay;
        return new(bySex) { Records = this, IsOfRecords = true };

        AgeYearGrid Nothing() => AgeYearGrid.Filled(ages, years, 0);
    }
}
