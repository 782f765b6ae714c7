using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Tests.Funds;

namespace Longevity.Tests.Changes;

public class RiskAdjustmentTests
{
    private const string OneLife = """
        simulation: { paths: 20000 }
        bases: { t: { model: table, file: q.csv, year: 2020 } }
        valuations: { v: { members: m.csv, date: 2020-01-01, interest: 0%, bases: [t], risk_adjustment: { confidence: 75% } } }
        """;

    [Fact]
    public void For_one_life_it_is_the_quantile_of_the_years_lived_less_their_mean()
    {
        var results = Years.Start(OneLife, ("m.csv", "sex,age,pension\nM,70,1000")).Complete();
        var fund = results.Valuations["v"].Bases["t"];
        var payments = 0;
        for (var alive = 1.0; alive > 0.25; payments++)
            alive *= 1 - RuledScheme.Q(70 + payments);

        var adjustment = fund.RiskAdjustment!;
        Assert.Equal((1000 * payments) - fund.BestEstimate, adjustment.Amount, 1e-6);
        Assert.Equal(adjustment.Amount, adjustment.Release.Sum(), 1e-6);
        Assert.Equal(["lifetimes"], adjustment.Risks);
        Assert.Contains(results.Diagnostics!, one =>
            one is { Code: "risk-adjustment-without-trend", Severity: Severity.Warning }
        );
    }

    [Theory]
    [InlineData("simulation: { paths: 20000 }", "", "this needs paths")]
    [InlineData("bases: [t],", "bases: [t], random_lifetimes: false,", "Remove this key")]
    public void It_is_refused_without_paths_or_lifetimes(string text, string replacement, string message) =>
        Assert.Contains(
            message,
            Assert
                .Single(
                    Assert.Throws<InvalidInputException>(() => Given.Study(OneLife.Replace(text, replacement))).Problems
                )
                .Message
        );

    [Fact]
    public async Task At_the_risk_margins_confidence_level_it_is_the_risk_margin()
    {
        using var workspace = new Workspace();
        var without = (await workspace.Results(Study(""))).Valuations["v"].Bases["lc"];
        var fund = (
            await workspace.Results(Study($"risk_adjustment: {{ confidence: {without.RiskMarginConfidence} }}"))
        )
            .Valuations["v"]
            .Bases["lc"];
        var adjustment = fund.RiskAdjustment!;
        Assert.Equal(fund.RiskMargin!.Value, adjustment.Amount, 4 * adjustment.StandardError);
        Assert.Equal(without.RiskMarginConfidence!.Value, fund.RiskMarginConfidence!.Value, 0.005);
        Assert.Equal(["trend", "lifetimes"], adjustment.Risks);

        // What is left after a year is in proportion to the capital then, in today's money.
        Near.Relative(
            fund.FutureCapital![1] / 1.03 / fund.FutureCapital[0],
            adjustment.Release.Skip(1).Sum() / adjustment.Amount,
            1e-10
        );

        static string Study(string keys) =>
            $"{Cli.Denmark}\nsimulation: {{ paths: 4000 }}\nvaluations: {{ v: {{ members: plain.csv, date: 2013-01-01, interest: 3%, bases: [lc], risk_margin: {{ cost_of_capital: 2% }}, {keys} }} }}";
    }

    [Fact]
    public void It_brings_in_the_error_in_a_funds_own_level()
    {
        var study = File.ReadAllText(Repository.PathOf("examples/records/study.yaml"));
        var valuation = StudyReader.Read(Given.Text("study.yaml", study)).Valuations.First();
        var adjusted = Given.Study(study.Replace("    date:", "    risk_adjustment: { confidence: 75% }\n    date:"));
        Assert.Contains(adjusted.WithAllBeneath(valuation.Value.Bases[0]), basis =>
            adjusted.Bases[basis].Paths is { HasLevelRisk: true, IsStochastic: true }
        );
    }
}
