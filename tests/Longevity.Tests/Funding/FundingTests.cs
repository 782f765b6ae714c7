using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Tests.Funds;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.Funding;

public sealed class FundingTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public async Task Each_scenario_gives_what_a_plain_sum_over_its_payments_does(int frequency)
    {
        var scenarios = FundingStudies.Scenarios(count: 7, years: 6);
        workspace.Write("s.csv", string.Join('\n', FundingStudies.Lines(scenarios)));
        const string Plan = "assets: 25000, growth: 40%, matching: 90%, contributions: 300, years: [1, 6]";
        var study = FundingStudies.TwoPensioners(
            workspace,
            "{ file: s.csv }",
            Plan,
            paths: 7,
            $"frequency: {frequency}"
        );

        var years = (await workspace.Results(study)).Funding!["f"].Years;

        foreach (var (year, fund) in years)
        {
            var liabilities = scenarios.Select(path => Value(path, year, year, 50)).ToList();
            var assets = scenarios.Select(path => Assets(path, year)).ToList();
            Near.Relative(liabilities.Mean(), fund.Liability.Mean, 1e-10);
            Near.Relative(liabilities.StandardDeviation(), fund.Liability.StandardDeviation, 1e-9);
            Near.Relative(assets.Mean(), fund.Assets.Mean, 1e-10);
            Near.Relative(assets.Zip(liabilities, (a, l) => a / l).Mean(), fund.Level.Mean, 1e-10);
            Assert.Equal(assets.Zip(liabilities).Count(one => one.First >= one.Second) / 7.0, fund.ProbabilityFunded);
        }

        double Assets(FlatYear[] path, int years)
        {
            var assets = 25000.0;
            for (var t = 0; t < years; t++)
            {
                var matching = Value(path, t + 1, t + 1, 50) / Value(path, t, t + 1, 50);
                var earned = (0.4 * (1 + path[t + 1].Growth)) + (0.9 * matching) - (0.3 * (1 + path[t].Interest));
                assets = (assets + 300 - Value(path, t, t, t + 1)) * earned;
            }

            return assets;
        }

        // The value at the end of a year, of the payments in some later years.
        double Value(FlatYear[] path, int now, int from, int until)
        {
            var value = 0.0;
            for (var payment = from * frequency; payment < until * frequency; payment++)
            {
                var (year, part) = (payment / frequency, payment % frequency / (double)frequency);
                var risen = Enumerable
                    .Range(1, year)
                    .Select(j => 1 + Math.Clamp(j <= now ? path[j].Inflation : path[now].Expected, 0, 0.04))
                    .Aggregate(1.0, (a, b) => a * b);
                var expected = (1200 * Alive(66, year, part)) + (900 * Alive(80, year, part));
                value += expected / frequency * risen * Math.Pow(1 + path[now].Interest, now - year - part);
            }

            return value;
        }

        static double Alive(int age, int years, double part) =>
            Enumerable.Range(age, years).Aggregate(1.0, (p, x) => p * (1 - RuledScheme.Q(x)))
            * (1 - (part * RuledScheme.Q(age + years)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task With_no_volatility_every_path_is_the_best_estimate_rolled_forward(int seed)
    {
        var study = Scheme(
            seed,
            FundingStudies.Still,
            "assets: 2000000, growth: 50%, matching: 20%, contributions: 9000, years: 1-12"
        );
        var results = await workspace.Results(study.Replace(", volatility: 1.5%", ""));

        var (best, funding) = (results.Valuations["v"].Bases["t"].BestEstimate, results.Funding!["f"]);
        Near.Relative(best, funding.Liability, 1e-12);
        var (assets, liability) = (2_000_000.0, best);
        foreach (var (year, fund) in funding.Years)
        {
            // What the liability has lost is the value of the year's payments, which the assets must have paid.
            var paid = liability - (fund.Liability.Mean / 1.03);
            var flow = results.Valuations["v"].Bases["t"].CashFlows[year - 1];
            Assert.InRange(paid, flow / 1.03 * (1 - 1e-9), flow * (1 + 1e-9));
            (assets, liability) = ((assets + 9000 - paid) * 1.03 * (1 + (0.5 * 0.03)), fund.Liability.Mean);
            Near.Relative(assets, fund.Assets.Mean, 1e-10);
            Assert.InRange(fund.Surplus.StandardDeviation, 0, 1e-6);
        }

        Assert.Equal(new(0, 0, 0, 0, 0, 0, 0), funding.Risks);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_fully_matched_fund_on_a_plain_table_never_moves(int seed)
    {
        var best = (await workspace.Results(Scheme(seed, FundingStudies.Still, "assets: 1"))).Funding!["f"].Liability;

        var funding = (
            await workspace.Results(
                Scheme(seed, FundingStudies.Moving, $"assets: {best:R}, matching: 100%, years: [1, 7, 25]")
            )
        ).Funding!["f"];

        Assert.All(funding.Years.Values, year =>
        {
            Assert.InRange(year.Liability.StandardDeviation / best, 0.02, 2);
            Near.Each([1, 1, 1, 1, 1], year.Fan, 1e-9);
            Assert.Equal(1, year.ProbabilityFunded);
        });
        Assert.Equal(0, funding.Risks.Total);
    }

    [Fact]
    public async Task The_run_says_what_the_lapse_of_a_caps_option_value_is_worth()
    {
        var study = FundingStudies.TwoPensioners(workspace, FundingStudies.Still, "assets: 25000, years: 1", paths: 2);
        var results = await workspace.Results(study.Replace("cap: 4%", "cap: 2%, volatility: 1.5%"));

        var funding = results.Funding!["f"];
        var change = (funding.Years[1].Liability.Mean / ((funding.Liability - 2100) * 1.03)) - 1;
        Assert.InRange(change, 0.004, 0.007);
        Near.Says(results.Diagnostics!.Single(one => one.Code == "option-value-lapses").Text, $"{change:+0.00%}");
    }

    // Below 2,000 paths the one-year view is not stratified, so both take the plain quantile of the same refits.
    [Fact]
    public async Task Longevity_alone_agrees_with_the_one_year_view()
    {
        var results = await workspace.Results(
            OnLeeCarter("stresses: [var]", "level: 99.5%", paths: 1500)
                + "\nstresses: { var: { type: one-year-var, paths: 1500 } }"
        );

        var view = results.Valuations["v"].Bases["lc"].Stresses!["var"];
        var risks = results.Funding!["f"].Risks;
        Near.Relative(1.03 * (view.Capital - view.OneYear!.Mean), risks.Longevity, 0.001);
        Near.Relative(
            1.03 * (700_000 - results.Funding["f"].Liability - view.OneYear.Mean),
            results.Funding["f"].Years[1].Surplus.Mean,
            0.001
        );
        Near.Relative(risks.Longevity, risks.Total, 1e-9);
    }

    [Fact]
    public async Task A_whole_swap_leaves_no_longevity_or_chance_and_costs_its_fee()
    {
        const string Swap =
            "\nhedges: { h: { valuation: v, basis: lc, instruments: { s: { type: longevity-swap, fee: 3% } } } }";
        var results = await workspace.Results(
            OnLeeCarter("random_lifetimes: true", "hedge: h, years: [1, 8]", paths: 300) + Swap
        );

        var funding = results.Funding!["f"];
        Near.Relative(funding.Liability + results.Hedges["h"].Cost, funding.Hedged!.Liability, 1e-3);
        Assert.InRange(Math.Min(funding.Risks.Longevity, funding.Risks.Lifetimes) / funding.Liability, 0.003, 0.2);
        Assert.Equal(0, funding.Hedged.Risks.Total);
        Assert.InRange(funding.Hedged.Years[8].Surplus.StandardDeviation, 0, 1e-6);
    }

    [Fact]
    public async Task A_swap_on_level_pensions_takes_none_of_the_others_inflation()
    {
        var study = FundingStudies
            .TwoPensioners(
                workspace,
                FundingStudies.Moving,
                "assets: 25000, hedge: h, years: 1",
                paths: 200,
                "start_age: 65"
            )
            .Replace("interest: { volatility: 0.8%", "interest: { volatility: 0%");
        workspace.Write("m.csv", "sex,age,pension,status,escalation\nM,66,1200,pensioner,0\nF,60,900,deferred,cpi");
        const string Swap =
            "\nhedges: { h: { valuation: v, basis: t, instruments: { s: { type: longevity-swap, fee: 5%, statuses: [pensioner] } } } }";

        var funding = (
            await workspace.Results(study.Replace("start_age", "random_lifetimes: true, start_age") + Swap)
        ).Funding!["f"];

        Assert.InRange(funding.Risks.Inflation, 500, 5000);
        Near.Relative(funding.Risks.Inflation, funding.Hedged!.Risks.Inflation, 1e-9);
    }

    [Fact]
    public async Task In_a_large_fund_a_swap_leaves_the_whole_chance_of_the_few_that_it_does_not_cover()
    {
        var study = FundingStudies.TwoPensioners(
            workspace,
            FundingStudies.Still,
            "assets: 9e7, years: 1",
            paths: 4000,
            "start_age: 65, random_lifetimes: true"
        );
        List<string> few =
        [
            "sex,age,pension,status",
            .. Enumerable.Range(0, 100).Select(i => $"M,{55 + (i / 10.0)},{100 + i},deferred"),
        ];
        workspace.Write("m.csv", string.Join('\n', few));
        var alone = (await workspace.Results(study)).Funding!["f"];
        workspace.Write(
            "m.csv",
            string.Join(
                '\n',
                few.Concat(Enumerable.Range(0, 6000).Select(i => $"F,{65 + (i / 300.0)},{1000 + i},pensioner"))
            )
        );
        const string Swap =
            "\nhedges: { h: { valuation: v, basis: t, instruments: { s: { type: longevity-swap, statuses: [pensioner] } } } }";

        var hedged = (await workspace.Results(study.Replace("years: 1", "years: 1, hedge: h") + Swap))
            .Funding!["f"]
            .Hedged!;

        Near.Relative(alone.Risks.Lifetimes, hedged.Risks.Lifetimes, 0.05);
    }

    [Theory]
    [InlineData("cpi: { rate: 3%, margin: -1% }")]
    [InlineData("rpi: { rate: 3% }, cpi: { index: rpi, margin: -1% }")]
    public async Task The_economy_gives_the_rate_of_a_named_index_with_its_margin(string indices)
    {
        workspace.Write(
            "s.csv",
            string.Join(
                '\n',
                FundingStudies.Lines([
                    [.. Enumerable.Repeat(new FlatYear(0.02, 0, 0.03, 0.02), 11)],
                ])
            )
        );
        var usual = FundingStudies.TwoPensioners(workspace, "{ file: s.csv }", "assets: 25000, index: cpi", paths: 2);

        var named = await workspace.Results(usual.Replace("cpi: { rate: 2% }", indices));

        Near.Each(
            (await workspace.Results(usual)).Funding!["f"].Years[10].Fan,
            named.Funding!["f"].Years[10].Fan,
            1e-10
        );
    }

    [Fact]
    public async Task Data_that_runs_past_the_valuation_date_is_warned_of()
    {
        var results = await workspace.Results(
            OnLeeCarter("", "years: [1, 2]", paths: 20).Replace("2013-01-01", "2005-12-31")
        );

        Assert.Contains(results.Warnings, text => text.Contains("runs to 2012, which is after the valuation date"));
        Assert.Contains(results.Warnings, text => text.Contains("about 0% of what is shown"));
    }

    [Fact]
    public async Task One_life_has_the_variance_of_its_death()
    {
        var study = FundingStudies.TwoPensioners(
            workspace,
            FundingStudies.Still,
            "assets: 9000, years: 1",
            paths: 20000,
            "random_lifetimes: true"
        );
        workspace.Write("m.csv", "sex,age,pension\nM,88,1000");

        var funding = (await workspace.Results(study)).Funding!["f"];

        var q = RuledScheme.Q(88);
        var ifAlive = (funding.Liability - 1000) * 1.03 / (1 - q);
        Near.Relative(ifAlive, funding.Years[1].Liability.Quantiles["0.995"], 1e-10);
        Near.Relative(ifAlive * Math.Sqrt(q * (1 - q)), funding.Years[1].Liability.StandardDeviation, 0.02);
    }

    [Fact]
    public async Task The_Gaussian_model_written_to_a_file_and_read_back_gives_the_same_answer()
    {
        const string Plan = "assets: 25000, growth: 40%, matching: 30%, years: [1, 5]";
        var study = FundingStudies.TwoPensioners(workspace, FundingStudies.Moving, Plan, paths: 300, "frequency: 12");
        var direct = await workspace.Results(study);
        workspace.Write(
            "s.csv",
            string.Join('\n', Written(Given.Study(study).Economies["e"].Model!, direct.Seed, 300))
        );

        var read = await workspace.Results(
            FundingStudies.TwoPensioners(workspace, "{ file: s.csv }", Plan, paths: 300, "frequency: 12")
        );

        foreach (var (one, other) in direct.Funding!["f"].Years.Values.Zip(read.Funding!["f"].Years.Values))
        {
            Near.Each(one.Fan, other.Fan, 1e-9);
            Near.Relative(one.Liability.Mean, other.Liability.Mean, 1e-9);
        }

        Near.Relative(direct.Funding["f"].Risks.Total, read.Funding["f"].Risks.Total, 1e-8);
    }

    [Fact]
    public async Task Any_number_of_workers_gives_the_same_bytes()
    {
        var study = OnLeeCarter(
            "random_lifetimes: true",
            "growth: 30%, years: [1, 4]",
            paths: 900,
            FundingStudies.Moving
        );

        await workspace.Results(study, "--workers", "1");
        var one = File.ReadAllText(workspace["out/results.json"]);
        await workspace.Results(study, "--workers", "3");

        Assert.Equal(one, File.ReadAllText(workspace["out/results.json"]));
        Near.Says(File.ReadAllText(workspace["out/report.html"]), "The funding level", "What this leaves out");
    }

    public void Dispose() => workspace.Dispose();

    private static IEnumerable<string> Written(GaussianModel model, long seed, int paths)
    {
        const int Terms = 50;
        var terms = Enumerable.Range(1, Terms).ToList();
        var economy = new GaussianEconomy(
            model,
            TodaysCurves.Of(YieldCurve.Flat(0.03), YieldCurve.Flat(0.02), 0, Terms + 10)
        );
        yield return $"scenario,year,inflation,growth,{string.Join(',', terms.Select(n => $"spot_{n}"))},{string.Join(',', terms.Select(n => $"inflation_{n}"))}";
        for (var path = 0; path < paths; path++)
        {
            foreach (var year in economy.Path(new PathSeed(seed, "e", path)).Take(5).Prepend(new(Terms + 10)))
            {
                var spots = terms.Select(n => (1.03 * Math.Exp(year.Shifts.Skip(year.Year).Take(n).Average())) - 1);
                var expected = terms.Select(n =>
                    Math.Exp(year.Surprises.Skip(year.Year + 1).Take(n).Average(one => Math.Log(1.02 + one))) - 1
                );
                yield return $"{path},{year.Year},{0.02 + year.Surprises[year.Year]:R},{year.Growth:R},{string.Join(',', spots.Concat(expected))}";
            }
        }
    }

    private string Scheme(int seed, string economy, string funding)
    {
        var scheme = new RuledScheme(seed, people: 25, isWhole: false);
        scheme.WriteFiles(workspace);
        return $$"""
            {{scheme.Study()}}
            simulation: { paths: 40 }
            economies:
              e: {{economy}}
            funding: { f: { valuation: v, economy: e, {{funding}} } }
            """;
    }

    private string OnLeeCarter(string terms, string funding, int paths, string economy = FundingStudies.Still)
    {
        var members = Enumerable
            .Range(0, 60)
            .Select(i => $"{(i % 2 == 0 ? 'M' : 'F')},{60 + (i / 2)},1000,0.5,{58 + (i / 2)}");
        workspace.Write("m.csv", string.Join('\n', members.Prepend("sex,age,pension,spouse_fraction,spouse_age")));
        return $$"""
            {{Cli.Denmark}}
            simulation: { paths: {{paths}} }
            valuations: { v: { members: m.csv, date: 2013-01-01, interest: 3%, frequency: 12, bases: [lc], {{terms}} } }
            economies:
              e: {{economy}}
            funding: { f: { valuation: v, economy: e, assets: 700000, {{funding}} } }
            """;
    }
}
