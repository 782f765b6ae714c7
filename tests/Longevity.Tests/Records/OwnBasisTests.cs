using Longevity.Studies.Documents;
using Longevity.Studies.Kinds.Ratings;

namespace Longevity.Tests.Records;

public sealed class OwnBasisTests : IDisposable
{
    private const string Factors = "factors: [sex, segment, pension], pension_bands: [8000, 18000]";
    private const string Members = """
        id,sex,age,pension,segment,tranche,spouse_fraction,spouse_age
        1,M,70,5000,Works,a,0.5,66
        1,M,70,4000,Works,b,0.5,66
        2,F,80,18000,staff,a,,
        3,F,80,7000,staff,a,,
        """;
    private readonly Workspace workspace = new();

    public OwnBasisTests()
    {
        workspace.Write("t.csv", Schemes.Table);
        workspace.Write("h.csv", Schemes.Csv(Schemes.History(3000, 1)));
        workspace.Write("m.csv", Members);
    }

    [Fact]
    public async Task Each_member_and_spouse_is_valued_on_their_own_factors_also_under_a_stress_and_in_a_combined_basis()
    {
        var results = await workspace.Results(
            Study(
                Factors,
                "both: { model: combined, members: own, spouses: t }",
                "bases: [own, both, t], stresses: [less]"
            ) + "\nstresses: { less: { type: scale, intensity: -10% } }"
        );
        var beta = Beta(results);
        var bases = results.Valuations["v"].Bases;
        Near.Relative(Liability(beta), bases["own"].BestEstimate, 1e-10);
        Near.Relative(
            Liability([beta[0] + Math.Log(0.9), .. beta[1..]]),
            bases["own"].Stresses!["less"].Liability,
            1e-10
        );
        Near.Relative(Liability(beta, ratesSpouses: false), bases["both"].BestEstimate, 1e-10);
        Assert.Equal(bases["t"].BestEstimate, bases["own"].WithoutExperience);
        Assert.Equal(bases["t"].BestEstimate, bases["both"].WithoutExperience);
    }

    [Fact]
    public async Task A_factor_can_be_the_members_alone_and_the_run_says_what_that_is_worth()
    {
        // The man is of the smaller segment, and his wife then gets the larger's rates.
        workspace.Write(
            "h.csv",
            Schemes.Csv(
                Schemes
                    .History(4000, 1)
                    .Where((row, i) => row.EndsWith("staff", StringComparison.Ordinal) || i % 2 == 0)
            )
        );
        var shared = await workspace.Results(Study(Factors));
        var alone = await workspace.Results(Study($"{Factors}, members_only: [segment]"));
        var expected = Liability(Beta(alone), wifeIsInWorks: false);
        Near.Relative(expected, alone.Valuations["v"].Bases["own"].BestEstimate, 1e-10);
        Near.Relative(
            expected,
            shared.Diagnostics!.Single(one => one.Code == "spouses-have-members-factors").Effect!.Alternative,
            1e-10
        );
        Assert.DoesNotContain(alone.Diagnostics!, one => one.Code == "spouses-have-members-factors");
        Near.Says(string.Concat(alone.Valuations["v"].Members.Assumptions!), "except for 'segment', which is 'staff'");
    }

    [Fact]
    public async Task The_level_alone_is_mis_estimated_by_its_Poisson_error_and_the_risks_add_in_squares()
    {
        var results = await workspace.Results(
            Study("uncertainty: parameters", "", "bases: [own, t], stresses: [level]")
                + "\nstresses: { level: { type: mis-estimation, level: 95%, paths: 20000 } }\nsimulation: { "
                + "paths: 20000 }"
        );
        var fit = (RatedResult)results.Bases["own"]["male"];
        var own = results.Valuations["v"].Bases["own"];
        var lighter = fit.Coefficients["level"].Estimate - (1.6449 / Math.Sqrt(fit.Deaths));
        var capital = Liability([lighter, 0, 0, 0, 0]) - own.BestEstimate;
        Near.Relative(capital, own.Stresses!["level"].Capital, 0.03);
        Near.Relative(capital, own.Simulated!.Quantiles["0.95"] - own.BestEstimate, 0.03);
        var sources = own.Stresses["level"].Sources!;
        Assert.Null(sources.Trend);
        Near.Relative(
            double.Hypot(sources.Estimates.StandardDeviation, own.LifetimeStandardDeviation!.Value),
            sources.Together.StandardDeviation,
            0.02
        );
        Assert.Contains(results.Warnings, warning => warning.StartsWith("bases.t: Only 'model: experience'"));
    }

    [Fact]
    public async Task On_each_path_the_factors_multiply_the_underlying_path()
    {
        workspace.Write("m.csv", "sex,age,pension,segment\nM,70,20000,works");
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 400 }
            populations: { denmark: { file: denmark.csv }, p: { records: h.csv, {{Schemes.Period}} } }
            bases:
              lc: { model: lee-carter, population: denmark }
              own: { model: experience, basis: lc, population: p, {{Factors}} }
            stresses: { level: { type: mis-estimation, paths: 400, level: 95% } }
            valuations: { v: { members: m.csv, date: 2018-01-01, interest: 0%, bases: [own], stresses: [level] } }
            annuities: { a: { basis: lc, sex: male, age: 70, year: 2018, interest: 0%, term: 2 } }
            """
        );

        // Two payments show the first year's survival on each path, and a second run those two of the member.
        workspace.Write("m.csv", "sex,age,pension,segment,end_age\nM,70,20000,works,72");
        var two = (await workspace.Results(File.ReadAllText(workspace["test.yaml"]))).Valuations["v"].Bases["own"];
        var multiplier = Schemes.Multiplier(Beta(results), isMale: true, inWorks: true, 20000);
        var survival = results.Annuities["a"].Simulated!.Quantiles["0.95"] - 1;
        Near.Relative(20000 * (1 + Math.Pow(survival, multiplier)), two.Simulated!.Quantiles["0.95"], 1e-8);
        var whole = results.Valuations["v"].Bases["own"];
        Assert.Equal(
            whole.Simulated!.StandardDeviation,
            whole.Stresses!["level"].Sources!.Trend!.StandardDeviation,
            1e-6
        );
    }

    [Fact]
    public async Task Against_its_own_basis_every_group_of_a_factor_has_the_deaths_that_it_expects()
    {
        var results = await workspace.Results(Study(Factors) + "\nexperiences: { e: { basis: own, population: p } }");
        foreach (var way in (string[])["segment", "pension"])
        {
            var groups = results
                .Experiences["e"]
                .Values.SelectMany(sex => sex.By![way])
                .GroupBy(one => one.Key, one => one.Value)
                .ToList();
            Assert.True(groups.Count > 1);
            Assert.All(groups, group =>
                Assert.Equal(group.Sum(one => one.Actual), group.Sum(one => one.Expected), 1e-6)
            );
        }
    }

    [Fact]
    public async Task No_group_or_chart_shows_a_few_deaths()
    {
        var rows = Schemes.History(150, 2).Append("999,M,1912-03-01,2009-06-01,2011-05-05,77777,board");
        workspace.Write("h.csv", Schemes.Csv(rows));
        var results = await workspace.Results(
            $$"""
            populations: { denmark: { file: denmark.csv }, p: { records: h.csv, {{Schemes.Period}} } }
            bases:
              t: { model: table, file: t.csv, year: 2010 }
              near: { model: two-population, population: p, reference: denmark, ages: 65-85, years: 2000-2012, factors: 0 }
            experiences: { e: { basis: t, population: p, band: 1 } }
            """
        );
        foreach (var sex in results.Experiences["e"].Values)
        {
            Assert.All(sex.By!.Values.SelectMany(way => way.Values), group => Assert.True(group.Actual >= 5));
            Assert.All(sex.By.Values, way => Assert.Equal(sex.Actual, way.Values.Sum(group => group.Actual)));
        }

        Assert.Contains(results.Experiences["e"]["male"].By!["segment"].Keys, label => label.StartsWith("board + "));
        Assert.All(results.Bases["near"]["male"].Rates.Values, fan => Assert.Null(fan.Observed));
        Assert.DoesNotMatch("77,?777|99–99", File.ReadAllText(workspace["out/report.html"]).Split("</main>")[0]);
    }

    [Theory]
    [InlineData("factors: [segment, site]", "'site:south' follows from 'segment'")]
    [InlineData("factors: [grade]", "nobody died whose grade is 'rare'")]
    [InlineData("factors: [pension], pension_bands: [8000, 9000000]", "'9,000,000 and over'")]
    [InlineData("factors: [flag]", "more than 20 times over")]
    [InlineData("factors: [postcode]", "needs one column headed 'postcode'")]
    public async Task Factors_that_cannot_be_estimated_are_refused(string keys, string message)
    {
        var rows = Schemes
            .History(1500, 1)
            .Select(
                (row, i) =>
                {
                    var isDead = row.Split(',')[4] != "";
                    var site = row.EndsWith("works") ? "south" : "north";
                    var grade = !isDead && i % 50 == 0 ? "rare" : "usual";
                    return $"{row},{site},{grade},{(isDead && i % 90 > 0 ? "y" : "n")}";
                }
            );
        workspace.Write("h.csv", Schemes.Csv(rows, $"{Schemes.Header},site,grade,flag"));
        Assert.Contains(message, await workspace.Refusal(Study(keys).Split("valuations:")[0]));
    }

    [Fact]
    public async Task A_member_whose_value_the_records_lack_is_refused_by_name()
    {
        workspace.Write("m.csv", $"{Members}\n4,M,66,100,Board,a,,");
        Near.Says(
            await workspace.Refusal(Study(Factors)),
            "m.csv, line 6",
            "segment is 'Board'",
            "'staff' and 'works'"
        );
    }

    [Fact]
    public async Task A_pension_that_has_ended_sets_no_band_and_pensions_in_other_units_are_noticed()
    {
        workspace.Write("m.csv", "id,sex,age,pension,segment,tranche,end_age\n1,F,80,7000,staff,a,");
        var alone = await workspace.Results(Study(Factors));
        File.AppendAllText(workspace["m.csv"], "\n1,F,80,9000,staff,bridge,65");
        var bridged = await workspace.Results(Study(Factors));
        Assert.Equal(
            alone.Valuations["v"].Bases["own"].BestEstimate,
            bridged.Valuations["v"].Bases["own"].BestEstimate,
            1e-6
        );

        workspace.Write(
            "m.csv",
            Schemes.Csv(Enumerable.Range(0, 50).Select(i => $"F,70,{90_000 + i},staff"), "sex,age,pension,segment")
        );
        Assert.Contains((await workspace.Results(Study(Factors))).Warnings, warning =>
            warning.Contains("hold 0%, 0%, 100%")
        );
    }

    [Fact]
    public async Task An_effect_that_rests_on_one_death_is_withheld()
    {
        string[] board =
        [
            "9001,M,1932-03-01,2009-06-01,2016-05-05,7000,yard",
            "9002,M,1932-03-01,2009-06-01,,7000,yard",
        ];
        workspace.Write("h.csv", Schemes.Csv([.. Schemes.History(1000, 1), .. board]));
        await workspace.Results(Study("factors: [segment]"));
        Assert.Matches(
            @"yard \(too few deaths to show\)</td>(<td[^>]*></td>){5}",
            File.ReadAllText(workspace["out/report.html"])
        );
    }

    [Fact]
    public async Task One_such_basis_is_not_built_on_another() =>
        Assert.Contains(
            "count twice",
            await workspace.Refusal(Study("", "again: { model: experience, basis: own, population: p }"))
        );

    [Fact]
    public async Task The_example_runs_with_no_warning()
    {
        var outcome = await Cli.Run("run", Repository.PathOf("examples/records/study.yaml"), "--out", workspace["out"]);
        Near.Says(outcome.Out, "what its own mortality does", "Level: the fund's own estimates");
        Assert.DoesNotContain("warning", outcome.Error);
    }

    public void Dispose() => workspace.Dispose();

    private static string Study(string keys, string moreBases = "", string valuation = "bases: [own]") =>
        $$"""
            populations: { p: { records: h.csv, {{Schemes.Period}} } }
            bases:
              t: { model: table, file: t.csv, year: 2010 }
              own: { model: experience, basis: t, population: p, {{keys}} }
              {{moreBases}}
            valuations: { v: { members: m.csv, date: 2018-01-01, interest: 2%, {{valuation}} } }
            """;

    private static double[] Beta(StudyResults results) =>
        [.. ((RatedResult)results.Bases["own"]["male"]).Coefficients.Values.Select(term => term.Estimate)];

    // Payment by payment.
    private static double Liability(double[] beta, bool ratesSpouses = true, bool wifeIsInWorks = true)
    {
        var value = 0.0;
        for (var t = 0; t < 60; t++)
        {
            var husband = Alive(70, t, Schemes.Multiplier(beta, true, true, 9000));
            var wife = Alive(66, t, ratesSpouses ? Schemes.Multiplier(beta, false, wifeIsInWorks, 9000) : 1);
            var women =
                (18000 * Alive(80, t, Schemes.Multiplier(beta, false, false, 18000)))
                + (7000 * Alive(80, t, Math.Exp(beta[0])));
            value += ((9000 * husband) + (4500 * wife * (1 - husband)) + women) / Math.Pow(1.02, t);
        }

        return value;

        static double Alive(int age, int years, double multiplier) =>
            age + years > 120 ? 0 : Math.Exp(-multiplier * Enumerable.Range(age, years).Sum(Schemes.Intensity));
    }
}
