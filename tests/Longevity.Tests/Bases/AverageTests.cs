using Longevity.Actuarial.Measures;
using Longevity.Studies.Kinds.Averages;

namespace Longevity.Tests.Bases;

public sealed class AverageTests : IDisposable
{
    private const string Man = "sex: male, age: 60, year: 2013";
    private readonly Workspace workspace = new();

    [Fact]
    public async Task The_centre_has_the_mean_rates_and_each_path_follows_one_part()
    {
        workspace.Write("short.csv", "age,q\n60,0.5\n61,1");
        workspace.Write("long.csv", "age,q\n59,0.1\n60,0.1\n61,0.2\n62,1");
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 20000, quantiles: [0.7, 0.8] }
            bases:
              short: { model: table, male: short.csv, year: 2013 }
              long: { model: table, male: long.csv, year: 2013 }
              mix: { model: average, of: { short: 75%, long: 25% } }
            life_expectancies: { e: { basis: mix, {{Man}} } }
            """
        );
        var expectancy = results.LifeExpectancies["e"];
        Assert.Equal(0.5 + 0.6 + (0.6 * 0.2), expectancy.Value, 1e-12);
        Near.Each([1, 2.12], expectancy.Simulated!.Quantiles.Values, 1e-12);
        Assert.Equal((0.75 * 1) + (0.25 * 2.12), expectancy.Simulated.Mean, 0.015);
    }

    [Fact]
    public async Task An_average_of_twins_is_either_for_young_lives_a_long_term_rate_and_next_years_refit()
    {
        const string LongTerm = "long_term_rate: 1%";
        workspace.Write("young.csv", "id,sex,age,pension,start_age\n1,F,25,1000,65\n2,M,70,1000,65");
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark}}
              twin: { model: lee-carter, population: denmark, ages: 40-95, years: 1974-2012 }
              mix: { model: average, of: [lc, twin] }
              lc-long: { model: lee-carter, population: denmark, ages: 40-95, years: 1974-2012, {{LongTerm}} }
              mix-long: { model: average, of: [lc, twin], {{LongTerm}} }
            stresses: { var: { type: one-year-var, paths: 2000, level: 90% } }
            valuations: { v: { members: young.csv, date: 2013-01-01, interest: 2%, bases: [lc, mix, lc-long, mix-long], stresses: [var] } }
            """
        );
        foreach (var pair in results.Valuations["v"].Bases.Values.Chunk(2))
        {
            Near.Relative(pair[0].BestEstimate, pair[1].BestEstimate, 1e-8);

            // On deaths of their own, the two refits' risks would partly cancel.
            Near.Relative(pair[0].Stresses!["var"].Capital, pair[1].Stresses!["var"].Capital, 0.1);
        }
    }

    [Fact]
    public void Stacking_cancels_opposite_errors_and_gives_a_worse_copy_nothing()
    {
        Near.Each(
            [0.75, 0.25],
            Stacking.Weights([
                [1, 2],
                [-3, -6],
            ]),
            1e-9
        );
        Near.Each(
            [0.8, 0.2, 0],
            Stacking.Weights([
                [1, 0],
                [0, 2],
                [3, 1],
            ]),
            1e-9
        );
    }

    [Fact]
    public async Task An_implausible_model_gets_no_weight_and_is_marked_wherever_it_leads()
    {
        const string Cells = "population: denmark, ages: 55-95, clip_cohorts: 3";
        workspace.Write("old.csv", "id,sex,age,pension\n1,F,60,1000");
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark}}
              wild: { model: m8, pivot_age: 1000, {{Cells}} }
              apc: { model: apc, {{Cells}} }
              cbd: { model: cbd, {{Cells}} }
              stacked: { model: average, of: [wild, apc, cbd], weights: backtest }
              equal: { model: average, of: [wild, apc] }
            valuations: { v: { members: old.csv, date: 2013-01-01, interest: 2%, bases: [wild, stacked, equal] } }
            """
        );
        var parts = ((AverageResult)results.Bases["stacked"]["female"]).Parts;
        Assert.Equal((0, "Its projection is implausible."), (parts["wild"].Weight, parts["wild"].Note));
        Assert.Equal(1, parts.Values.Sum(part => part.Weight), 1e-12);
        Assert.Equal([true, null, true], results.Valuations["v"].Bases.Values.Select(fund => fund.Implausible));
        Assert.Contains(results.Warnings, warning =>
            warning.StartsWith("bases.wild: It has the best BIC", StringComparison.Ordinal)
        );
        Near.Says(
            await File.ReadAllTextAsync(workspace["out/report.html"], Repository.Cancel),
            "Best estimate (implausible)",
            "wild (implausible)",
            "rest on an implausible projection"
        );
    }

    [Theory]
    [InlineData("of: { lc: 50%, other: 30% }", "add up to 80%")]
    [InlineData("of: [lc]", "at least two")]
    [InlineData("of: { lc: 50%, other: 50% }, weights: backtest", "gives weights too")]
    [InlineData("of: [lc, other], weights: backtest", "need 20 years")]
    public async Task A_mistake_is_refused_by_name(string keys, string message) =>
        Assert.Contains(
            message,
            await workspace.Refusal(
                $"{Cli.Denmark}\n  other: {{ model: cbd, population: denmark, years: 2000-2012 }}\n  mix: "
                    + $"{{ model: average, {keys} }}"
            )
        );

    public void Dispose() => workspace.Dispose();
}
