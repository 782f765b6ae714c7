using Longevity.Studies.Kinds.DanishBenchmarks;
using Longevity.Studies.Kinds.DanishCompanies;

namespace Longevity.Tests.Stresses;

public sealed class SolvencyStudyTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task Every_kind_of_fitted_basis_has_a_one_year_value_at_risk_below_its_run_off()
    {
        string[] models = ["renshaw-haberman", "apc", "cbd", "m6", "m7", "m8", "plat", "plat-reduced"];
        workspace.Write(
            "t.csv",
            $"age,q\n{string.Concat(Enumerable.Range(40, 71).Select(age => $"{age},{2e-5 * Math.Pow(1.1, age)}\n"))}"
        );
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 400, quantiles: [95%] }
            {{Cli.Denmark}}
            {{string.Concat(
                models.Select(model =>
                    $"  {model}: {{ model: {model}, population: denmark, sexes: male, ages: 60-89, years: 1985-2012 }}\n"
                )
            )}}
              improved: { model: table, file: t.csv, year: 2012, improvement: { basis: lc } }
            stresses: { high: { type: one-year-var, level: 95%, paths: 200 }, middle: { type: one-year-var, level: 50%, paths: 200 } }
            annuities:
            {{string.Concat(
                models.Concat(["lc", "improved"]).Select(basis =>
                    $"  {basis}: {{ basis: {basis}, sex: male, age: 65, year: 2013, interest: 2%, stresses: [high, middle] }}\n"
                )
            )}}
            """
        );

        Assert.Equal(10, results.Annuities.Count);
        Assert.All(results.Annuities.Values, annuity =>
        {
            var high = annuity.Stresses!["high"];
            var middle = annuity.Stresses["middle"];
            Assert.InRange(
                high.Change,
                middle.Change + 0.01,
                1.3 * (annuity.Simulated!.Quantiles.Values.Single() - annuity.Value)
            );
            Assert.InRange(
                high.Change,
                high.OneYear!.Lower,
                Math.Min(high.OneYear.Upper, high.OneYear.ExpectedShortfall)
            );
            Assert.Equal((0, middle.OneYear!.Mean), (high.OneYear.FailedRefits, high.OneYear.Mean));
        });
    }

    [Fact]
    public async Task A_company_on_a_built_benchmark_gets_the_calibrated_stress_and_its_own_one_year_risk()
    {
        var results = await workspace.Results(
            """
            populations: { denmark: { file: denmark.csv }, third: { pool: [denmark], weights: [0.3] }, company: { pool: [denmark], weights: [0.01] } }
            bases:
              built: { model: danish-benchmark, population: denmark, sector: third }
              own: { model: danish-company, benchmark: built, population: company, tests: false }
            calibrations: { ours: { benchmark: built, paths: 400, level: 95% } }
            stresses:
              calibrated: { type: danish, calibration: ours, company: own }
              estimate: { type: one-year-var, paths: 400, level: 95% }
            valuations: { v: { members: plain.csv, date: 2013-01-01, interest: 2%, bases: [own], stresses: [calibrated, estimate] } }
            """
        );
        var stress = results.Stresses["calibrated"];
        var capital = results.Valuations["v"].Bases["own"].Stresses!;

        Assert.Equal(
            (results.Calibrations["ours"]["unisex"].Level, results.Calibrations["ours"]["unisex"].Trend),
            (stress.Level, stress.Trend)
        );
        Assert.Equal(
            2.6 / Math.Sqrt(5 * results.Bases["own"].Values.Cast<CompanyResult>().Sum(sex => sex.ExpectedDeaths)),
            stress.Poisson,
            1e-12
        );
        Assert.InRange(
            capital["estimate"].Capital,
            0.05 * capital["calibrated"].Capital,
            capital["calibrated"].Capital
        );
    }

    [Fact]
    public async Task A_stress_that_would_reach_100_percent_is_refused_unless_it_is_capped()
    {
        var study =
            $"{Cli.Denmark}\nstresses: {{ tiny: {{ type: danish, expected_deaths: 1 }} }}\n"
            + $"life_expectancies: {{ e: {{ basis: lc, sex: male, age: 65, year: 2013, stresses: tiny }} }}";
        Near.Says(await workspace.Refusal(study), "line 5", "reaches 100%", "'cap'");
        Assert.Equal(
            0.3,
            (await workspace.Results(study.Replace("deaths: 1", "deaths: 1, cap: 30%"))).Stresses["tiny"].Poisson
        );
    }

    [Fact]
    public async Task The_regulators_workbooks_load_as_published()
    {
        var results = await workspace.Results(Benchmark(2019, "xls"));
        var bySex = results.Bases["fsa"].ToDictionary(sex => sex.Key, sex => (BenchmarkResult)sex.Value);
        Assert.All(bySex.Values, sex => Assert.Equal((111, 111), (sex.Level.Count, sex.Trend.Count)));
        Assert.True(bySex["female"].Level[65] < bySex["male"].Level[65]);
    }

    [Fact]
    public async Task Life_expectancy_rises_as_in_table_3_of_Jarner_and_Moller()
    {
        var results = await workspace.Results(
            $$"""
            {{Benchmark(2012, "csv")}}
            stresses:
              a: { type: scale, intensity: -20% }
              b: { type: danish, expected_deaths: 500 }
              c: { type: danish, expected_deaths: 5000 }
              d: { type: danish }
            life_expectancies: { e: { basis: fsa, sex: female, age: 60, year: 2012, stresses: [a, b, c, d] } }
            """
        );
        Near.Each(
            [1.8, 1.0, 0.7, 0.6],
            results.LifeExpectancies["e"].Stresses!.Values.Select(stress => stress.Change),
            0.05
        );
    }

    public void Dispose() => workspace.Dispose();

    private static string Benchmark(int year, string extension)
    {
        return $"bases: {{ fsa: {{ model: danish-benchmark, year: {year}, level: '{File("doedelighed")}', trend: "
            + $"'{File("levetidsforbedringer")}' }} }}";

        string File(string name) =>
            Repository.Outside("LONGEVITY_TABLES", $"danish-fsa/Benchmark_{name}{year}.{extension}");
    }
}
