using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Longevity.Actuarial;

namespace Longevity.Benchmarks;

/// <summary>What a user waits for, from the command to the report, beside something else in the same run.</summary>
internal sealed class Waits(string folder)
{
    private const int Refits = 20_000;
    private const string Denmark = """
        populations: { dk: { file: denmark.csv } }
        bases: { lc: { model: lee-carter, population: dk, ages: 50-95 } }

        """;
    private static readonly string[] OneCore = ["taskset", "--cpu-list", "0"];

    private string StudyFile => Path.Combine(folder, "wait.yaml");

    public void Run()
    {
        File.Copy("examples/denmark/denmark.csv", Path.Combine(folder, "denmark.csv"), overwrite: true);
        Console.WriteLine("\n| Work | Seconds | Compared with | Seconds | Ratio |\n|---|--:|---|--:|--:|");
        OneAnnuity();
        Precision();
        if (Environment.GetEnvironmentVariable("LONGEVITY_HMD") is { Length: > 0 } hmd)
            Bootstrap(Path.GetFullPath("GBRTENW", Path.GetFullPath(hmd)));
        else
            Console.WriteLine("The bootstrap was not timed: set LONGEVITY_HMD to a folder that holds GBRTENW.");
    }

    private static double[] R(params string[] arguments)
    {
        var line = Shell.Run("env", ["OPENBLAS_NUM_THREADS=1", "Rscript", "benchmarks/waits.R", .. arguments]);
        return [.. line.Split(',').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
    }

    private void OneAnnuity()
    {
        File.WriteAllText(
            StudyFile,
            Denmark + "annuities: { a: { basis: lc, sex: male, age: 65, year: 2013, interest: 2% } }"
        );
        var running = Seconds("run", times: 9);
        var validating = Seconds("validate", times: 9);
        Console.WriteLine(
            $"| One annuity, no simulation | {running:F2} | Validating it | {validating:F2} | "
                + $"{running / validating:F1} times as long |"
        );
    }

    private void Precision()
    {
        var members = Work.Members.Select(one =>
            $"{one.Sex.Name()},{one.Age},{one.Pension},{one.SpouseFraction},{one.SpouseAge}"
        );
        File.WriteAllLines(
            Path.Combine(folder, "fund.csv"),
            members.Prepend("sex,age,pension,spouse_fraction,spouse_age")
        );
        File.WriteAllText(
            StudyFile,
            Denmark
                + "simulation: { paths: 2000, precision: 0.5% }\n"
                + "valuations: { v: { members: fund.csv, date: 2013-01-01, interest: 2%, bases: [lc] } }"
        );
        var ours = Seconds("run", times: 3, OneCore);
        var results = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "results", "results.json")));
        var fund = results?["valuations"]?["v"]?["bases"]?["lc"];
        var capital = (double?)fund?["simulated"]?["quantiles"]?["0.995"] - (double?)fund?["best_estimate"];

        var clock = Stopwatch.StartNew();
        var theirCapital = R("precision", "0.005")[0];
        var theirs = clock.Elapsed.TotalSeconds;
        if (!(Math.Abs((capital / theirCapital) - 1 ?? 1) < 0.02))
            throw new InvalidOperationException($"Longevity's capital is {capital}, and R's is {theirCapital}.");
        Console.WriteLine(
            $"| A fund's 99.5% capital to 0.5%, on one core | {ours:F1} | Plain paths in R | {theirs:F1} | "
                + $"{theirs / ours:F1} times as fast |"
        );
    }

    private void Bootstrap(string data)
    {
        File.WriteAllText(
            StudyFile,
            $$"""
            populations: { ew: { deaths: '{{data}}/Deaths_1x1.txt', exposures: '{{data}}/Exposures_1x1.txt' } }
            bases:
              lc: { model: lee-carter, population: ew, sexes: [male], ages: 0-100, years: 1961-2011, uncertainty: bootstrap }
            simulation: { paths: {{Refits}} }
            annuities: { a: { basis: lc, sex: male, age: 65, year: 2012, interest: 2% } }
            """
        );
        var ours = Seconds("run", times: 3, OneCore);
        var theirs = Refits * R("refit", data)[0];
        Console.WriteLine(
            $"| {Refits:N0} bootstrap refits, on one core | {ours:F1} | As many times one warm gnm refit | "
                + $"{theirs:N0} | {theirs / ours:N0} times as fast |"
        );
    }

    // The median.
    private double Seconds(string command, int times, params string[] prefix)
    {
        var seconds = new List<double>();
        for (var time = 0; time < times; time++)
        {
            var clock = Stopwatch.StartNew();
            Shell.Run("env", [$"LONGEVITY_HOME={folder}/store", .. prefix, "bin/longevity", command, StudyFile]);
            seconds.Add(clock.Elapsed.TotalSeconds);
        }

        return seconds.Order().ElementAt(times / 2);
    }
}
