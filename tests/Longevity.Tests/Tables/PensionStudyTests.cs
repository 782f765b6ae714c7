using Longevity.Actuarial;

namespace Longevity.Tests.Tables;

public sealed class PensionStudyTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task The_worked_example_in_the_manual_holds()
    {
        workspace.Write("t.csv", "age,q\n64,0.1\n65,0.2\n66,0.5\n67,1");
        workspace.Write(
            "m.csv",
            "id,sex,age,pension,start_age,escalation,guarantee,spouse_fraction,spouse_age,segment\n"
                + "A,M,64,1000,65,10%,2,50%,65,staff\nB,F,67,10,,,,,,board"
        );
        var results = await workspace.Results(
            "bases: { t: { model: table, file: t.csv, year: 2025 } }\n"
                + "valuations: { v: { members: m.csv, date: 2025-01-01, interest: 10%, bases: t } }"
        );
        var liability = results.Valuations["v"].Bases["t"];
        Near.Each([10, 1034, 1156.76, 479.16], liability.CashFlows, 1e-9);
        Near.Each(
            [2256, 2256, 10, 2266],
            [
                liability.Segments!["staff"].BestEstimate,
                liability.Sexes!["male"].BestEstimate,
                liability.Segments["board"].Sexes!["female"].BestEstimate,
                liability.BestEstimate,
            ],
            1e-9
        );
    }

    [Fact]
    public async Task A_table_has_no_distribution_until_a_model_improves_it_and_lifetimes_add_to_that()
    {
        workspace.Write(
            "t.csv",
            $"age,q\n{string.Concat(Enumerable.Range(40, 71).Select(age => $"{age},{2e-5 * Math.Pow(1.1, age)}\n"))}"
        );
        await File.WriteAllLinesAsync(
            workspace["few.csv"],
            File.ReadLines(workspace["plain.csv"]).Take(51),
            Repository.Cancel
        );
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 1000 }
            {{Cli.Denmark}}
              fixed: { model: table, file: t.csv, year: 2013, improvement: 1.5% }
              moving: { model: table, file: t.csv, year: 2013, improvement: { basis: lc }, long_term_rate: 1% }
            life_expectancies:
              fixed: { basis: fixed, sex: male, age: 65, year: 2013 }
              grid: { basis: moving, sex: male, ages: [65, 85], years: 2013-2015, table: period }
            valuations: { v: { members: few.csv, date: 2013-06-30, interest: 2%, frequency: 12, bases: [fixed, moving], random_lifetimes: true } }
            """
        );
        var certain = results.LifeExpectancies["fixed"];
        var grid = results.LifeExpectancies["grid"].Grid!;
        var bases = results.Valuations["v"].Bases;

        Assert.Equal((0, certain.Value), (certain.Simulated!.Paths, certain.Simulated.Quantiles["0.995"]));
        Assert.Contains(results.Warnings, warning =>
            warning.StartsWith("bases.fixed: This basis has no distribution", StringComparison.Ordinal)
        );
        Assert.True(certain.ClosingAges![100].Change < 0);
        Assert.Equal(0, grid[85][2013].Simulated!.StandardDeviation, 1e-10);
        Assert.True(grid[85][2015].Simulated!.StandardDeviation > 0.01);
        Assert.Equal(0, bases["fixed"].SimulatedTrendOnly!.StandardDeviation);
        Assert.True(
            bases["moving"].Simulated!.StandardDeviation > 1.5 * bases["moving"].SimulatedTrendOnly!.StandardDeviation
        );
    }

    [Fact]
    public async Task A_series_of_conversion_rates_uses_observed_rates_for_the_past()
    {
        workspace.Write(
            "f.csv",
            $"age,married,spouse_age\n{string.Concat(Enumerable.Range(60, 40).Select(age => $"{age},{140 - age}%,{age - 2.5}\n"))}"
        );
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark.Replace("2012 }", "2012, closure: none }")}}
            conversion_rates:
              past: { basis: lc, sex: male, age: 65, years: [1990, 2030], table: period, interest: 0% }
              born: { basis: lc, sex: male, age: 65, generations: 1950-1951, interest: 3.5%, spouse_fraction: 60%, family: { file: f.csv }, target_rate: 6.8% }
            life_expectancies: { later: { basis: lc, sex: male, age: 65, year: 2030, table: period } }
            experiences: { own: { basis: lc, population: denmark, ages: 60-94 } }
            """
        );
        var alive = 1.0;
        var observed =
            1
            + Enumerable
                .Range(65, 31)
                .Sum(age => alive *= Math.Exp(-Given.Denmark.Of(Sex.Male).DeathRate(age, 1990) ?? 0));

        Near.Each(
            [1 / observed, 1 / (results.LifeExpectancies["later"].Value + 0.5)],
            results.ConversionRates["past"].Grid![65].Values.Select(cell => cell.Value),
            1e-14
        );
        Assert.True(
            results.ConversionRates["born"].Grid![65][2016].FairAge
                > results.ConversionRates["born"].Grid![65][2015].FairAge
        );

        // A Poisson fit expects exactly the deaths that it saw at each age.
        Assert.All(results.Experiences["own"]["female"].Bands.Values, band => Assert.Equal(1, band.Ratio, 1e-9));
    }

    [Fact]
    public async Task A_basis_built_on_itself_is_refused() =>
        Assert.Contains(
            "built on itself",
            await workspace.Refusal(
                "bases:\n  a: { model: table, file: t, improvement: { basis: b } }\n"
                    + "  b: { model: table, file: t, improvement: { basis: a } }"
            )
        );

    public void Dispose() => workspace.Dispose();
}
