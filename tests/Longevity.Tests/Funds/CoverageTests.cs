using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Studies.Valuations;

namespace Longevity.Tests.Funds;

/// <summary>Ages below the fitted ones, and a table for each kind of life.</summary>
public class CoverageTests
{
    private const string Table = "table: { model: table, file: table.csv, year: 2012 }";
    private const string Sample =
        "members: members.csv, date: 2013-01-01, interest: 2%, children_until: 21, spouses: { age_difference: 3 }";

    [Theory]
    [InlineData(QFromM.Exponential)]
    [InlineData(QFromM.Linear)]
    public void Young_ages_follow_the_first_fitted_age_on_every_path(QFromM rule)
    {
        var fitted = ModelBasis.Fit(
            MortalityModel.LeeCarter,
            Given.Denmark,
            new(40, 95),
            new(1974, 2012),
            new() { QFromM = rule }
        );
        var basis = new YoungAges(
            fitted,
            YoungAges.RatiosOf(fitted.Domain, Given.Denmark, new Dictionary<int, double>()),
            rule
        );
        var window = RateWindow.Rectangle(0, new(2013, 2050));
        var own = fitted.Paths(window).Simulate(new(1, "lc", 3))!;
        var extended = basis.Paths(window).Simulate(new(1, "lc", 3))!;
        var men = Given.Denmark.Of(Sex.Male);
        Assert.All([0, 9, 39], age =>
            Near.Relative(
                rule.ToM(own[Sex.Male][40, 2040]) * Recent(age) / Recent(40),
                rule.ToM(extended[Sex.Male][age, 2040]),
                1e-9
            )
        );
        Assert.Equal(own[Sex.Male][70, 2040], extended[Sex.Male][70, 2040]);
        Assert.Equal(40, basis.Central(2020)[Sex.Male].Ages.First);

        double Recent(int age) =>
            Enumerable.Range(2003, 10).Sum(year => men.Deaths[age, year])
            / Enumerable.Range(2003, 10).Sum(year => men.Exposure[age, year]);
    }

    [Fact]
    public void An_age_with_no_deaths_is_pooled_with_its_neighbours()
    {
        var ages = new AgeRange(35, 45);
        var years = new YearRange(2000, 2009);
        var data = new MortalityData(
            AgeYearGrid.Of(ages, years, (age, _) => age == 37 ? 0 : age - 34),
            AgeYearGrid.Of(ages, years, (age, _) => age == 35 ? 0 : 1000)
        );
        var domain = new BasisDomain([Sex.Male], new(40, 120), years, 45);
        var ratios = YoungAges.RatiosOf(
            domain,
            new(new Dictionary<Sex, MortalityData> { [Sex.Male] = data }),
            new Dictionary<int, double>()
        );
        Near.Each([2 / 6.0, (2 + 0 + 4) / 3.0 / 6, 4 / 6.0, 5 / 6.0], ratios[Sex.Male], 1e-12);
    }

    [Fact]
    public async Task Lives_below_a_table_give_one_message_that_names_the_youngest()
    {
        using var workspace = WithTable();
        workspace.Write("m.csv", "sex,age,pension,start_age\nM,70,1,\nM,45,1,65\nF,31,1,65\nF,38,1,65");
        var message = await workspace.Refusal(
            $"bases: {{ {Table} }}\nvaluations: {{ v: {{ members: m.csv, date: 2013-01-01, interest: 2%, bases: "
                + $"[table] }} }}"
        );
        Near.Says(
            Assert.Single(message.Split('\n'), line => line.StartsWith("error", StringComparison.Ordinal)),
            "line 4",
            "from 31",
            "3 rows",
            "model: combined"
        );
    }

    [Fact]
    public async Task One_basis_in_every_role_is_that_basis_and_two_models_move_apart()
    {
        var results = await Cli.Results(
            $$"""
            simulation: { paths: 500 }
            {{Cli.Denmark}}
              copy: { model: lee-carter, population: denmark, ages: 40-95, years: 1974-2012 }
              same: { model: combined, members: lc, before_start: lc, spouses: lc }
              apart: { model: combined, members: lc, spouses: copy }
            stresses: { trend: { type: scale, improvement: 30%, age_shift: -1 }, life: { type: solvency2-life }, year: { type: one-year-var, paths: 100 } }
            valuations: { v: { {{Sample}}, bases: [lc, same, apart], stresses: [trend, life, year], risk_margin: true } }
            """
        );
        var bases = results.Valuations["v"].Bases;
        Near.Each(Figures(bases["lc"]), Figures(bases["same"]), 1e-2);
        Near.Relative(bases["lc"].Stresses!["trend"].Capital, bases["apart"].Stresses!["trend"].Capital, 1e-10);
        Assert.True(bases["apart"].Simulated!.StandardDeviation < bases["lc"].Simulated!.StandardDeviation);
        Assert.Contains(results.Warnings, warning =>
            warning.StartsWith("bases.apart", StringComparison.Ordinal)
            && warning.Contains("independent", StringComparison.Ordinal)
        );

        static double[] Figures(LiabilityResult fund) =>
            [
                fund.BestEstimate,
                fund.Simulated!.Quantiles["0.995"],
                fund.RiskMargin ?? 0,
                .. fund.Stresses!.Values.Select(stress => stress.Capital),
            ];
    }

    [Fact]
    public async Task Each_part_is_stressed_from_its_own_year_and_one_with_no_risk_is_named()
    {
        using var workspace = WithTable();
        workspace.Write("m.csv", "sex,age,pension,segment\nM,70,1000,ill\nF,65,1000,staff");
        workspace.Write("ill.csv", "sex,age,pension\nM,70,1000");
        workspace.Write("staff.csv", "sex,age,pension\nF,65,1000");
        const string Terms = "date: 2013-01-01, interest: 2%, stresses: [trend, year]";
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 200 }
            {{Cli.Denmark}}
              {{Table.Replace("2012", "2000")}}
              all: { model: combined, members: lc, segments: { Ill: table, sick: table } }
            stresses: { trend: { type: scale, extra_improvement: 1% }, year: { type: one-year-var, paths: 50 } }
            valuations:
              whole: { members: m.csv, bases: [all], {{Terms}} }
              ill: { members: ill.csv, bases: [table], {{Terms}} }
              staff: { members: staff.csv, bases: [lc], {{Terms}} }
            """
        );
        var whole = results.Valuations["whole"].Bases["all"];
        var ill = results.Valuations["ill"].Bases["table"];
        var staff = results.Valuations["staff"].Bases["lc"];
        Near.Relative(
            ill.Stresses!["trend"].Capital + staff.Stresses!["trend"].Capital,
            whole.Stresses!["trend"].Capital,
            1e-10
        );
        Near.Relative(staff.Stresses["year"].Capital, whole.Stresses["year"].Capital, 1e-8);
        Near.Relative(ill.BestEstimate + staff.Simulated!.Mean, whole.Simulated!.Mean, 1e-10);
        Near.Says(
            string.Join('\n', results.Warnings),
            "'table' has no distribution",
            "'table' cannot be fitted again",
            "segment 'sick'"
        );
    }

    [Fact]
    public async Task A_file_that_version_0_1_valued_gives_the_same_figures()
    {
        var results = await Cli.Results(
            $"{Cli.Denmark}\nstresses: {{ s: {{ type: solvency2-longevity }} }}\n"
                + $"valuations: {{ v: {{ members: plain.csv, date: 2013-01-01, interest: 2%, bases: [lc], "
                + $"stresses: [s], risk_margin: true }} }}"
        );
        var fund = results.Valuations["v"].Bases["lc"];
        Near.Each(
            [2288371300.36, 204673146.09, 119975113.49, 200099862.31],
            [fund.BestEstimate, fund.RiskMargin ?? 0, fund.OneMoreYear!.Cost, fund.Stresses!["s"].Capital],
            1
        );
        Assert.Contains("on the defaults", Assert.Single(results.Warnings));
    }

    private static Workspace WithTable()
    {
        var workspace = new Workspace();
        workspace.Write(
            "table.csv",
            "age,q\n"
                + string.Concat(
                    Enumerable.Range(50, 61).Select(age => $"{age},{Math.Min(3e-5 * Math.Pow(1.1, age), 0.9)}\n")
                )
        );
        return workspace;
    }
}
