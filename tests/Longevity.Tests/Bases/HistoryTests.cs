using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Studies.Bases;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Tests.Equivalences;

namespace Longevity.Tests.Bases;

/// <summary>Assumptions about the future leave the past alone.</summary>
public sealed class HistoryTests : IDisposable
{
    private const string OneYear = "stresses: { var: { type: one-year-var, paths: 2000 } }";
    private readonly Workspace workspace = Recipes.NewWorkspace();

    public HistoryTests() =>
        workspace.Write("old.csv", "id,sex,age,pension\n1,F,60,9000\n2,M,65,12000\n3,F,72,8000\n4,M,81,7000");

    [Fact]
    public async Task A_table_for_a_year_after_the_data_has_the_one_year_risk_of_its_model()
    {
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark}}
              later: { model: table, file: gompertz.csv, year: 2015, improvement: { basis: lc } }
              twice: { model: table, file: gompertz.csv, year: 2016, improvement: { basis: later } }
            {{OneYear}}
            {{Fund("2016-01-01", "lc, later, twice", "stresses: [var]")}}
            """
        );

        // The tables' own rates differ from the model's, and with them the share that is at risk.
        var shares = results
            .Valuations["fund"]
            .Bases.Values.Select(fund => fund.Stresses!["var"].Capital / fund.BestEstimate)
            .ToList();
        Assert.All(shares, share => Near.Relative(shares[0], share, 0.2));
        Assert.Equal([2012, 2015, 2016], results.Bases.Values.Select(basis => basis["male"].HistoryUntil));
    }

    [Fact]
    public async Task A_part_weight_on_the_last_year_takes_no_one_year_risk_from_a_table()
    {
        const string Model = "model: lee-carter, population: denmark, ages: 40-95";
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark}}
              out: { {{Model}}, exclude_years: [2012] }
              light: { {{Model}}, year_weights: { 2012: 0.1% } }
              on-out: { model: table, file: gompertz.csv, year: 2005, improvement: { basis: out } }
              on-light: { model: table, file: gompertz.csv, year: 2005, improvement: { basis: light } }
            {{OneYear}}
            {{Fund("2013-01-01", "on-out, on-light", "stresses: [var]")}}
            """
        );

        var capitals = results.Valuations["fund"].Bases.Values.Select(fund => fund.Stresses!["var"].Capital).ToList();
        Near.Relative(capitals[0], capitals[1], 0.15);
    }

    [Fact]
    public async Task An_observed_jump_off_on_few_deaths_or_none_and_old_data_under_a_stated_history_are_warned_of()
    {
        File.Copy(Repository.PathOf("examples/small-scheme/scheme.csv"), workspace["scheme.csv"]);
        workspace.Write(
            "ended.csv",
            string.Join('\n', File.ReadLines(workspace["scheme.csv"]).Where(line => !line.Contains("2012,")))
        );
        const string Model = "model: li-lee, reference: denmark, factors: 0, jump_off: observed";
        var results = await workspace.Results(
            $$"""
            populations: { denmark: { file: denmark.csv }, scheme: { file: scheme.csv }, ended: { file: ended.csv } }
            bases:
              few: { {{Model}}, population: scheme }
              none: { {{Model}}, population: ended }
              stated: { model: lee-carter, population: denmark, history_until: 2019 }
            {{Fund("2020-01-01", "stated", "")}}
            """
        );

        Near.Says(
            Warnings(results),
            "bases.few: 'jump_off: observed' rests on about",
            "bases.none: 'jump_off: observed' is not used",
            "bases.stated: The fit ends in 2012"
        );
    }

    [Fact]
    public async Task A_long_term_rate_and_a_stress_on_an_old_table_start_after_the_years_that_are_known()
    {
        const string Table = "model: table, file: gompertz.csv, year: 2000, improvement: 3%";
        const string Life = "sex: male, age: 70, year: 2026, table: period";
        var results = await workspace.Results(
            $$"""
            bases:
              plain: { {{Table}} }
              known: { {{Table}}, history_until: 2024, long_term_rate: 1%, convergence_years: 2 }
              unknown: { {{Table}}, long_term_rate: 1%, convergence_years: 2 }
            stresses: { faster: { type: scale, extra_improvement: 10% } }
            life_expectancies: { e: { basis: plain, {{Life}}, stresses: [faster] } }
            """
        );

        var start = Exported("plain", 70, 2000);
        Near.Relative(start * Math.Pow(0.97, 24) * 0.98 * 0.99, Exported("known", 70, 2026), 1e-12);
        Near.Relative(start * 0.98 * Math.Pow(0.99, 25), Exported("unknown", 70, 2026), 1e-12);

        // Only the improvement into 2026 is stressed.
        var alive = 1.0;
        var expectancy = 0.5;
        for (var age = 70; age < 110; age++)
        {
            var before = -Math.Log(1 - Exported("plain", age, 2025));
            alive *= Math.Exp(Math.Log(1 - Exported("plain", age, 2026)) + (0.1 * before));
            expectancy += alive;
        }

        Near.Relative(expectancy, results.LifeExpectancies["e"].Stresses!["faster"].Value, 1e-12);
        Near.Says(
            Warnings(results),
            "bases.unknown: The long-term rate starts to act after 2000",
            "'history_until'",
            "from 2026 on"
        );
        Assert.DoesNotContain("bases.known", Warnings(results));
    }

    [Fact]
    public async Task A_jump_to_observed_rates_is_a_level_and_no_improvement()
    {
        const string Model = "model: lee-carter, population: denmark, ages: 40-95, jump_off: observed";
        await workspace.Results(
            $$"""
            {{Cli.Denmark}}
              jumps: { {{Model}} }
              jumps-long: { {{Model}}, long_term_rate: 1%, convergence_years: 1 }
              on-fitted: { model: table, file: gompertz.csv, year: 2012, improvement: { basis: lc } }
              on-jumps: { model: table, file: gompertz.csv, year: 2012, improvement: { basis: jumps } }
            """
        );

        foreach (var age in new AgeRange(50, 85).Each())
        {
            var observed = 1 - Math.Exp(-Given.Denmark.Of(Sex.Male).DeathRate(age, 2012)!.Value);
            Near.Relative(0.99 * observed, Exported("jumps-long", age, 2013), 5e-4);
            Assert.Equal(Exported("on-fitted", age, 2030), Exported("on-jumps", age, 2030));
        }
    }

    [Fact]
    public void A_year_on_the_long_term_rate_is_laid_over_the_refit()
    {
        var convergence = new Convergence(0.015, 5, new(85, 110));
        var annuity = new Annuity(new(Sex.Male, 65, 2013), YieldCurve.Flat(0.02));
        var basis = new ConvergingBasis(Given.LeeCarter, convergence);
        var paths = basis.Paths(annuity.Window(basis.Domain));
        var refits = Given.LeeCarter.Paths(RateWindow.Rectangle(30, new(2012, 2070)));
        for (var path = 0; path < 5; path++)
        {
            var refit = refits.NextYear(new(1, "lc", path))![Sex.Male];
            var plain = new Scenario([Sex.Male], _ =>
                AgeYearGrid.Of(refit.Ages, refit.Years, (age, year) => age == 120 ? 1 : Converged(refit, age, year))
            );
            Near.Relative(annuity.Value(plain), annuity.Value(paths.NextYear(new(1, "lc", path))!), 1e-10);
        }

        // 2013 is drawn around the basis's own central rates, and convergence starts again after it.
        double Converged(AgeYearGrid refit, int age, int year)
        {
            var q = refit[age, 2012];
            if (year >= 2013)
                q = refit[age, 2013] * Centre(age);
            for (var t = 2014; t <= year; t++)
            {
                q *= double.Lerp(
                    refit[age, t] / refit[age, t - 1],
                    1 - convergence.RateAt(age),
                    Math.Min((t - 2013) / 5.0, 1)
                );
            }
            return q;
        }

        double Centre(int age) =>
            double.Lerp(1, (1 - convergence.RateAt(age)) * Today[age, 2012] / Today[age, 2013], 1 / 5.0);
    }

    [Fact]
    public async Task One_year_paths_that_are_off_centre_say_so_and_give_both_capitals()
    {
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark}}
              short: { model: lee-carter, population: denmark, ages: 40-95, years: 1974-2012, drift_years: 10 }
            {{OneYear}}
            {{Fund("2013-01-01", "lc, short", "stresses: [var]")}}
            """
        );

        // A year with no news: its deaths are those expected, and the window moves on.
        var today = Fit(Given.Denmark, 2012);
        var expected = today.Central(2013);
        var aYearOn = Fit(
            new(Given.Denmark.BySex.ToDictionary(sex => sex.Key, sex => WithNoNews(sex.Value, expected[sex.Key]))),
            2013
        );
        var fund = new Fund(
            Given.Members(File.ReadAllText(workspace["old.csv"])).Members,
            new(2013, 1, 1),
            YieldCurve.Flat(0.02)
        );
        var foreseen = fund.Value(fund.CentralOn(aYearOn)).Liability - fund.Value(fund.CentralOn(today)).Liability;

        var stressed = results.Valuations["fund"].Bases["short"].Stresses!["var"];
        var risk = stressed.OneYear!;
        Near.Relative(foreseen, risk.Mean, 0.15);

        Near.Relative(stressed.Capital - risk.Mean, risk.CapitalFromMean!.Value, 1e-9);
        Near.Says(
            Warnings(results),
            "valuations.fund.bases.short: The one-year paths of 'var' centre",
            "from their mean"
        );
        Assert.DoesNotContain("bases.lc: The one-year paths", Warnings(results));

        static ModelBasis Fit(Population data, int until) =>
            ModelBasis.Fit(MortalityModel.LeeCarter, data, new(40, 95), new(1974, until), new() { DriftYears = 10 });

        static MortalityData WithNoNews(MortalityData data, AgeYearGrid q)
        {
            var exposure = AgeYearGrid.Of(new(40, 95), new(1974, 2013), (age, year) =>
                data.Exposure[age, Math.Min(year, 2012)]
            );
            var deaths = AgeYearGrid.Of(exposure.Ages, exposure.Years, (age, year) =>
                year < 2013 ? data.Deaths[age, year] : -Math.Log(1 - q[age, year]) * exposure[age, year]
            );
            return new(deaths, exposure);
        }
    }

    [Fact]
    public async Task A_weight_near_nothing_leaves_that_year_as_uncertain_as_an_exclusion()
    {
        var results = await workspace.Results(
            """
            simulation: { paths: 20000 }
            populations: { denmark: { file: denmark.csv } }
            bases:
              out: { model: lee-carter, population: denmark, exclude_years: [2010-2012] }
              light: { model: lee-carter, population: denmark, year_weights: { 2010: 0%, 2011: 0%, 2012: 0.1% } }
            life_expectancies:
              out: { basis: out, sex: male, age: 80, year: 2013, table: period }
              light: { basis: light, sex: male, age: 80, year: 2013, table: period }
            """
        );

        var spreads = results.LifeExpectancies.Values.Select(one => one.Simulated!.StandardDeviation).ToList();
        Near.Relative(spreads[0], spreads[1], 0.03);
    }

    [Fact]
    public async Task A_backtest_may_not_know_its_answer_and_scores_a_table_and_a_model_on_the_same_cells()
    {
        const string Table = "  table: { model: table, file: gompertz.csv, year: 2000, improvement: { basis: lc } }";
        const string Backtest =
            "backtests: { past: { bases: [lc, table], population: denmark, until: 2010, paths: 100 } }";
        var refusal = await workspace.Refusal($"{Cli.Denmark}\n{Table}\n{Backtest}");
        Near.Says(refusal, "basis 'table' is built on 'lc', which is fitted up to 2012");

        var results = await workspace.Results($"{Cli.Denmark.Replace("1974-2012", "1974-2004")}\n{Table}\n{Backtest}");
        Assert.All(results.Backtests["past"].Bases.Values.Select(basis => basis["male"]), scores =>
        {
            Assert.Equal(new AgeRange(50, 95).Each(), scores.ByAge.Keys);
            Assert.Equal([1, 2, 3, 4, 5, 6], scores.ByHorizon.Keys);
            Assert.Equal([2004], scores.Origins.Keys);
        });
    }

    [Theory]
    [MemberData(nameof(EquivalenceTests.Models), MemberType = typeof(EquivalenceTests))]
    public void Every_kind_that_reads_deaths_notices_the_pandemic(string model)
    {
        // The sample data, nine years later.
        foreach (var file in (string[])["denmark.csv", "company.csv"])
        {
            var lines = File.ReadAllLines(workspace[file]);
            workspace.Write(
                file,
                string.Join('\n', [lines[0], .. lines[1..].Select(line => $"{int.Parse(line[..4]) + 9}{line[4..]}")])
            );
        }

        var text = $"{Recipes.Start(model)}  own: {Recipes.Basis(model)}".Replace("-2012", "-2021");
        var bundle = StudyBundle.Load(workspace.Write("test.yaml", text));
        var study = StudyReader.Read(bundle.Study);
        var warnings = StudyInputs.Read(study, bundle.Files).Problems.Warnings;
        var own = study.Bases["own"];
        var reader = own.Reads.Populations.Count > 0 ? "own" : own.BuiltOn[0];
        var isWarned = warnings.Exists(warning =>
            warning.ToString().StartsWith($"bases.{reader}: The fit gives full weight to the pandemic years 2020, 2021")
        );
        var isModelled = own is ProjectedBasisSpec { Weights.Excess: not null };
        Assert.NotEqual(isModelled, isWarned);
    }

    [Fact]
    public async Task An_experiences_percentage_is_the_one_to_give_the_table()
    {
        var results = await workspace.Results(
            """
            populations: { denmark: { file: denmark.csv } }
            bases:
              whole: { model: table, file: gompertz.csv, year: 2010 }
              part: { model: table, file: gompertz.csv, year: 2010, percentage: 90% }
            experiences:
              whole: { basis: whole, population: denmark, ages: 60-90, years: 2010-2012 }
              part: { basis: part, population: denmark, ages: 60-90, years: 2010-2012 }
            """
        );

        var whole = results.Experiences["whole"]["male"].Percentage!;
        var part = results.Experiences["part"]["male"].Percentage!;
        Near.Each([whole.Value, whole.Lower, whole.Upper], [part.Value, part.Lower, part.Upper], 1e-6);
    }

    [Fact]
    public async Task The_example_in_the_manual_runs_and_warns_only_of_the_table_that_does_not_know_its_history()
    {
        var outcome = await Cli.Run("run", Repository.PathOf("examples/history/study.yaml"), "--out", workspace["out"]);
        Assert.Equal(0, outcome.Code);
        var results = ResultsJson.Read(File.ReadAllBytes(workspace["out/results.json"]));
        Assert.StartsWith(
            "bases.from-2000:",
            Assert.Single(results.Warnings, warning => warning.Contains("long-term rate starts"))
        );
    }

    public void Dispose() => workspace.Dispose();

    private static AgeYearGrid Today { get; } = Given.LeeCarter.Central(2013)[Sex.Male];

    private static string Fund(string date, string bases, string more) =>
        $"valuations: {{ fund: {{ members: old.csv, date: {date}, interest: 2%, bases: [{bases}], {more} }} }}";

    private static string Warnings(StudyResults results) => string.Join('\n', results.Warnings);

    private double Exported(string basis, int age, int year)
    {
        var rows = File.ReadLines(workspace[$"out/tables/{basis}-male.csv"]).Select(line => line.Split(',')).ToList();
        return double.Parse(rows.Single(row => row[0] == $"{age}")[Array.IndexOf(rows[0], $"{year}")]);
    }
}
