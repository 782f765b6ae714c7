namespace Longevity.Tests.Industry;

/// <summary>Where deviations and averages meet other features.</summary>
public sealed class DeviationTests : IDisposable
{
    private const string Table = "model: table, file: t.csv, year: 2000, improvement: 1%";
    private readonly Workspace workspace = new();

    public DeviationTests() => workspace.Write("t.csv", Records.Schemes.Table);

    [Fact]
    public async Task An_average_values_a_life_below_one_parts_first_age_and_lends_its_risk_there()
    {
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 200 }
            {{Cli.Denmark}}
              cbd: { model: cbd, population: denmark, ages: 55-89, years: 1974-2012 }
              both: { model: average, of: [lc, cbd] }
              t: { {{Table}}, deviations: both }
            annuities:
              lc: &a { basis: lc, sex: male, age: 45, year: 2013, interest: 0%, term: 2 }
              cbd: { <<: *a, basis: cbd }
              both: { <<: *a, basis: both }
              t: { <<: *a, basis: t }
            """
        );
        var values = results.Annuities;
        Assert.Equal((values["lc"].Value + values["cbd"].Value) / 2, values["both"].Value, 1e-12);
        Assert.True(values["t"].Simulated!.StandardDeviation > 0);
        Assert.DoesNotContain(results.Warnings, warning => warning.Contains("already differ"));
    }

    [Theory]
    [InlineData(2025, true)]
    [InlineData(2012, false)]
    public async Task Shocks_before_a_tables_own_year_are_warned_of_with_their_size(int tableYear, bool isWarned)
    {
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 4000 }
            {{Cli.Denmark}}
              b: { model: table, file: t.csv, year: {{tableYear}}, improvement: 1%, deviations: lc }
            life_expectancies:
              ahead: { basis: b, sex: male, age: 65, year: 2026 }
              past: { basis: b, sex: female, age: 65, year: 2025, table: period }
            """
        );
        var deviation = results.LifeExpectancies["past"].Simulated!.StandardDeviation;
        var size = $"female life expectancy at 65 in 2025 a standard deviation of about {deviation:F1} years";
        Assert.Equal(isWarned, results.Warnings.Any(warning => warning.Contains("13 years") && warning.Contains(size)));
    }

    [Theory]
    [InlineData("b: { model: lee-carter, population: denmark, ages: 40-75 }", 2013, "The fit ends at age 75")]
    [InlineData($"b: {{ {Table}, deviations: lc }}", 2005, "A value from 2005 has no risk until then")]
    [InlineData($"t: {{ {Table} }}\n  b: {{ model: average, of: [lc, t] }}", 2013, "50% of the paths that follow it")]
    [InlineData(
        $"t: {{ {Table}, percentage: 50%, deviations: lc }}\n  mean: {{ model: average, of: [lc, t] }}\n"
            + $"  b: {{ {Table}, deviations: mean }}",
        2013,
        "The parts of 'mean' already differ"
    )]
    public async Task A_figure_that_would_mislead_is_warned_of(string bases, int year, string words)
    {
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark}}
              {{bases}}
            annuities: { a: { basis: b, sex: male, age: 65, year: {{year}}, interest: 2% } }
            """
        );
        Assert.Contains(results.Warnings, warning => warning.StartsWith("bases.b:") && warning.Contains(words));
    }

    [Theory]
    [InlineData(", deviations: lc", "")]
    [InlineData("", ", deviations: lc")]
    public async Task A_company_and_its_benchmark_take_no_deviations(string benchmark, string company) =>
        Assert.Contains(
            "exported table",
            await workspace.Refusal(
                $$"""
                {{Cli.Denmark}}
                  mark: { model: danish-benchmark, population: denmark, sector: denmark{{benchmark}} }
                  company: { model: danish-company, benchmark: mark, population: denmark{{company}} }
                """
            )
        );

    public void Dispose() => workspace.Dispose();
}
