using System.Numerics.Tensors;
using BenchmarkDotNet.Attributes;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;

namespace Longevity.Benchmarks;

public class FitBenchmarks
{
    private WeightedData cells = Work.Cells("lee-carter");

    public static IEnumerable<string> Models => Work.Models.Keys;

    [ParamsSource(nameof(Models))]
    public string Model { get; set; } = "";

    [GlobalSetup]
    public void Load() => cells = Work.Cells(Model);

    [Benchmark]
    public ModelFit Fit() => Work.Models[Model].Fit(cells);
}

public class PathBenchmarks
{
    private readonly Refitter refitter = Work.Refitter();
    private readonly PathGenerator rectangle = Work.Basis.Paths(RateWindow.Rectangle(50, new(2013, 2062))),
        cohorts;
    private readonly Func<Scenario, double> valuer;

    // As many as the rectangle has: two sexes, ages 50 to 119, and 50 years.
    private readonly double[] logs = [.. Enumerable.Range(0, 2 * 70 * 50).Select(cell => -1e-3 * cell)],
        rates = new double[2 * 70 * 50];
    private int path;

    public PathBenchmarks()
    {
        var liability = Work.Liability();
        cohorts = Work.Basis.Paths(liability.Window(Work.Basis.Domain));
        valuer = liability.Valuer();
    }

    [Benchmark]
    public bool Refit() => refitter.Refit();

    [Benchmark]
    public void BareExp() => TensorPrimitives.Exp<double>(logs, rates);

    [Benchmark]
    public Scenario? Rates() => rectangle.Simulate(new(1, "lc", path++));

    [Benchmark]
    public double Fund() =>
        valuer(cohorts.Simulate(new(1, "lc", path++)) ?? throw new InvalidOperationException("A path failed."));
}
