using System.Data;
using Longevity.Actuarial;
using Longevity.Actuarial.Measures;
using Longevity.Library;

namespace Longevity.Tests.Library;

public sealed class LibraryTests : IDisposable
{
    private const string Members = "sex,age,pension\nmale,65,1000\nfemale,70,500";
    private const string Text = $$"""
        {{Cli.Denmark}}
        seed: 5
        simulation: { paths: 2000, quantiles: [5%, 0.995] }
        stresses: { standard: { type: solvency2-longevity } }
        annuities: { a: { basis: lc, sex: male, ages: 65-66, year: 2013, interest: 2%, stresses: standard } }
        experiences: { own: { basis: lc, population: denmark, ages: 60-90 } }
        valuations: { fund: { members: two.csv, date: 2013-01-01, interest: 3%, bases: lc, stresses: standard } }
        hedges: { h: { valuation: fund, basis: lc, instruments: { s: { type: longevity-swap, share: 50% } } } }
        exports:
          values: { what: values, valuation: fund, basis: lc, format: csv }
          flows: { what: cash-flows, valuation: fund, basis: lc, paths: 5 }
        """;

    private readonly Workspace workspace = new();

    private Study Whole => Study.Parse(Text, workspace["."]).WithFile("two.csv", Members);

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_study_that_is_read_gives_the_command_lines_figures_and_files()
    {
        workspace.Write("two.csv", Members);
        var expected = await workspace.Results(Text);
        var results = await Study.Read(workspace["test.yaml"]).RunAsync(cancel: Repository.Cancel);
        await results.WriteAsync(workspace["library"], Repository.Cancel);
        Assert.All(Directory.GetFiles(workspace["out"], "*", SearchOption.AllDirectories), file =>
            Assert.Equal(
                File.ReadAllBytes(file),
                File.ReadAllBytes(file.Replace(workspace["out"], workspace["library"]))
            )
        );

        var (fund, theirs) = (results.Valuations["fund"].Bases["lc"], expected.Valuations["fund"].Bases["lc"]);
        Assert.Equal(new(2013, 1, 1), results.Valuations["fund"].Date);
        Assert.Equal((theirs.BestEstimate, theirs.Duration), (fund.BestEstimate, fund.Duration));
        Assert.Equal(theirs.CashFlows, fund.CashFlows);
        Assert.Equal(theirs.Simulated?.Quantiles["5%"], fund.Simulated?.Quantile(0.05));
        Assert.Throws<ArgumentOutOfRangeException>(() => fund.Simulated?.Quantile(0.9));
        Assert.Equal(theirs.Stresses?["standard"].Capital, fund.Stresses["standard"].Capital);
        Assert.Equal(expected.Annuities["a"].Grid?[66][2013].Value, results.Annuities["a"].Grid[66][2013].Value);
        Assert.Equal(expected.Experiences["own"]["male"].Ratio, results.Experiences["own"]["male"].Ratio);
        Assert.Equal(0.75, results.Hedges["h"].Effectiveness, 1e-3);
        Assert.Equal(new(40, 95), results.Bases["lc"]["male"].AgeRange);
        Assert.Equal((2 * 56) + 39 - 2, results.Bases["lc"]["male"].Parameters);
        Assert.Equal(expected.Warnings, results.Warnings.Select(warning => warning.Text));
    }

    [Fact]
    public async Task Its_tables_paths_and_bases_agree_with_its_figures()
    {
        var results = await Whole.RunAsync(cancel: Repository.Cancel);
        var flows = results.Table("cash-flows").AsEnumerable().Select(row => row.Field<double>("payments"));
        Assert.Equal(results.Valuations["fund"].Bases["lc"].CashFlows, flows);
        Assert.Contains("capital-fund", results.TableNames);

        Near.Each(
            results.Paths("values").Take(5).Select(path => path.Figures.Span[0]),
            results
                .Paths("flows")
                .Select(path => path.Figures.ToArray().Select((paid, t) => paid / Math.Pow(1.03, t)).Sum()),
            1e-10
        );
        var annuity = new Annuity(new Life(Sex.Male, 65, 2013), YieldCurve.Flat(0.02));
        Near.Relative(results.Annuities["a"].Value, results.Basis("lc").Value(annuity), 1e-12);

        Assert.Contains("Did you mean 'lc'", Assert.Throws<InputException>(() => results.Basis("cl")).Message);
        Assert.Contains(
            "'q-female-lc' and 'q-male-lc'",
            Assert.Throws<InputException>(() => results.Table("q")).Message
        );
        Assert.Throws<InputException>(() => results.Paths("none"));
    }

    [Fact]
    public async Task A_study_that_is_built_or_changed_is_the_one_that_is_written()
    {
        var annuity = new
        {
            basis = "lc",
            sex = "male",
            age = 65,
            year = 2013,
            interest = 0.02,
        };
        var built = Study
            .Create(workspace["."])
            .With("seed", 6)
            .With("simulation", new { paths = 2000 })
            .With("populations", "dk \U0001F600", new { file = "denmark.csv" })
            .With(
                "bases",
                "lc",
                new
                {
                    model = "lee-carter",
                    population = "dk \U0001F600",
                    ages = Enumerable.Range(40, 56),
                }
            )
            .With("annuities", "a", annuity);
        var changed = await Whole.With("seed", 6).With("only", "a").RunAsync(cancel: Repository.Cancel);
        var results = await built.RunAsync(cancel: Repository.Cancel);
        Assert.Equal(
            changed.Annuities["a"].Simulated?.Quantile(0.995),
            results.Annuities["a"].Simulated?.Quantile(0.995)
        );
        Assert.Empty(changed.Valuations);
        Assert.Contains(changed.Remarks, remark => remark is { Code: "included-entry-replaced", Entry: "seed" });
    }

    [Fact]
    public async Task Bad_input_names_its_place()
    {
        var badRow = Whole.WithFile("two.csv", Members.Replace("500", "lots"));
        var refused = await Assert.ThrowsAsync<InputException>(() => badRow.RunAsync(cancel: Repository.Cancel));
        Assert.Equal(("two.csv", 3), (Assert.Single(refused.Problems).File, refused.Problems[0].Line));
        Assert.Equal(refused.Message, Assert.Throws<InputException>(badRow.Check).Message);

        var badKey = Whole.With("simulation", new { pahts = 10 });
        Assert.StartsWith("simulation: unknown key 'pahts'", Assert.Throws<InputException>(badKey.Check).Message);
        Assert.Throws<InputException>(() => Study.Read(workspace["none.yaml"]));
    }

    [Fact]
    public async Task Every_value_and_file_that_is_given_is_used_or_refused()
    {
        var plain = new
        {
            basis = "lc",
            sex = "male",
            age = 65,
            year = 2013,
            interest = 0.02,
            deferral = 10,
        };
        var fund = new
        {
            members = "two.csv",
            date = new DateTime(2013, 1, 1),
            interest = 0.03,
            bases = "lc",
            start_age = (int?)null,
        };
        var study = Study
            .Parse(Cli.Denmark, workspace["."])
            .With(
                "bases",
                "lc",
                new
                {
                    model = "lee-carter",
                    population = "denmark",
                    ages = new AgeRange(40, 95),
                }
            )
            .With("annuities", "plain", plain)
            .With("annuities", "fields", new AnnuityInFields())
            .With("valuations", "fund", fund);
        workspace.Write("two.csv", "sex,age,pension\nmale,65,1");
        var results = await study.WithFile("./two.csv", Members).RunAsync(cancel: Repository.Cancel);
        Assert.Equal(results.Annuities["plain"].Value, results.Annuities["fields"].Value);
        Assert.Equal(1_500, results.Valuations["fund"].Bases["lc"].CashFlows[0], 1e-9);

        var misspelt = study.WithFile("Two.csv", Members);
        Assert.Contains("Did you mean 'two.csv'", Assert.Throws<InputException>(misspelt.Check).Message);
        Assert.Throws<InputException>(() =>
            study.With("valuations", "v", new { spouses = (fraction: 0.5, age_difference: 3) })
        );
    }

    [Fact]
    public async Task Progress_rises_to_the_total_and_cancelling_stops_a_run()
    {
        List<RunProgress> seen = [];
        await Whole.RunAsync(new Watcher(seen.Add), Repository.Cancel);
        Assert.Equal(seen.Select(one => one.Done).Order().Distinct(), seen.Select(one => one.Done));
        Assert.Equal(seen[^1].Total, seen[^1].Done);

        using var stop = new CancellationTokenSource();
        var cancelled = new Watcher(now => stop.CancelAfter(now.Done > 5 ? 0 : Timeout.Infinite));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Whole.With("simulation", new { paths = 20_000_000 }).RunAsync(cancelled, stop.Token)
        );
    }

    private sealed class AnnuityInFields
    {
        public string basis = "lc";
        public Sex sex = Sex.Male;
        public int age = 65,
            year = 2013,
            deferral = 10;
        public double interest = 0.02;
    }

    private sealed class Watcher(Action<RunProgress> see) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => see(value);
    }
}
