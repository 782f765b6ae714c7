using Longevity.Actuarial.Danish;
using Longevity.Studies.Bases;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Keys;
using Longevity.Studies.Results;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.DanishBenchmarks;

/// <summary>The Danish regulator's benchmark, from its files or built from data.</summary>
internal sealed class BenchmarkKind : BasisKind<BenchmarkResult>
{
    public const string Model = "danish-benchmark";

    public override IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; } =
        new Dictionary<string, Func<Section, BasisSpec>> { [Model] = Read };

    public override string TitleOf(string model) => "Danish benchmark";

    protected override IEnumerable<Exhibit> ShowFit(string name, Dictionary<string, BenchmarkResult> bySex)
    {
        var level = ByAge("level", Axis.Probability with { Title = "Force of mortality" }, result => result.Level);
        var trend = ByAge("trend", new("Yearly improvement", ".1%", ".2%"), result => result.Trend);
        return [new ChartRow([level, trend])];

        Chart ByAge(string title, Axis y, Func<BenchmarkResult, Dictionary<int, double>> values) =>
            new Chart($"The benchmark's {title}", Axis.Age, y).Each(bySex, (chart, sex, colour) =>
                chart.Line(sex.Key, Curve.Of(0, values(sex.Value).Values), colour)
            );
    }

    /// <summary>Reads either form of benchmark.</summary>
    private static BasisSpec Read(Section section)
    {
        var level = section.Optional("level", TableSourceKeys.Kind(null), "The regulator's file of intensities.");
        var trend = section.Optional("trend", TableSourceKeys.Kind(null), "Its file of yearly improvements.");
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
                + "or 'population' and 'sector' to build it.",
            "level",
            "trend",
            "year",
            "population",
            "sector"
        );
        return isBuilt
            ? new BuiltBenchmarkSpec(section.Place, population!, sector!, trendYears, levelYears)
            : new PublishedBenchmarkSpec(section.Place, level!, trend!, year ?? 0);
    }
}

internal sealed record BenchmarkResult : BasisResult
{
    /// <summary>The intensity by exact age.</summary>
    public Dictionary<int, double> Level { get; init; } = [];

    /// <summary>Its yearly fall.</summary>
    public Dictionary<int, double> Trend { get; init; } = [];

    public static BenchmarkResult Of(BenchmarkCurve curve) =>
        new() { Level = curve.Level.Index().ToDictionary(), Trend = curve.Trend.Index().ToDictionary() };
}
