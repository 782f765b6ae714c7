using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Longevity.Benchmarks;

/// <summary>Times the kernels and R on one core each, and stops if their answers differ.</summary>
internal static class AgainstR
{
    public static void Run()
    {
        var r = Shell
            .Run("env", "OPENBLAS_NUM_THREADS=1", "Rscript", "benchmarks/rival.R")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(','))
            .ToDictionary(
                row => row[0],
                row => (Plain: double.Parse(row[1]), Fastest: double.Parse(row[2]), Answer: double.Parse(row[3]))
            );
        CheckAnswers(r.ToDictionary(pair => pair.Key, pair => pair.Value.Answer));

        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(6)
            .WithIterationCount(8)
            .WithIterationTime(TimeInterval.FromMilliseconds(150));
        var seconds = BenchmarkRunner
            .Run(
                [typeof(FitBenchmarks), typeof(PathBenchmarks)],
                ManualConfig
                    .CreateEmpty()
                    .AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance)
                    .AddJob(job)
                    .WithArtifactsPath("artifacts/bench")
            )
            .SelectMany(summary => summary.Reports)
            .ToDictionary(
                report =>
                    $"{report.BenchmarkCase.Parameters["Model"] ?? report.BenchmarkCase.Descriptor.WorkloadMethod.Name}".ToLowerInvariant(),
                report =>
                    (
                        report.ResultStatistics
                        ?? throw new InvalidOperationException($"{report.BenchmarkCase} failed.")
                    ).Median / 1e9
            );

        Console.WriteLine("| Work | Longevity | R | Ratio | R at its fastest | Ratio |\n|---|--:|--:|--:|--:|--:|");
        foreach (var name in Work.Models.Keys.Concat(["refit", "fund"]))
        {
            var ours = seconds[name];
            var (plain, fastest, _) = r[name];
            Console.WriteLine(
                $"| {name} | {ours * 1e3:G3} ms | {plain * 1e3:#,0.###} ms | {plain / ours:N0} | "
                    + $"{fastest * 1e3:#,0.###} ms | {fastest / ours:N0} |"
            );
        }

        Console.WriteLine(
            $"\n7,000 simulated rates take {seconds["rates"] * 1e6:G3} µs, "
                + $"which is {seconds["rates"] / seconds["bareexp"]:F1} times the {seconds["bareexp"] * 1e6:G3} "
                + "µs of a bare exp of as many.\n"
        );
    }

    private static void CheckAnswers(Dictionary<string, double> r)
    {
        foreach (var (name, model) in Work.Models)
            Agree(name, model.Fit(Work.Cells(name)).Goodness().Deviance, 1e-6);
        var refitter = Work.Refitter();
        var fund = Work.Liability();
        Agree("refit", refitter.Refit() ? refitter.Fit.Goodness().Deviance : double.NaN, 1e-6);
        Agree("fund", Work.Basis.Value(fund), 1e-6);

        // R's 2,000 paths give a standard deviation to about 1.6%.
        Agree("spread", Work.Basis.Simulate(fund, 20_000, seed: 1).StandardDeviation, 0.05);

        void Agree(string name, double ours, double tolerance)
        {
            if (!(Math.Abs((ours / r[name]) - 1) < tolerance))
                throw new InvalidOperationException($"{name}: Longevity gives {ours} and R gives {r[name]}.");
        }
    }
}
