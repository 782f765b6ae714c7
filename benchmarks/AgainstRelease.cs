using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Longevity.Benchmarks;

/// <summary>Times whole runs beside version 0.2.0, which 'make bench' builds, and stops if their answers differ.</summary>
internal sealed class AgainstRelease(string folder)
{
    private const string Released = "artifacts/released";

    private string Results => Path.Combine(folder, "out");

    public void Run()
    {
        var sample = Directory.CreateDirectory(Path.Combine(folder, "sample")).FullName;
        Shell.Run($"{Released}/bin/longevity", "init", sample);
        var demo = Path.Combine(sample, "study.yaml");
        var central = Path.Combine(sample, "central.yaml");
        File.WriteAllText(central, WithoutPaths(File.ReadAllText(demo)));

        Console.WriteLine(
            "\n| Work | 0.2.0 | Native | Times as fast | On .NET | Times as fast |\n|---|--:|--:|--:|--:|--:|"
        );
        Compare("0.2.0's demo study", demo, rounds: 5);
        Compare("The same fund with no simulation", central, rounds: 9);
        Compare("A million members on 100,000 paths", new WholeProcesses(folder).MillionMembers(), rounds: 3);
    }

    // The simulation, the one-year refits and the backtest are what draw paths.
    private static string WithoutPaths(string study) =>
        Regex.Replace(study, @"(simulation|backtests):.*\n.*\n|  one-year: .*\n|, one-year(?=\])", "");

    private static ProcessCost Median(IEnumerable<ProcessCost> costs) =>
        costs.OrderBy(cost => cost.Seconds).ElementAt(costs.Count() / 2);

    // The programs take turns, so that a busy spell on the machine slows them alike.
    private void Compare(string work, string study, int rounds)
    {
        string[][] programs =
        [
            [$"{Released}/bin/longevity"],
            ["bin/longevity"],
            ["LONGEVITY_NATIVE=0", "bin/longevity"],
        ];
        var runs = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(programs, Time)).ToList();
        var answers = runs.SelectMany(round => round).Select(run => run.BestEstimate).ToList();
        if (!(answers.Max() / answers.Min() < 1 + 1e-9))
            throw new InvalidOperationException($"{work}: the best estimates are {answers.Min()} to {answers.Max()}.");
        var (before, native, managed) = (MedianOf(0), MedianOf(1), MedianOf(2));
        Console.WriteLine(
            $"| {work} | {before} | {native} | {before.Seconds / native.Seconds:F1} | "
                + $"{managed} | {before.Seconds / managed.Seconds:F1} |"
        );

        ProcessCost MedianOf(int program) => Median(runs.ConvertAll(round => round[program].Cost));

        (ProcessCost Cost, double BestEstimate) Time(string[] program)
        {
            var store = Directory.CreateDirectory(Path.Combine(folder, "own-store"));
            var cost = ProcessCost.Of([$"LONGEVITY_HOME={store}", .. program, "run", study, "--out", Results]);
            store.Delete(recursive: true);
            var results = JsonNode.Parse(File.ReadAllText(Path.Combine(Results, "results.json")));
            return (cost, (double?)results?["valuations"]?["fund"]?["bases"]?["lc"]?["best_estimate"] ?? double.NaN);
        }
    }
}
