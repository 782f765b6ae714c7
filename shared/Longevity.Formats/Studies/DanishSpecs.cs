using Longevity.Formats.Studies.Yaml;

namespace Longevity.Formats.Studies;

/// <summary>The benchmark in the regulator's files.</summary>
internal sealed record PublishedBenchmarkSpec(Place Place, TableSource Level, TableSource Trend, int Year)
    : BasisSpec(Place, "danish-benchmark")
{
    public override bool IsStochastic => false;

    /// <summary>Reads either form of benchmark.</summary>
    internal static BasisSpec Read(Section section)
    {
        var level = section.Optional("level", TableSource.Kind(null), "The regulator's file of intensities.");
        var trend = section.Optional("trend", TableSource.Kind(null), "Its file of yearly improvements.");
        var year = section.Maybe("year", Scalars.Year, "The reference year of those files.");
        var population = section.Optional(
            "population",
            Scalars.NameIn("populations"),
            "In place of the files, the nation to build the trend from."
        );
        var sector = section.Optional(
            "sector",
            Scalars.NameIn("populations"),
            "The insured lives to build the level from."
        );
        var trendYears = section.Maybe(
            "trend_years",
            Scalars.Years,
            "The trend's window. Default: the nation's last 30 years."
        );
        var levelYears = section.Maybe(
            "level_years",
            Scalars.Years,
            "The level's window, whose last year is the reference year. Default: the sector's last 5."
        );
        var isBuilt = population is not null || sector is not null || trendYears is not null || levelYears is not null;
        section.Require(
            () =>
                isBuilt
                    ? population is not null && sector is not null && (level, trend, year) is (null, null, null)
                    : level is not null && trend is not null && year is not null,
            null,
            "give either 'level', 'trend' and 'year' for the regulator's files, "
                + "or 'population' and 'sector' to build it."
        );
        return isBuilt
            ? new BuiltBenchmarkSpec(section.Place, population!, sector!, trendYears, levelYears)
            : new PublishedBenchmarkSpec(section.Place, level!, trend!, year ?? 0);
    }
}

/// <summary>The benchmark built from national and sector data.</summary>
internal sealed record BuiltBenchmarkSpec(
    Place Place,
    string Population,
    string Sector,
    YearRange? TrendYears,
    YearRange? LevelYears
) : BasisSpec(Place, "danish-benchmark")
{
    public override bool IsStochastic => false;

    public YearRange TrendYearsIn(Population nation) =>
        TrendYears ?? nation.Years with { First = Math.Max(nation.Years.First, nation.Years.Last - 29) };

    public YearRange LevelYearsIn(Population sector) =>
        LevelYears ?? sector.Years with { First = Math.Max(sector.Years.First, sector.Years.Last - 4) };

    public Dictionary<Sex, BenchmarkData> Data(Population nation, Population sector) =>
        sector.DefaultSexes.ToDictionary(
            sex => sex,
            sex => BenchmarkData.Of(nation.Of(sex), TrendYearsIn(nation), sector.Of(sex), LevelYearsIn(sector))
        );
}

/// <summary>A company's mortality against a benchmark.</summary>
internal sealed record CompanyBasisSpec(Place Place, string Benchmark, DataSelection Data, bool WithTests)
    : BasisSpec(Place, "danish-company")
{
    public override string Source => Benchmark;

    public override int? RefitsASecond => 5_000;

    internal static BasisSpec Read(Section section) =>
        new CompanyBasisSpec(
            section.Place,
            section.Required("benchmark", Scalars.NameIn("bases"), "A basis of the model danish-benchmark."),
            DataSelection.Read(section, defaultAges: new(0, Lifetime.OldestAge), defaultYears: 5),
            section.Get(
                "tests",
                Scalars.Boolean,
                "true",
                "Whether the likelihood-ratio tests decide which betas are kept."
            )
        );
}

internal sealed record CalibrationSpec(Place Place, string Benchmark, int Paths, double Level, AgeConvention Convention)
{
    internal static CalibrationSpec Read(Section section) =>
        new(
            section.Place,
            section.Required("benchmark", Scalars.NameIn("bases"), "A danish-benchmark that is built from data."),
            section.Get(
                "paths",
                Scalars.Integer(2, Limits.CalibrationPaths),
                "10000",
                "How many times next year's benchmark is built."
            ),
            section.Get(
                "level",
                Scalars.Rate(0.5, 0.999999),
                "99.5%",
                "The quantile of life expectancy that the stress is to match."
            ),
            section.Get(
                "convention",
                Scalars.Choice<AgeConvention>(),
                "mid-year",
                "Whether next year's sector deaths follow the level in mid-year of age or, "
                    + "as in the paper, at exact age."
            )
        );
}

/// <summary>Jarner and Møller's stress.</summary>
/// <param name="Calibration">Gives the level and trend in place of those here.</param>
/// <param name="Deaths">Expected or observed in five years, as <paramref name="Method"/> says.</param>
/// <param name="Company">Gives the deaths in place of that number.</param>
internal sealed record DanishStressSpec(
    Place Place,
    double Level,
    double Trend,
    string? Calibration,
    double? Deaths,
    string? Company,
    PoissonMethod Method,
    double? Cap
) : StressSpec(Place, "Danish stress")
{
    /// <summary>The unsystematic part, after the cap.</summary>
    /// <exception cref="InvalidInputException">It would leave no mortality.</exception>
    public double Poisson(DeathRecord? company)
    {
        var stress = company?.Stress(Method) ?? (Deaths is { } deaths ? PoissonStress.Of(deaths) : 0);
        var capped = double.IsNaN(stress) ? Cap ?? 1 : Math.Min(stress, Cap ?? double.PositiveInfinity);
        return capped < 1
            ? capped
            : throw new InvalidInputException([
                Place.Problem(
                    null,
                    "there are so few deaths that the Poisson stress reaches 100%, "
                        + "which would leave no mortality at all. "
                        + "Set a 'cap', or use the experience of a larger portfolio."
                ),
            ]);
    }

    internal static StressSpec Read(Section section)
    {
        var calibration = section.Optional(
            "calibration",
            Scalars.NameIn("calibrations"),
            "Takes the level and trend from this calibration's unisex result."
        );
        var level = Part("level", "The fall in the intensity.");
        var trend = Part("trend", "The rise in each year's improvement, as a share of it.");
        var expected = section.Maybe(
            "expected_deaths",
            Scalars.Number(1e-9, 1e10),
            "H: the deaths that the benchmark expects in five years. With no deaths given, there is no Poisson part."
        );
        var observed = section.Maybe(
            "observed_deaths",
            Scalars.Number(1e-9, 1e10),
            "In place of H, the deaths observed in five years."
        );
        var company = section.Optional(
            "company",
            Scalars.NameIn("bases"),
            "In place of those, a danish-company basis whose data gives the deaths."
        );
        var method = section.Maybe(
            "poisson",
            Scalars.Choice<PoissonMethod>(),
            "With 'company', the form of the Poisson part. Default: expected."
        );
        var cap = section.Maybe("cap", Scalars.Rate(0, 0.99), "The most that the Poisson part may be.");
        section.Require(
            () => new[] { expected is not null, observed is not null, company is not null }.Count(given => given) <= 1,
            null,
            "give only one of 'expected_deaths', 'observed_deaths' and 'company'."
        );
        section.Require(
            () => method is null || company is not null,
            "poisson",
            "this needs the deaths year by year. Add 'company'."
        );
        section.Require(
            () => calibration is null || !(section.Has("level") || section.Has("trend")),
            "calibration",
            "'level' or 'trend' is given too. Keep the calibration or the numbers."
        );
        return new DanishStressSpec(
            section.Place,
            level,
            trend,
            calibration,
            expected ?? observed,
            company,
            method ?? (observed is null ? PoissonMethod.Expected : PoissonMethod.Observed),
            cap
        );

        double Part(string key, string description) =>
            calibration is null
                ? section.Get(key, Scalars.Rate(0, 0.9), "6%", description)
                : section.Maybe(key, Scalars.Rate(0, 0.9), description) ?? 0;
    }
}
