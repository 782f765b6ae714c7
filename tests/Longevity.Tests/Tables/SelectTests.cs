namespace Longevity.Tests.Tables;

public sealed class SelectTests : IDisposable
{
    private const string Basis = "bases: { b: { model: table, male: select.csv, year: 2020 } }";
    private const string Life = "basis: b, sex: male, year: 2020";
    private readonly Workspace workspace = new();

    // Synthetic, with a select period of two years.
    public SelectTests() =>
        workspace.Write(
            "select.csv",
            """
            Table Name:,Synthetic
            Table # ,1
            "Row, Column (if applicable)->id:",Age,Duration
            Row\Column,1,2
            60,0.05,0.15
            61,0.10,0.25
            Table # ,2
            "Row, Column (if applicable)->id:",Age
            Row\Column,1
            60,0.2
            61,0.3
            62,0.5
            63,1
            """
        );

    [Theory]
    [InlineData(60, 0, 0.95 + (0.95 * 0.85) + (0.95 * 0.85 * 0.5))]
    [InlineData(61, 0, 0.9 + (0.9 * 0.75))]
    [InlineData(61, 1, 0.85 + (0.85 * 0.5))]
    [InlineData(61, 2, 0.7 + (0.7 * 0.5))]
    public async Task A_life_follows_its_select_row_and_then_the_ultimate_rates(
        int age,
        int duration,
        double wholeYears
    )
    {
        var results = await workspace.Results(
            $"{Basis}\nlife_expectancies: {{ e: {{ {Life}, age: {age}, duration: {duration} }} }}"
        );
        Assert.Equal(wholeYears + 0.5, results.LifeExpectancies["e"].Value, 1e-12);
        Assert.DoesNotContain(results.Warnings, warning => warning.Contains("ultimate"));
    }

    [Fact]
    public async Task Without_a_duration_the_ultimate_part_is_used_and_that_is_said()
    {
        var results = await workspace.Results($"{Basis}\nlife_expectancies: {{ e: {{ {Life}, age: 61 }} }}");
        Assert.Equal(0.7 + (0.7 * 0.5) + 0.5, results.LifeExpectancies["e"].Value, 1e-12);
        Assert.Contains(results.Warnings, warning => warning.Contains("Only its ultimate part"));
    }

    [Fact]
    public async Task Rows_can_be_attained_ages_and_a_table_that_fits_both_ways_is_warned_of()
    {
        const string Lives = $"life_expectancies: {{ e: {{ {Life}, age: 60, duration: 0 }} }}";
        var stated = await workspace.Results($"{Basis.Replace("year:", "select_ages: attained, year:")}\n{Lives}");
        Assert.Equal(0.95 + (0.95 * 0.75) + (0.95 * 0.75 * 0.5) + 0.5, stated.LifeExpectancies["e"].Value, 1e-12);
        Assert.DoesNotContain(stated.Warnings, warning => warning.Contains("select_ages"));
        Assert.Contains((await workspace.Results($"{Basis}\n{Lives}")).Warnings, warning =>
            warning.Contains("select_ages")
        );
    }

    [Fact]
    public async Task An_improvement_that_a_tables_own_years_put_off_is_warned_of()
    {
        workspace.Write("years.csv", "age,2020,2021\n60,0.25,0.2\n61,0.5,0.4\n62,1,1");
        var results = await workspace.Results("bases: { b: { model: table, male: years.csv, improvement: 1% } }");
        Assert.Contains(results.Warnings, warning => warning.Contains("own rates up to 2021"));
    }

    [Fact]
    public async Task A_duration_that_the_table_cannot_serve_is_refused() =>
        Assert.Contains(
            "selected at 62",
            await workspace.Refusal($"{Basis}\nlife_expectancies: {{ e: {{ {Life}, age: 62, duration: 0 }} }}")
        );

    public void Dispose() => workspace.Dispose();
}
