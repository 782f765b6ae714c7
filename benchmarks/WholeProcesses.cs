using System.Diagnostics;
using System.Globalization;
using Longevity.Actuarial.Numerics;

namespace Longevity.Benchmarks;

/// <summary>Times bin/longevity from files to report, with GNU time for its peak memory.</summary>
internal sealed class WholeProcesses(string folder)
{
    private const int LongRun = 2_000_000,
        PathsInBatch = 20_000;

    public void Run()
    {
        File.Copy("examples/denmark/denmark.csv", Path.Combine(folder, "denmark.csv"), overwrite: true);
        Console.WriteLine("| Run | Seconds | Peak MB |\n|---|--:|--:|");
        Time("The demo", "examples/denmark/study.yaml");
        Time(
            "10,000 one-year refits of both sexes",
            Study($"stresses: {{ var: {{ type: one-year-var }} }}\n{Valuation(10_000, "var")}")
        );
        Time(
            "10,000 bootstrap refits of both sexes",
            Study($"simulation: {{ paths: 10000 }}\n{Valuation(10_000)}", ", uncertainty: bootstrap")
        );
        Time(
            "10,000-path Danish calibration",
            Study(
                "  b: { model: danish-benchmark, population: dk, sector: third }\ncalibrations: { c: { benchmark: b } }"
            )
        );
        foreach (var (members, paths) in new[] { (100_000, 100_000), (100_000, 1_000_000) })
            Time($"{members:N0} members, {paths:N0} paths", Fund(members, paths));
        Time("1,000,000 people with two benefits each, 100,000 paths", Extract(1_000_000, paths: 100_000));

        TimeIncreaseDate();
        TimeChange();
        TimeExports();
        TimeFunding();
        TimeHedges();
        TimeLifetimes();

        var study = Fund(10_000, LongRun);
        var one = Time($"{LongRun:N0} paths, one worker", study, "--workers", "1");
        var two = Time("The same, two workers", study, "--workers", "2");
        Cluster("up");
        try
        {
            // Services run for weeks, so the first run, which compiles their code, is not the one compared.
            string[] server = ["--server", "http://127.0.0.1:5080"];
            Time(
                "The demo, as a new cluster's first run (memory of the client)",
                "examples/denmark/study.yaml",
                server
            );
            var before = CoordinatorSeconds();
            var brokered = Time($"{LongRun:N0} paths, two shards on RabbitMQ (memory of the client)", study, server);
            Console.WriteLine(
                "\nThe coordinator uses "
                    + $"{(CoordinatorSeconds() - before) * 1e3 / (LongRun / PathsInBatch):F0} ms of processor "
                    + "time for each batch, idle work included."
            );
            Console.WriteLine(
                $"\nTwo workers are {one / two:F2} times as fast as one. "
                    + $"RabbitMQ takes {(brokered / two) - 1:+0%;-0%} against embedded."
            );
        }
        finally
        {
            Cluster("down");
        }
    }

    /// <summary>Writes a study of them on 100,000 paths, and gives its path.</summary>
    public string MillionMembers()
    {
        File.Copy("examples/denmark/denmark.csv", Path.Combine(folder, "denmark.csv"), overwrite: true);
        return Fund(1_000_000, 100_000);
    }

    public void TimeIncreaseDate()
    {
        var study = MillionMembers();
        var withRises = "frequency: 12, escalation: 2%, increase_date: 1 April";
        File.WriteAllText(study, File.ReadAllText(study).Replace("frequency: 12", withRises));
        Time("1,000,000 members with an increase date, 100,000 paths", study);
    }

    /// <summary>Every kind of assumption changes, so the later file is valued under three sets of terms.</summary>
    public void TimeChange()
    {
        File.Copy("examples/denmark/denmark.csv", Path.Combine(folder, "denmark.csv"), overwrite: true);
        YearOfMembers.Write(folder, 1_000_000);
        var one = Time("1,000,000 people, with no paths", Study(YearOfMembers.OneValuation));
        var both = Time("Two extracts of them, and the analysis of change", Study(YearOfMembers.Change));
        Console.WriteLine($"| Against one valuation | {both / one:F2} times | |");
    }

    /// <summary>The first is small, so that the others show what a gigabyte adds to the memory.</summary>
    public void TimeExports()
    {
        File.Copy("examples/denmark/denmark.csv", Path.Combine(folder, "denmark.csv"), overwrite: true);
        foreach (var (paths, format) in new[] { (10, "parquet"), (11_000, "parquet"), (2_500, "csv") })
        {
            var export = $"what: rates, basis: lc, ages: 50-109, years: 2020-2109, paths: {paths}, format: {format}";
            Time(
                $"An export of {paths:N0} paths of 10,800 rates, as {format}",
                Study($"exports: {{ rates: {{ {export} }} }}")
            );
            Console.WriteLine(
                $"| Its file has {new FileInfo(Path.Combine(folder, $"out/paths/rates.{format}")).Length / 1e6:N0} MB | | |"
            );
        }
    }

    public void TimeFunding()
    {
        File.Copy("examples/denmark/denmark.csv", Path.Combine(folder, "denmark.csv"), overwrite: true);
        var fund = $$"""
            simulation: { paths: 20000 }
            indices: { cpi: { rate: 2% }, capped: { index: cpi, floor: 0%, cap: 5% } }
            stresses: { var: { type: one-year-var, paths: 20000 } }
            {{Valuation(10_000, "var").Replace("frequency: 12", "frequency: 12, escalation: capped")}}
            """;
        var without = Time("10,000 members: the run-off and the one-year view, on 20,000 paths", Study(fund));
        var with = Time(
            "The same, with funding in years 1, 5 and 10",
            Study(fund + SyntheticEconomy.Funding(SyntheticEconomy.Gaussian, "[1, 5, 10]"))
        );
        Console.WriteLine($"| Against without | {with / without:F2} times | |");
        SyntheticEconomy.Write(Path.Combine(folder, "scenarios.csv"), scenarios: 20_000, years: 100);
        Time(
            "The same, to year 60 on a file of 20,000 scenarios of 100 years",
            Study(fund + SyntheticEconomy.Funding("{ file: scenarios.csv }", "[1, 10, 60]"))
        );
    }

    private void TimeLifetimes()
    {
        var study = Fund(100_000, 2_000);
        var without = Time("100,000 members, 2,000 paths", study);
        File.WriteAllText(
            study,
            File.ReadAllText(study).Replace("frequency: 12", "frequency: 12, random_lifetimes: true")
        );
        var with = Time("The same, with random lifetimes", study);
        Console.WriteLine($"| Against without | {with / without:F1} times | |");
    }

    private void TimeHedges()
    {
        const string Hedges = """
            hedges:
              swap: { valuation: fund, basis: lc, instruments: {
                first: { type: longevity-swap, share: 50%, term: 20 }, all: { type: longevity-swap, share: 30% } } }
              index: { valuation: fund, basis: lc, instruments: {
                a: { type: q-forward, sex: male, ages: 65-74, maturity: 10 },
                b: { type: q-forward, sex: male, ages: 75-84, maturity: 10 },
                c: { type: q-forward, sex: female, ages: 65-74, maturity: 10 },
                d: { type: q-forward, sex: female, ages: 75-84, maturity: 10 },
                e: { type: s-forward, sex: male, age: 65, maturity: 20 },
                f: { type: s-forward, sex: female, age: 65, maturity: 20 } } }
              tail: { valuation: fund, basis: lc, instruments: {
                low: { type: stop-loss, attachment: 102%, exhaustion: 104% },
                high: { type: stop-loss, attachment: 104% } } }
            """;
        var study = Fund(10_000, 200_000);
        var without = Time("10,000 members, 200,000 paths", study);
        File.AppendAllText(study, Hedges);
        var with = Time("The same, with three hedges of ten instruments", study);
        Console.WriteLine($"| The hedges add | {(with / without) - 1:0%} | |");
    }

    private double CoordinatorSeconds()
    {
        using var process = Process.GetProcessById(
            int.Parse(
                File.ReadLines($"{folder}/cluster/pids/service-coordinator").First(),
                CultureInfo.InvariantCulture
            )
        );
        return process.TotalProcessorTime.TotalSeconds;
    }

    private void Cluster(string action) =>
        Shell.Run(
            "env",
            $"LONGEVITY_CLUSTER={folder}/cluster",
            "SHARDS=2",
            "Longevity__Workers=1",
            "infra/local/cluster.sh",
            action
        );

    private double Time(string label, string study, params string[] options)
    {
        var results = Path.Combine(folder, "out");
        var cost = ProcessCost.Of([
            $"LONGEVITY_HOME={folder}/store",
            "bin/longevity",
            "run",
            study,
            "--out",
            results,
            .. options,
        ]);
        Console.WriteLine($"| {label} | {cost.Seconds:F1} | {cost.Megabytes:N0} |");
        return cost.Seconds;
    }

    private string Fund(int members, int paths) =>
        Study(
            $"simulation: {{ paths: {paths} }}\nstresses: {{ standard: {{ type: solvency2-longevity }} }}\n"
                + $"{Valuation(members, "standard")}"
        );

    private string Study(string rest, string basis = "")
    {
        var path = Path.Combine(folder, "study.yaml");
        File.WriteAllText(
            path,
            $"populations: {{ dk: {{ file: denmark.csv }}, third: {{ pool: [dk], weights: [0.3] }} }}\n"
                + $"bases:\n  lc: {{ model: lee-carter, population: dk, ages: 40-95{basis} }}\n{rest}\n"
        );
        return path;
    }

    // A synthetic extract: deferred members and pensioners, each with a level and an indexed tranche, and a spouse who
    // is recorded or assumed.
    private string Extract(int people, int paths)
    {
        var random = new RandomNumbers(1);
        var date = new DateOnly(2013, 1, 1);
        File.WriteAllLines(
            Path.Combine(folder, "members.csv"),
            Enumerable
                .Range(1, people)
                .SelectMany(Rows)
                .Prepend("Member No,Gender,DOB,Status,Tranche,Pension p.a.,NPA,Spouse %,Spouse DOB")
        );
        return Study(
            $$"""
            simulation: { paths: {{paths}} }
            indices: { cpi: { rate: 2.5%, cap: 5% } }
            valuations:
              fund: { members: members.csv, date: 2013-01-01, interest: 2%, frequency: 12, bases: [lc], revaluation: cpi,
                spouses: { married: 80%, age_difference: 3 }, tranches: { Pre 97: {}, Post 97: { escalation: cpi } } }
            """
        );

        IEnumerable<string> Rows(int id)
        {
            var age = 35 + (60 * random.Uniform());
            var born = date.AddDays(-(int)(365.25 * age));
            var spouse =
                age > 65 && random.Uniform() < 0.6
                    ? $"{born.AddDays((int)(3650 * (random.Uniform() - 0.5))):dd/MM/yyyy}"
                    : "";
            foreach (var tranche in (string[])["Pre 97", "Post 97"])
            {
                yield return $"{id},{(id % 2 == 0 ? 'F' : 'M')},{born:dd/MM/yyyy},{(age > 65 ? "Pensioner" : "Deferred")},"
                    + $"{tranche},{15_000 * random.Uniform():F2},65,50,{spouse}";
            }
        }
    }

    // Synthetic members with dates of birth, so that hardly any two can be merged. Six in ten have a spouse.
    private string Valuation(int members, string stress = "")
    {
        var random = new RandomNumbers(1);
        var date = new DateOnly(2013, 1, 1);
        File.WriteAllLines(
            Path.Combine(folder, "members.csv"),
            Enumerable
                .Range(1, members)
                .Select(Row)
                .Prepend("id,sex,date_of_birth,pension,start_age,spouse_fraction,spouse_date_of_birth")
        );
        return $"valuations: {{ fund: {{ members: members.csv, date: 2013-01-01, interest: 2%, frequency: 12, "
            + $"bases: [lc], stresses: [{stress}] }} }}";

        string Row(int id)
        {
            var born = date.AddDays(-(int)(365.25 * (50 + (45 * random.Uniform()))));
            var spouse =
                random.Uniform() < 0.6 ? $"0.6,{born.AddDays((int)(3650 * (random.Uniform() - 0.5))):yyyy-MM-dd}" : ",";
            return $"{id},{(id % 2 == 0 ? 'F' : 'M')},{born:yyyy-MM-dd},{30_000 * random.Uniform():F2},65,{spouse}";
        }
    }
}
