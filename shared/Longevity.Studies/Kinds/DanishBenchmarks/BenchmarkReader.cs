using Longevity.Actuarial;
using Longevity.Actuarial.Danish;
using Longevity.Formats;
using Longevity.Formats.Tables;

namespace Longevity.Studies.Kinds.DanishBenchmarks;

/// <summary>Reads the Danish regulator's files: a column of ages, and one for each sex.</summary>
internal static class BenchmarkReader
{
    private static readonly RateKind Intensity = new(
        "benchmark level",
        1e-12,
        5,
        "Give the intensity of mortality, above zero. Check that 'level' and 'trend' are not swapped."
    );
    private static readonly RateKind Improvement = RateKind.Improvement with
    {
        Least = -0.2,
        Most = 0.2,
        Remedy = "Give the yearly fall in mortality. Check that 'level' and 'trend' are not swapped.",
    };

    /// <summary>Null if there was any problem.</summary>
    public static DanishBenchmark? Read(
        PublishedBenchmarkSpec spec,
        Func<FileReference, InputFile> open,
        Problems problems
    ) =>
        problems.Try(() =>
        {
            var level = RateFiles.Read([spec.Level], Intensity, open, problems);
            var trend = RateFiles.Read([spec.Trend], Improvement, open, problems);
            return level is null || trend is null
                ? null
                : new DanishBenchmark(
                    level.BySex.Keys.ToDictionary(
                        sex => sex,
                        sex => new BenchmarkCurve(Ages(level, sex, spec.Level), Ages(trend, sex, spec.Trend))
                    ),
                    spec.Year
                );
        });

    private static double[] Ages(RateTable table, Sex sex, TableSource source) =>
        table.BySex.GetValueOrDefault(sex) is { Ages: { First: 0, Last: BenchmarkCurve.LastAge }, Years.Count: 1 } grid
            ? grid.Values
            : throw new InvalidInputException(
                source.File.Name,
                null,
                $"does not have one {sex.Name()} value for each age from 0 to {BenchmarkCurve.LastAge}. "
                    + "Use the regulator's file as published."
            );
}
