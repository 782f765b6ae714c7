using Longevity.Actuarial;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Kinds.AgePeriodCohort;

namespace Longevity.Tests.Bases;

/// <summary>
/// On synthetic deaths with no chance in them: 2% fewer each year, and an excess that rises with age.
/// </summary>
public sealed class PandemicTests : IDisposable
{
    private const string Start = "populations: { p: { file: p.csv } }\nbases:";
    private const string Model = "model: lee-carter, population: p";
    private readonly Workspace workspace = new();

    public PandemicTests()
    {
        var rows =
            from year in new YearRange(1990, 2021).Each()
            from age in new AgeRange(50, 95).Each()
            from sex in "FM"
            select $"{year},{age},{sex},{1e6 * Trend(age, year) * Math.Exp(Excess(age, year))},1000000";
        workspace.Write("p.csv", string.Join('\n', rows.Prepend("year,age,sex,deaths,exposure")));
        workspace.Write("old.csv", "id,sex,age,pension\n1,F,60,1000\n2,M,80,1000");
    }

    [Fact]
    public async Task The_excess_is_recovered_and_then_decays_to_its_permanent_share()
    {
        var results = await workspace.Results(
            $"{Start} {{ b: {{ {Model}, excess: {{ years: 2020-2021, decay: 50%, permanent: 20% }} }} }}"
        );
        var q = results.Bases["b"]["male"].Rates[75].Central!;
        foreach (
            var (year, excess) in new[]
            {
                (2019, 0),
                (2020, Excess(75, 2020)),
                (2023, Excess(75, 2021) * (0.2 + (0.8 * 0.25))),
                (2050, 0.2 * Excess(75, 2021)),
            }
        )
        {
            Near.Relative(1 - Math.Exp(-Trend(75, year) * Math.Exp(excess)), q.Values[year - q.First]!.Value, 0.003);
        }

        // The synthetic trend is as fast at 95 as at 50, which no country's has been.
        Assert.Collection(
            results.Warnings,
            warning => Assert.Contains("Official projections give a gain", warning),
            warning => Assert.Contains("Mortality at 95 improves by 2.0%", warning)
        );
    }

    [Fact]
    public async Task The_warning_gives_the_figure_without_those_years_also_for_a_table_on_the_model()
    {
        workspace.Write(
            "t.csv",
            "age,q\n"
                + string.Concat(
                    new AgeRange(50, 115).Each().Select(age => $"{age},{1 - Math.Exp(-Trend(age, 2015))}\n")
                )
        );
        const string Table = "model: table, file: t.csv, year: 2015, improvement";
        var results = await workspace.Results(
            $$"""
            {{Start}}
              with: { {{Model}} }
              without: { {{Model}}, exclude_years: [2020-2021] }
              table-with: { {{Table}}: { basis: with } }
              table-without: { {{Table}}: { basis: without } }
            valuations: { v: { members: old.csv, date: 2022-01-01, interest: 2%, bases: [with, without, table-with, table-without] } }
            """
        );
        var expected = results
            .Valuations["v"]
            .Bases.Chunk(2)
            .Select(pair =>
                $"bases.{pair[0].Key}: Without the pandemic years, the best estimate of 'v' would be "
                + $"{Figures.Money(pair[1].Value.BestEstimate)}"
            );
        Assert.Equal(
            expected,
            results
                .Warnings.Where(warning => warning.Contains("Without the"))
                .Select(warning => warning.Split(", or")[0])
        );
    }

    [Fact]
    public async Task The_recommended_basis_is_its_recipe_and_sees_through_the_pandemic()
    {
        const string Fund = "valuations: { v: { members: old.csv, date: 2022-01-01, interest: 2%, bases: [b] } }";
        var own = await workspace.Results(
            $"{Start} {{ b: {{ model: recommended, population: p, edition: 1 }} }}\n{Fund}"
        );
        var recipe = ((ModelResult)own.Bases["b"]["male"]).Recipe!.Select(key => $"{key.Key}: {key.Value}");
        var pinned = await workspace.Results($"{Start} {{ b: {{ {string.Join(", ", recipe)} }} }}\n{Fund}");
        Assert.Equal(own.Valuations["v"].Bases["b"].BestEstimate, pinned.Valuations["v"].Bases["b"].BestEstimate);
        var q = own.Bases["b"]["male"].Rates[75].Central!;
        Near.Relative(1 - Math.Exp(-Trend(75, 2045)), q.Values[2045 - q.First]!.Value, 0.01);
    }

    [Fact]
    public async Task A_later_year_that_comes_as_forecast_changes_no_value()
    {
        const string Study = $$"""
            {{Start}}
              drifting: { {{Model}}, drift_half_life: 4, jump_off: smoothed, excess: { years: 2020-2021, permanent: 20% } }
              steady: { {{Model}}, excess: { years: 2020-2021, permanent: 20% } }
            valuations: { v: { members: old.csv, date: 2023-01-01, interest: 2%, bases: [drifting, steady] } }
            """;
        var before = await workspace.Results(Study);
        var rows =
            from age in new AgeRange(50, 95).Each()
            from sex in "FM"
            select $"\n2022,{age},{sex},{1e6 * Trend(age, 2022) * Math.Exp(0.8 * Excess(age, 2021))},1000000";
        File.AppendAllText(workspace["p.csv"], string.Concat(rows));
        var after = await workspace.Results(Study);
        foreach (var (name, basis) in before.Valuations["v"].Bases)
            Near.Relative(basis.BestEstimate, after.Valuations["v"].Bases[name].BestEstimate, 1e-3);
    }

    [Fact]
    public async Task A_backtest_can_start_within_the_excess_and_says_when_an_origin_is_excluded()
    {
        var results = await workspace.Results(
            $$"""
            {{Start}}
              with: { {{Model}}, excess: { years: 2020-2021 } }
              without: { {{Model}}, exclude_years: [2020-2021] }
            backtests: { t: { bases: [with, without], origins: [2019, 2020], paths: 50 } }
            """
        );
        Assert.Equal([2019, 2020], results.Backtests["t"].Bases["with"]["male"].Origins.Keys);
        Near.Says(string.Join('\n', results.Warnings), "'without' gives 2020 no weight", "include the pandemic's");
    }

    [Fact]
    public async Task A_backtest_gives_the_recommended_basis_its_thirty_years_up_to_each_origin()
    {
        var results = await workspace.Results(
            """
            populations: { denmark: { file: denmark.csv } }
            bases:
              own: { model: recommended, population: denmark }
              stated: { model: recommended, population: denmark, years: 1976-2012 }
              short: { model: lee-carter, population: denmark, ages: 50-95, years: 1998-2012 }
            backtests: { t: { bases: [own, stated, short], origins: [2005], paths: 50 } }
            """
        );
        var scores = results.Backtests["t"].Bases;
        Assert.Equal(scores["stated"]["male"].Mse, scores["own"]["male"].Mse);
        var warning = Assert.Single(results.Warnings, one => one.StartsWith("backtests.", StringComparison.Ordinal));
        Near.Says(warning, "'short' is fitted to only 1998-2005");
    }

    [Fact]
    public async Task A_long_term_rate_on_an_average_has_the_risk_that_it_has_on_the_parts()
    {
        const string Cells = "population: denmark, ages: 55-89, excess: { years: 2011-2012 }";
        const string LongTerm = "long_term_rate: 1.5%, convergence_years: 5";
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 2000 }
            populations: { denmark: { file: denmark.csv } }
            bases:
              lc: { model: lee-carter, {{Cells}} }
              apc: { model: apc, clip_cohorts: 3, {{Cells}} }
              lc-long: { model: lee-carter, {{Cells}}, {{LongTerm}} }
              apc-long: { model: apc, clip_cohorts: 3, {{Cells}}, {{LongTerm}} }
              outside: { model: average, of: [lc, apc], {{LongTerm}} }
              inside: { model: average, of: [lc-long, apc-long] }
            stresses: { var: { type: one-year-var, paths: 1000, level: 90% } }
            valuations: { v: { members: old.csv, date: 2013-01-01, interest: 2%, bases: [outside, inside], stresses: [var] } }
            """
        );
        var outside = results.Valuations["v"].Bases["outside"];
        var inside = results.Valuations["v"].Bases["inside"];
        Near.Relative(inside.Simulated!.StandardDeviation, outside.Simulated!.StandardDeviation, 0.1);
        Near.Relative(inside.Stresses!["var"].Capital, outside.Stresses!["var"].Capital, 0.15);
    }

    [Fact]
    public async Task A_fit_that_misses_its_data_by_far_is_warned_of()
    {
        // Every other age has a fifth more deaths, which a line in age cannot follow.
        var rows =
            from year in new YearRange(1990, 2010).Each()
            from age in new AgeRange(50, 95).Each()
            select $"{year},{age},M,{1e6 * Trend(age, year) * (1 + (0.2 * (age % 2)))},1000000";
        workspace.Write("p.csv", string.Join('\n', rows.Prepend("year,age,sex,deaths,exposure")));
        var results = await workspace.Results(
            $"{Start} {{ line: {{ model: cbd, population: p }}, free: {{ {Model} }} }}"
        );
        var warning = Assert.Single(results.Warnings, one => one.Contains("times as much as chance allows"));
        Assert.StartsWith("bases.line:", warning);
    }

    public void Dispose() => workspace.Dispose();

    private static double Trend(int age, int year) =>
        0.012 * Math.Exp((0.1 * (age - 65)) - (0.02 * (year - 1990)) + (1e-4 * (year % 2)));

    private static double Excess(int age, int year) => year < 2020 ? 0 : (year - 2019) * 0.1 * (age - 25) / 50;
}
