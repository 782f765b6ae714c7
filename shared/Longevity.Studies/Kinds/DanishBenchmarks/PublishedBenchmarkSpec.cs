using Longevity.Actuarial.Danish;
using Longevity.Formats;
using Longevity.Formats.Tables;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.DanishBenchmarks;

/// <summary>The benchmark in the regulator's files.</summary>
internal sealed record PublishedBenchmarkSpec(Place Place, TableSource Level, TableSource Trend, int Year)
    : BasisSpec(Place, BenchmarkKind.Model)
{
    public override CheckedBasis? Check(CheckInputs inputs) =>
        BenchmarkReader.Read(this, inputs.Open, inputs.Problems) is { } benchmark
            ? new(benchmark.Domain, benchmark)
            : null;

    public override FittedBasis Fit(FitInputs inputs)
    {
        var benchmark =
            inputs.Read as DanishBenchmark ?? throw new InvalidDataException("The benchmark was not stored.");
        return new(benchmark) { Describe = sex => BenchmarkResult.Of(benchmark.Curves[sex]) };
    }
}
