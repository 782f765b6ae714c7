using Longevity.Actuarial;
using Longevity.Actuarial.Danish;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Kinds.DanishBenchmarks;
using Longevity.Studies.Results;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Stresses;

/// <summary>Finds the Danish stress that matches a one-year update of a benchmark.</summary>
internal sealed record CalibrationSpec(Place Place, string Benchmark, int Paths, double Level, AgeConvention Convention)
{
    public IEnumerable<Problem> CheckAgainst(IReadOnlyDictionary<string, BasisSpec> bases)
    {
        if (bases[Benchmark] is not BuiltBenchmarkSpec)
        {
            yield return Place.Problem(
                "benchmark",
                $"basis '{Benchmark}' is not built from data. Name a danish-benchmark with 'population' and 'sector'.",
                "population",
                "sector"
            );
        }
    }

    /// <summary>What its benchmark is built from.</summary>
    public Dictionary<Sex, BenchmarkData> Data(
        IReadOnlyDictionary<string, BasisSpec> bases,
        IReadOnlyDictionary<string, Population> populations
    ) => ((BuiltBenchmarkSpec)bases[Benchmark]).Data(populations);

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

/// <summary>The calibrated stress of one sex, or the unisex mean.</summary>
internal sealed record CalibrationResult(double Level, double Trend)
{
    public int? Paths { get; init; }

    /// <summary>By age, the quantile of next year's life expectancy less the expected one.</summary>
    public Dictionary<int, double>? Increase { get; init; }

    /// <summary>
    /// The increase by age under "own" and "unisex" stress, "uniform-5" to "uniform-20", and unisex with "deaths-10" to
    /// "deaths-1000" a year.
    /// </summary>
    public Dictionary<string, Curve>? Stressed { get; init; }
}
