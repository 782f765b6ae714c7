using Longevity.Engine.Data;
using Longevity.Engine.Running;
using Longevity.Studies.Documents;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.Hedges;

public sealed class HedgeTests : IDisposable
{
    private const string Men = "men: { type: q-forward, sex: male, ages: 75-84, maturity: 10 }";
    private const string Women = "women: { type: q-forward, sex: female, ages: 75-84, maturity: 10 }";
    private const string Stresses = """
        stresses:
          standard: { type: solvency2-longevity }
          life: { type: solvency2-life }
          year: { type: one-year-var, paths: 200 }
          precise: { type: one-year-var, paths: 2000 }
        """;
    private readonly Workspace workspace = new();

    public HedgeTests() => WriteMembers("m.csv", 200);

    [Fact]
    public async Task A_swap_of_everything_leaves_no_variance_and_no_capital()
    {
        var results = await Run(
            "random_lifetimes: true, stresses: [standard, year], risk_margin: true",
            Hedge("all", "swap: { type: longevity-swap, fee: 3% }")
        );
        var fund = results.Valuations["v"].Bases["lc"];
        var hedge = results.Hedges["all"];
        Assert.Equal(1, hedge.Effectiveness, 1e-12);
        Assert.Equal(0, hedge.Hedged.StandardDeviation, 1e-3);
        Near.Relative(1.03 * fund.BestEstimate, hedge.Hedged.Mean, 1e-12);
        Near.Relative(0.03 * fund.BestEstimate, hedge.Cost, 1e-12);
        foreach (var stress in (string[])["standard", "year"])
        {
            Near.Relative(fund.Stresses![stress].Capital, hedge.Stresses[stress].Before, 1e-9);
            Assert.Equal(0, hedge.Stresses[stress].After, 1e-3);
        }

        Assert.Equal(0, hedge.RiskMargin.After, 1e-3);
        Near.Relative(hedge.RiskMargin.Before / fund.BestEstimate, hedge.BreakEvenFee!.Value, 1e-9);
    }

    [Fact]
    public async Task A_hedge_with_no_notional_changes_nothing_and_no_hedge_changes_the_fund()
    {
        const string Keys = "random_lifetimes: true, stresses: [standard]";
        var nothing = $"{Men.Replace(" }", ", notional: 0 }")}, swap: {{ type: longevity-swap, share: 0%, term: 5 }}";
        var results = await Run(Keys, Hedge("none", nothing));
        var hedge = results.Hedges["none"];
        Assert.Equal((0, 0), (hedge.Effectiveness, hedge.Cost));
        Assert.Equal(hedge.Unhedged.Quantiles, hedge.Hedged.Quantiles);
        Assert.Equal(0, hedge.Stresses["standard"].Fall, 1e-3);
        Assert.Equal(0, hedge.RiskMargin.Fall, 1e-3);

        var unhedged = (await Run(Keys)).Valuations["v"].Bases["lc"].Simulated!;
        Assert.Equal(unhedged.Quantiles, hedge.Unhedged.Quantiles);
    }

    [Fact]
    public async Task A_partial_swap_leaves_a_large_funds_own_figures_and_the_variance_of_the_rest()
    {
        const string Keys = "random_lifetimes: true, stresses: [precise]";
        var rows = Enumerable
            .Range(0, 7_000)
            .Select(i => $"M,{60 + (i % 20)},1000,{(i % 3 == 0 ? "staff" : "works")}")
            .ToList();
        workspace.Write(
            "m.csv",
            string.Join(
                '\n',
                rows.Where(row => row.EndsWith("staff", StringComparison.Ordinal)).Prepend("sex,age,pension,segment")
            )
        );
        var rest = (await Run("")).Valuations["v"].Bases["lc"];
        workspace.Write("m.csv", string.Join('\n', rows.Prepend("sex,age,pension,segment")));
        var alone = (await Run(Keys)).Valuations["v"].Bases["lc"];
        var results = await Run(Keys, Hedge("h", "s: { type: longevity-swap, segments: [works] }"));
        var fund = results.Valuations["v"].Bases["lc"];
        var hedge = results.Hedges["h"];

        Assert.True(alone.Simulated!.Stratified);
        Assert.Equal(alone.Simulated.Quantiles, fund.Simulated!.Quantiles);
        Assert.Equal(alone.Simulated.Quantiles, hedge.Unhedged.Quantiles);
        Assert.Equal(alone.Stresses!["precise"].Capital, fund.Stresses!["precise"].Capital);
        Assert.Equal(alone.Stresses["precise"].Capital, hedge.Stresses["precise"].Before);

        // A standard deviation from 2,000 paths has an error of 1.6%.
        Near.Relative(rest.LifetimeStandardDeviation!.Value, hedge.Remaining.Lifetimes!.Value, 0.05);
    }

    [Fact]
    public async Task A_stop_loss_on_stratified_paths_pays_exactly_its_layer_of_each_quantile()
    {
        var results = await Run(
            "stresses: [precise]",
            Hedge("open", "s: { type: stop-loss, attachment: 102% }"),
            Hedge("layer", "s: { type: stop-loss, attachment: 101%, exhaustion: 102% }")
        );
        var fund = results.Valuations["v"].Bases["lc"];
        var best = fund.BestEstimate;
        Assert.True(fund.Simulated!.Stratified);
        Assert.All(fund.Simulated.Quantiles, quantile =>
        {
            var (level, value) = quantile;
            var ofLayer = Math.Clamp(value - (1.01 * best), 0, 0.01 * best);
            Near.Relative(Math.Min(value, 1.02 * best), results.Hedges["open"].Hedged.Quantiles[level], 1e-9);
            Near.Relative(value - ofLayer, results.Hedges["layer"].Hedged.Quantiles[level], 1e-9);
        });
        var oneYear = results.Hedges["open"].Stresses["precise"];
        Near.Relative(Math.Min(oneYear.Before, 0.02 * best), oneYear.After, 1e-7);
    }

    [Fact]
    public async Task Capital_freed_that_is_within_its_error_is_warned_of()
    {
        var rows = Enumerable.Range(0, 1_000).Select(i => $"M,{60 + (i % 20)},1000,{(i == 0 ? "staff" : "works")}");
        workspace.Write("m.csv", string.Join('\n', rows.Prepend("sex,age,pension,segment")));
        var results = await Run(
            "random_lifetimes: true",
            Hedge("one", "s: { type: longevity-swap, segments: [staff] }"),
            Hedge("most", "s: { type: longevity-swap, segments: [works] }"),
            Hedge("sliver", "s: { type: longevity-swap, share: 0.1% }")
        );
        var unsure = results.Diagnostics!.Where(one => one.Code == "capital-freed-within-error");
        Assert.Equal("one", Assert.Single(unsure).Subject.Name);
    }

    [Fact]
    public async Task A_further_instrument_never_lowers_effectiveness_in_sample()
    {
        string[] forwards =
        [
            Men,
            Women,
            "old: { type: s-forward, sex: male, age: 70, maturity: 20 }",
            "twin: { type: q-forward, sex: male, ages: 76-84, maturity: 10 }",
        ];
        var hedges = forwards.Select((_, last) => Hedge($"h{last}", string.Join(", ", forwards[..(last + 1)])));
        var results = await Run("", [.. hedges, Hedge("best", string.Join(", ", forwards), "choose: 1, ")]);
        var inSample = results.Hedges.ToDictionary(
            one => one.Key,
            one => one.Value.EffectivenessInSample ?? one.Value.Effectiveness
        );
        Assert.All([1, 2, 3], last => Assert.True(inSample[$"h{last}"] >= inSample[$"h{last - 1}"]));
        Assert.InRange(inSample["best"], inSample["h0"], inSample["h3"]);
        Assert.Single(results.Hedges["best"].Instruments.Values, one => one.Notional != 0);
    }

    [Fact]
    public async Task An_index_hedge_does_better_as_the_fund_grows()
    {
        var effectiveness = new List<double>();
        foreach (var people in (int[])[30, 300, 3000])
        {
            WriteMembers("m.csv", people);
            var results = await Run("random_lifetimes: true", Hedge("index", $"{Men}, {Women}"));
            effectiveness.Add(results.Hedges["index"].Effectiveness);
        }

        Assert.True(effectiveness[0] + 0.1 < effectiveness[1] && effectiveness[1] + 0.1 < effectiveness[2]);
    }

    [Fact]
    public async Task An_index_on_the_reference_does_worse_than_one_on_the_funds_own_rates()
    {
        File.Copy(Repository.PathOf("examples/hedges/scheme.csv"), workspace["scheme.csv"]);
        workspace.Write("m.csv", "id,sex,age,pension\n1,M,70,1000");
        const string Own = "men: { type: s-forward, sex: male, age: 70, maturity: 15 }";
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 2000 }
            populations: { denmark: { file: denmark.csv }, scheme: { file: scheme.csv } }
            bases: { lc: { model: li-lee, population: scheme, reference: denmark, ages: 55-95 } }
            valuations: { v: { members: m.csv, date: 2013-01-01, interest: 2%, bases: [lc] } }
            hedges:
            {{Hedge("own", Own)}}
            {{Hedge("nation", Own.Replace(" }", ", index: reference }"))}}
            """
        );
        var own = results.Hedges["own"];
        var nation = results.Hedges["nation"];
        Assert.True(nation.Effectiveness < own.Effectiveness - 0.05);
        Assert.Equal(0, own.Remaining.BasisRisk);
        Near.Relative(own.Hedged.StandardDeviation, nation.Remaining.Trend, 1e-6);
        Near.Relative(
            nation.Hedged.StandardDeviation,
            double.Hypot(nation.Remaining.Trend, nation.Remaining.BasisRisk),
            1e-6
        );
    }

    // One payment of 1,000 in ten years, if he is alive, is an s-forward with that notional.
    [Fact]
    public async Task An_s_forward_replicates_a_pure_endowment()
    {
        workspace.Write("m.csv", "id,sex,age,pension,start_age,end_age\n1,M,60,1000,70,71");
        const string Forward = "s: { type: s-forward, sex: male, age: 60, maturity: 10, premium: 2% }";
        var results = await Run("stresses: [standard]", Hedge("h", Forward));
        var hedge = results.Hedges["h"];
        Near.Relative(1000, hedge.Instruments["s"].Notional!.Value, 1e-9);
        Near.Relative(hedge.BestEstimate * Math.Pow(1.02, 10) / 1000, hedge.Instruments["s"].Central!.Value, 1e-12);
        Near.Relative(0.02 * hedge.BestEstimate, hedge.Cost, 1e-9);
        Assert.Equal(1, hedge.Effectiveness, 1e-9);
        Assert.Equal(0, hedge.Stresses["standard"].After, 1e-6);

        // What is left is the capital against q × 1.15, which is a little under 15/20 of that against q × 0.8.
        Assert.InRange(hedge.RiskMargin.After / hedge.RiskMargin.Before, 0.72, 0.75);
    }

    // He is paid 1,000 now, and again if he lives a year (0.9) and two (0.45). The cost is 1,000, 2,000 or 3,000, with
    // variance 427,500. Swapping the first two years leaves the third payment, with 1,000² × 0.45 × 0.55.
    [Fact]
    public async Task One_life_on_a_table_matches_its_closed_form()
    {
        workspace.Write("q.csv", "age,q\n60,0.1\n61,0.5\n62,1");
        workspace.Write("m.csv", "id,sex,age,pension\n1,M,60,1000");
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 100000 }
            bases: { lc: { model: table, file: q.csv, year: 2020 } }
            valuations: { v: { members: m.csv, date: 2020-01-01, interest: 0%, bases: [lc], random_lifetimes: true } }
            hedges:
            {{Hedge("swap", "s: { type: longevity-swap, term: 2, fee: 10% }")}}
            {{Hedge("tail", "s: { type: stop-loss, attachment: 100%, premium: 300 }")}}
            """
        );
        var swap = results.Hedges["swap"];
        Assert.Equal(1 - (247_500 / 427_500.0), swap.Effectiveness, 4 * swap.EffectivenessError);
        Near.Each([1100, 990], swap.Instruments["s"].FixedLeg!.Where(flow => flow > 0), 1e-9);
        Assert.Equal(190, swap.Cost, 1e-9);
        Near.Relative(0.45 * (3000 - 2350), results.Hedges["tail"].Instruments["s"].ExpectedPayment!.Value, 0.02);
    }

    [Fact]
    public async Task A_swap_of_a_part_leaves_the_risk_of_the_rest_as_if_it_were_a_fund()
    {
        const string Header = "id,sex,age,pension,status,start_age,lump_sum,segment\n";
        const string Rest = "2,F,50,700,deferred,65,2000,works\n3,M,72,900,pensioner,,,staff\n";
        workspace.Write("m.csv", Header + Rest);
        var alone = new MemoryRun(
            StudyBundle.Load(workspace.Write("rest.yaml", Study("stresses: [standard]"))),
            Repository.Cancel
        );
        var rest = alone.Complete().Valuations["v"].Bases["lc"];
        var batches = alone
            .Outputs.Values.SelectMany(step => step.Artifacts)
            .Select(kept => kept.Value)
            .OfType<Batch>();
        var restOnPaths = batches.SelectMany(batch => batch.Measures.Single().Values);
        workspace.Write("m.csv", $"{Header}1,M,70,1000,pensioner,,,Works\n{Rest}".Replace("works", "Works"));
        const string Swap = "s: { type: longevity-swap, statuses: [pensioner], segments: [works] }";
        var hedge = (await Run("stresses: [standard]", Hedge("h", Swap))).Hedges["h"];

        // The two funds are stratified on different scores, so the identity is between the paths' own values.
        Near.Relative(restOnPaths.StandardDeviation(), hedge.Remaining.Trend, 1e-9);
        Near.Relative(rest.Stresses!["standard"].Capital, hedge.Stresses["standard"].After, 1e-9);
    }

    [Fact]
    public async Task Drawn_lifetimes_move_no_notional_and_are_no_basis_risk()
    {
        var hedge = Hedge("h", $"{Men}, {Women}".Replace(" }", ", index: lc }"));
        var without = (await Run("", hedge)).Hedges["h"];
        var drawn = (await Run("random_lifetimes: true", hedge)).Hedges["h"];
        Near.Relative(without.Instruments["men"].Notional!.Value, drawn.Instruments["men"].Notional!.Value, 1e-9);
        Assert.Equal(0, drawn.Remaining.BasisRisk);
    }

    [Fact]
    public async Task A_swap_beside_an_unpriced_forward_has_no_break_even_fee()
    {
        var results = await Run("", Hedge("h", $"{Men}, s: {{ type: longevity-swap, share: 5% }}"));
        Assert.Null(results.Hedges["h"].BreakEvenFee);
    }

    [Fact]
    public async Task An_index_stays_one_population_and_says_that_it_lacks_a_long_term_rate()
    {
        File.Copy(Repository.PathOf("examples/hedges/scheme.csv"), workspace["scheme.csv"]);
        var study = $$"""
            simulation: { paths: 200 }
            populations: { a: { file: denmark.csv }, b: { pool: [a, s] }, s: { file: scheme.csv } }
            bases:
              lc: { model: li-lee, population: s, reference: a, ages: 55-95 }
              other: { model: li-lee, population: s, reference: b, ages: 55-95, long_term_rate: 2% }
            valuations: { v: { members: m.csv, date: 2013-01-01, interest: 2%, bases: [lc, other] } }
            hedges:
            {{Hedge("h", Men.Replace(" }", ", index: reference }"), "measured_on: [other], ")}}
            """;
        Assert.Contains("different populations", await workspace.Refusal(study));
        var results = await workspace.Results(study.Replace("reference: b", "reference: a"));
        Assert.Contains(results.Warnings, warning => warning.Contains("long-term rate in basis 'other'"));
    }

    [Theory]
    [InlineData("s: { type: longevity-swap, segments: [north] }", "no segment 'north'")]
    [InlineData("a: { type: longevity-swap, share: 60% }, b: { type: longevity-swap, share: 60% }", "more than 100%")]
    [InlineData("f: { type: q-forward, sex: male, ages: 70-79, maturity: 9, index: reference }", "has no reference")]
    [InlineData("f: { type: s-forward, sex: male, age: 100, maturity: 40 }", "Use younger lives")]
    [InlineData("c: { type: stop-loss, attachment: 105%, exhaustion: 102% }", "not above 'attachment'")]
    [InlineData("c: { type: stop-loss, attachment: 102%, premium: 0.01 }", "an amount or a share")]
    public async Task Terms_that_cannot_be_meant_are_refused(string instruments, string words) =>
        Assert.Contains(words, await workspace.Refusal(Study("", Hedge("h", instruments))));

    [Fact]
    public async Task Forwards_that_nearly_cancel_are_warned_of()
    {
        var near = Enumerable
            .Range(0, 4)
            .Select(i => $"f{i}: {{ type: q-forward, sex: male, ages: {70 + (3 * i)}-84, maturity: 10 }}");
        var results = await Run("", Hedge("h", string.Join(", ", near)));
        Assert.Contains(results.Warnings, warning => warning.Contains("are negative", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_example_gives_the_same_bytes_with_one_worker_and_with_three()
    {
        foreach (var workers in (string[])["1", "3"])
        {
            var study = Repository.PathOf("examples/hedges/study.yaml");
            var outcome = await Cli.Run("run", study, "--out", workspace[workers], "--workers", workers);
            Assert.True(outcome.Code == 0, outcome.Error);
            Near.Says(outcome.Error, "assumed: swap: A swap's fixed leg");
        }

        Assert.Equal(File.ReadAllText(workspace["1/results.json"]), File.ReadAllText(workspace["3/results.json"]));
        Near.Says(File.ReadAllText(workspace["1/report.html"]), "collateral", "swap: the fixed leg");
    }

    public void Dispose() => workspace.Dispose();

    private static string Hedge(string name, string instruments, string keys = "") =>
        $"  {name}: {{ valuation: v, basis: lc, {keys}instruments: {{ {instruments} }} }}";

    private static string Study(string keys, params string[] hedges) =>
        $$"""
            simulation: { paths: 2000 }
            {{Cli.Denmark}}
            {{Stresses}}
            valuations: { v: { members: m.csv, date: 2013-01-01, interest: 2%, bases: [lc], {{keys}} } }
            {{(hedges.Length > 0 ? "hedges:" : "")}}
            {{string.Join('\n', hedges)}}
            """;

    private Task<StudyResults> Run(string keys, params string[] hedges) => workspace.Results(Study(keys, hedges));

    private void WriteMembers(string name, int people) =>
        File.WriteAllLines(workspace[name], File.ReadLines(workspace["plain.csv"]).Take(people + 1));
}
