using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Models;
using Longevity.Studies.Bases;

namespace Longevity.Tests.Models;

public sealed class ModelStudyTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task Only_fits_to_the_same_cells_and_likelihood_are_ranked_and_valuations_show_the_spread()
    {
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark}}
              apc: { model: apc, population: denmark, ages: 40-95, years: 1974-2012 }
              cbd: { model: cbd, population: denmark, ages: 40-95, years: 1974-2012 }
              clipped: { model: apc, population: denmark, ages: 40-95, years: 1974-2012, clip_cohorts: 3 }
            valuations: { v: { members: plain.csv, date: 2013-01-01, interest: 2%, bases: [lc, cbd, clipped] } }
            """
        );
        Assert.Equal(["female", "male"], results.ModelComparisons.Select(comparison => comparison.Sex));
        Assert.All(results.ModelComparisons, comparison =>
            Assert.Equal(["apc", "lc"], comparison.Ranking.Select(fit => fit.Basis).Order(StringComparer.Ordinal))
        );
        var estimates = results.Valuations["v"].Bases.Values.Select(liability => liability.BestEstimate).ToList();
        Assert.Equal(estimates.Max() - estimates.Min(), results.Valuations["v"].ModelRisk?.Spread);
        var fit = (ProjectedResult)results.Bases["lc"]["male"];
        Near.Relative(
            fit.Deviance,
            fit.Residuals!.Cells.Values.SelectMany(row => row).Sum(residual => residual * residual) ?? 0,
            1e-9
        );
    }

    [Fact]
    public async Task A_backtest_matches_a_plain_count_and_rolling_origins_are_refits()
    {
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark}}
              early: { model: lee-carter, population: denmark, ages: 40-95, years: 1974-2002 }
            backtests:
              once: { bases: [early], paths: 20000 }
              rolling: { bases: [lc], origins: [2002, 2011], paths: 200 }
            """
        );
        var basis = ModelBasis.Fit(MortalityModel.LeeCarter, Given.Denmark, new(40, 95), new(1974, 2002));
        var central = basis.Central(2012)[Sex.Male];
        var sigma = basis.Projection.Summaries(Sex.Male)[0].Summary.Volatility;
        var loading = basis.Fits[Sex.Male].Predictor.Period[0].Loading;
        var cells = (
            from age in Enumerable.Range(40, 56)
            from year in Enumerable.Range(2003, 10)
            let m = Given.Denmark.Of(Sex.Male).DeathRate(age, year) ?? 0
            select (
                Error: central[age, year] - 1 + Math.Exp(-m),
                Score: Math.Log(m / -Math.Log(1 - central[age, year]))
                    / (loading[age - 40] * sigma * Math.Sqrt(year - 2002))
            )
        ).ToList();
        var once = results.Backtests["once"].Bases["early"]["male"];
        var rolling = results.Backtests["rolling"].Bases["lc"]["male"];

        Near.Relative(cells.Average(cell => cell.Error * cell.Error), once.Mse, 1e-10);
        Assert.Equal(((2 * cells.Count(cell => cell.Error > 0)) - 560) / Math.Sqrt(560), once.SignTest, 1e-12);
        Assert.InRange(
            once.Outliers ?? 0,
            cells.Count(cell => Math.Abs(cell.Score) > 1.70),
            cells.Count(cell => Math.Abs(cell.Score) > 1.59)
        );
        Assert.Equal(56, once.ExpectedOutliers ?? 0, 1e-9);
        Assert.Equal(once.Mse, rolling.Origins[2002].Mse);

        // From 2011 the horizon is one year.
        Assert.Equal((56, 616, 112), (rolling.Origins[2011].Cells, rolling.Cells, rolling.ByHorizon[1].Cells));
        Assert.Equal(
            basis.Value(new LifeExpectancy(new(Sex.Male, 65, 2012, TableKind.Period))),
            once.Origins[2002].LifeExpectancy!.Forecast.Values[^1] ?? 0,
            1e-10
        );
    }

    [Fact]
    public async Task Three_years_of_data_run_with_warnings_and_two_are_refused()
    {
        var study =
            $"simulation: {{ paths: 200 }}\n{Cli.Denmark.Replace("1974-2012", "2010-2012")}\n"
            + $"valuations: {{ v: {{ members: plain.csv, date: 2025-01-01, interest: 2%, bases: [lc] }} }}";
        Near.Says(await workspace.Refusal(study.Replace("2010-2012", "2011-2012")), "line 5", "at least 3");
        Near.Says(
            await workspace.Refusal(study.Replace("lee-carter", "lee-carter, period: 'arima(2,1,1)'")),
            "needs at least 6 values"
        );
        Near.Says(
            string.Join('\n', (await workspace.Results(study)).Warnings),
            "short for the horizon",
            "12 years before the valuation date",
            "rise without end"
        );
    }

    [Fact]
    public async Task Pandemic_years_at_full_weight_give_a_warning()
    {
        var later = File.ReadLines(workspace["denmark.csv"])
            .Select(line => int.TryParse(line[..4], out var year) ? $"{year + 10}{line[4..]}" : line)
            .ToList();
        await File.WriteAllLinesAsync(workspace["denmark.csv"], later, Repository.Cancel);
        var study = Cli.Denmark.Replace("1974-2012", "1984-2022");
        Assert.Contains((await workspace.Results(study)).Warnings, warning =>
            warning.Contains("pandemic years 2020, 2021, 2022", StringComparison.Ordinal)
        );
        Assert.Empty(
            (
                await workspace.Results(
                    study.Replace("2022 }", "2022, exclude_years: 2020-2021, year_weights: { 2022: 50% } }")
                )
            ).Warnings
        );
    }

    [Fact]
    public async Task Bootstrap_refits_that_fail_are_counted_and_reported()
    {
        // Age 60 has two deaths in all, so some redrawn histories have none.
        var rows =
            from year in Enumerable.Range(0, 9)
            from age in Enumerable.Range(60, 6)
            select $"{2000 + year},{age},{(age == 60 ? (year is 3 or 5 ? 1 : 0) : 400 - (20 * year) + (5 * age))},9000\n";
        workspace.Write("p.csv", $"year,age,deaths,exposure\n{string.Concat(rows)}");
        var results = await workspace.Results(
            """
            simulation: { paths: 1000 }
            populations: { p: { file: p.csv, sex: male } }
            bases: { lc: { model: lee-carter, population: p, uncertainty: bootstrap, closure: none } }
            life_expectancies: { e: { basis: lc, sex: male, age: 61, year: 2009 } }
            """
        );
        var simulated = results.LifeExpectancies["e"].Simulated!;
        Assert.Equal(1000, simulated.Paths + simulated.FailedRefits);
        Assert.Equal(Math.Exp(-2), simulated.FailedRefits / 1000.0, 0.035);
        Assert.Contains(results.Warnings, warning =>
            warning.Contains($"{simulated.FailedRefits} of 1,000 refits", StringComparison.Ordinal)
        );
    }

    public void Dispose() => workspace.Dispose();
}
