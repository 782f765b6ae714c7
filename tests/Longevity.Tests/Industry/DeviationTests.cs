using System.Text.RegularExpressions;
using Longevity.Studies.Documents;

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

    // With no improvement, the same fund valued when the data ends has the same best estimate, and only future shocks.
    [Theory]
    [InlineData(2025, "2025-12-31")]
    [InlineData(2000, "2026-01-01")]
    public async Task The_shocks_of_past_years_are_warned_of_with_their_part_in_a_funds_risk(int tableYear, string date)
    {
        var late = await Pensioners(tableYear, date);
        var prompt = await Pensioners(2012, "2012-12-31");

        var share = 1 - (DeviationOf(prompt) / DeviationOf(late));
        var warning = Assert.Single(late.Warnings, text => text.Contains("deviations come from"));
        Near.Says(warning, "'fund'", "13 past years");
        Assert.Equal(share, double.Parse(Regex.Match(warning, @"about (\d+)% lower").Groups[1].Value) / 100, 0.05);
        Assert.DoesNotContain(prompt.Diagnostics!, one => one.Code.StartsWith("risk-starts", StringComparison.Ordinal));

        static double DeviationOf(StudyResults results) =>
            results.Valuations["fund"].Bases["b"].Simulated!.StandardDeviation;
    }

    [Fact]
    public async Task A_combined_basis_gives_that_size_although_one_part_has_no_rates_for_past_years()
    {
        var rates =
            from year in Enumerable.Range(2026, 60)
            from age in Enumerable.Range(60, 51)
            select $"{year},{age},{Math.Min(0.01 * Math.Pow(1.1, age - 60), 1)}\n";
        workspace.Write("ahead.csv", $"year,age,q\n{string.Concat(rates)}");
        workspace.Write("m.csv", "sex,age,pension,spouse_age,spouse_fraction\nM,70,1000,67,0.5");
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 100 }
            {{Cli.Denmark}}
              t: { {{Table}}, deviations: lc }
              ahead: { model: table, file: ahead.csv, deviations: lc }
              b: { model: combined, members: t, spouses: ahead }
            valuations: { fund: { members: m.csv, date: 2026-01-01, interest: 2%, bases: [b] } }
            """
        );
        Near.Says(Assert.Single(results.Warnings, text => text.Contains("13 past years")), "bases.b:", "% lower");
    }

    [Theory]
    [InlineData("M,70,1000,,", true)]
    [InlineData("M,65,1000,10,70", false)]
    [InlineData("M,70,0,,", false)]
    public async Task Past_shocks_beneath_another_basis_are_warned_of_unless_the_fund_has_no_risk(
        string row,
        bool isWarned
    )
    {
        workspace.Write("m.csv", $"sex,age,pension,guarantee,end_age\n{row}");
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 100 }
            {{Cli.Denmark}}
              t: { {{Table}}, deviations: lc }
              light: { {{Table}}, percentage: 95%, deviations: lc }
              b: { model: average, of: [t, light] }
            valuations: { fund: { members: m.csv, date: 2026-01-01, interest: 2%, bases: [b] } }
            """
        );
        Assert.Equal(isWarned, results.Warnings.Any(text => text.Contains("13 past years")));

        // The parts' different levels would be counted as past shocks.
        Assert.DoesNotContain(results.Warnings, text => text.Contains("% lower"));
    }

    [Fact]
    public async Task A_fund_that_is_valued_earlier_does_not_hide_a_lifes_past_shocks()
    {
        workspace.Write("m.csv", "sex,age,pension\nM,70,1000");
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 100 }
            {{Cli.Denmark}}
              b: { {{Table}}, deviations: lc }
            valuations: { fund: { members: m.csv, date: 2012-12-31, interest: 2%, bases: [b] } }
            life_expectancies: { ahead: { basis: b, sex: female, age: 65, year: 2026 } }
            """
        );
        Near.Says(Assert.Single(results.Warnings, text => text.Contains("past years")), "'ahead'", "13 past years");
    }

    [Fact]
    public async Task Lives_are_warned_of_past_shocks_once()
    {
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 100 }
            {{Cli.Denmark}}
              b: { {{Table}}, deviations: lc }
            life_expectancies:
              now: { basis: b, sex: male, age: 65, year: 2025 }
              ahead: { basis: b, sex: female, age: 65, year: 2026 }
            """
        );
        Near.Says(
            Assert.Single(results.Warnings, text => text.Contains("past years")),
            "'ahead'",
            "13 past years",
            "% lower"
        );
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

    private Task<StudyResults> Pensioners(int tableYear, string date)
    {
        workspace.Write("m.csv", "sex,age,pension\nM,70,1000\nF,75,1000");
        return workspace.Results(
            $$"""
            simulation: { paths: 4000 }
            {{Cli.Denmark}}
              b: { model: table, file: t.csv, year: {{tableYear}}, improvement: 0%, deviations: lc }
            valuations: { fund: { members: m.csv, date: {{date}}, interest: 2%, bases: [b] } }
            """
        );
    }
}
