using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Tests.Stresses;

/// <summary>The standard formula and the risk margin, in closed form on a table of three ages.</summary>
public sealed class RegulationTests : IDisposable
{
    private readonly Workspace workspace = new();

    public RegulationTests()
    {
        workspace.Write("q.csv", "age,q\n60,0.1\n61,0.5\n62,1");
        workspace.Write("m.csv", "sex,age,pension\nM,60,1000");
    }

    // She is paid from his death, so only his earlier death raises the liability. His own pension never starts.
    [Fact]
    public async Task The_catastrophe_is_added_to_the_rated_q()
    {
        workspace.Write(
            "m.csv",
            "sex,age,pension,mortality_rating,spouse_fraction,spouse_age,start_age\nM,60,1000,2,100%,60,70"
        );
        var fund = await Fund("interest: 0%, stresses: [cat]", "stresses: { cat: { type: solvency2-catastrophe } }");
        Assert.Equal(Value(0), fund.BestEstimate, 1e-9);
        Assert.Equal(Value(0.0015) - Value(0), fund.Stresses!["cat"].Capital, 1e-9);

        static double Value(double addition) => 1000 * (0.9 - addition) * (0.2 + addition + 0.5);
    }

    [Theory]
    [InlineData("rule: solvency-uk", 0.04, 0.9, 0.03)]
    [InlineData("interest: 1%", 0.06, 1, 0.01)]
    public async Task The_margin_follows_its_rule_and_its_own_curve(
        string keys,
        double cost,
        double taper,
        double interest
    )
    {
        var fund = await Fund($"interest: 3%, risk_margin: {{ {keys} }}");
        Assert.Equal(Margin(cost, taper, interest), fund.RiskMargin!.Value, 1e-9);
        Assert.Equal(1000 + (900 / 1.03) + (450 / 1.03 / 1.03), fund.BestEstimate, 1e-9);
    }

    [Fact]
    public async Task The_margin_leaves_out_the_volatility_adjustment()
    {
        await File.WriteAllBytesAsync(
            workspace["rfr.xlsx"],
            Excel.Of(null, ("RFR_spot_no_VA", Curve(0.01)), ("RFR_spot_with_VA", Curve(0.03))),
            Repository.Cancel
        );
        var fund = await Fund("interest: { file: rfr.xlsx, sheet: RFR_spot_with_VA }, risk_margin: true");
        Assert.Equal(Margin(0.06, 1, 0.01), fund.RiskMargin!.Value, 1e-9);

        static object?[][] Curve(double rate) =>
            [
                ["maturity", "spot"],
                [1, rate],
                [30, rate],
            ];
    }

    [Fact]
    public async Task A_hedges_margin_on_its_own_curve_is_that_of_a_valuation_on_that_curve()
    {
        const string Instruments =
            "instruments: { f: { type: s-forward, sex: male, age: 60, maturity: 2, notional: 300 }, "
            + "s: { type: longevity-swap, share: 20% } }";
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 200 }
            bases: { t: { model: table, file: q.csv, year: 2020 } }
            valuations:
              own: { members: m.csv, date: 2020-01-01, bases: [t], random_lifetimes: true, interest: 9%, risk_margin: { interest: 1% } }
              plain: { members: m.csv, date: 2020-01-01, bases: [t], random_lifetimes: true, interest: 1% }
            hedges:
              own: { valuation: own, basis: t, {{Instruments}} }
              plain: { valuation: plain, basis: t, {{Instruments}} }
            """
        );
        Assert.Equal(Margin(0.06, 1, 0.01), results.Hedges["own"].RiskMargin.Before, 1e-9);
        Assert.Equal(results.Hedges["plain"].RiskMargin.After, results.Hedges["own"].RiskMargin.After, 1e-9);
    }

    [Theory]
    [InlineData("GBP", "true", true)]
    [InlineData("GBP", "{ rule: before-2027 }", false)]
    [InlineData("EUR", "true", false)]
    public async Task A_study_in_pounds_that_states_no_rule_is_warned(string currency, string margin, bool isWarned)
    {
        var results = await Run($"interest: 3%, risk_margin: {margin}", $"currency: {currency}");
        Assert.Equal(isWarned, results.Diagnostics?.Any(one => one.Code == "risk-margin-rule-not-stated") ?? false);
    }

    // In 2012 nothing has yet been stressed, so a period figure for that year cannot move.
    [Theory]
    [InlineData("lc", false)]
    [InlineData("improved", false)]
    [InlineData("stated", true)]
    public async Task A_stress_on_improvements_leaves_the_years_of_an_excess_alone(string basis, bool moves)
    {
        const string Model = "model: lee-carter, population: denmark, ages: 50-95, excess: { years: 2010-2012 }";
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark.Split("bases:")[0]}}
            bases:
              lc: { {{Model}} }
              stated: { {{Model}}, history_until: 2009 }
              improved: { model: table, file: q.csv, year: 2005, improvement: { basis: lc } }
            stresses: { faster: { type: scale, extra_improvement: 1% } }
            life_expectancies:
              then: { basis: {{basis}}, sex: male, age: 60, year: 2012, table: period, stresses: [faster] }
              later: { basis: {{basis}}, sex: male, age: 60, year: 2013, table: period, stresses: [faster] }
            """
        );
        Assert.Equal(moves, results.LifeExpectancies["then"].Stresses!["faster"].Change > 1e-9);
        Assert.True(results.LifeExpectancies["later"].Stresses!["faster"].Change > 1e-4);
    }

    public void Dispose() => workspace.Dispose();

    // With 20% fewer deaths, q is 0.08 and then 0.4.
    private static double Margin(double cost, double taper, double interest)
    {
        var v = 1 / (1 + interest);
        var now = 1000 * (((0.92 - 0.9) * v) + (((0.92 * 0.6) - 0.45) * v * v));
        var inAYear = 1000 * 0.9 * (0.6 - 0.5) * v;
        return cost * ((now * v) + (taper * inAYear * v * v));
    }

    private async Task<LiabilityResult> Fund(string keys, string sections = "") =>
        (await Run(keys, sections)).Valuations["v"].Bases["t"];

    private Task<StudyResults> Run(string keys, string sections) =>
        workspace.Results(
            $$"""
            bases: { t: { model: table, file: q.csv, year: 2020 } }
            valuations: { v: { members: m.csv, date: 2020-01-01, bases: [t], {{keys}} } }
            {{sections}}
            """
        );
}
