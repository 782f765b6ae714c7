using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Longevity.Actuarial.Economies;
using Longevity.Formats;
using Longevity.Formats.Economies;

namespace Longevity.Tests.Funding;

public sealed class ScenarioFileTests : IDisposable
{
    private readonly Workspace workspace = new();
    private readonly List<string> lines = FundingStudies.Lines(FundingStudies.Scenarios(count: 4, years: 5));

    private string Study =>
        FundingStudies.TwoPensioners(
            workspace,
            "{ file: s.csv }",
            "assets: 25000, growth: 40%, years: [1, 5]",
            paths: 4
        );

    [Theory]
    [InlineData("3,2,", "scenario '3' has no year 2, but goes on to year 5")]
    [InlineData("2,5,", "scenario '2' has no year 5, and the study needs 5")]
    public async Task A_gap_or_too_few_years_is_refused_with_the_scenario_and_the_year(string dropped, string message)
    {
        Write(lines.Where(line => !line.StartsWith(dropped, StringComparison.Ordinal)));
        Near.Says(await workspace.Refusal(Study), "s.csv", message);
    }

    [Theory]
    [InlineData("2,3,0.02,,0.03,0.03,0.02", "scenario '2' has no growth in year 3")]
    [InlineData("2,2,0.02,0.05,0.03,0.03,0.02", "scenario '2' has year 2 twice")]
    [InlineData("2,3,0.02,0.05,3.1,0.03,0.02", "Write 3% as 0.03")]
    [InlineData("2,2.5,0.02,0.05,0.03,0.03,0.02", "is no whole year")]
    public async Task A_faulty_row_is_refused_with_its_line(string row, string message)
    {
        lines[10] = row;
        Write(lines);
        Near.Says(await workspace.Refusal(Study), "s.csv", "11", message);
    }

    [Theory]
    [InlineData("year", "month", "steps of less than a year")]
    [InlineData("spot_20", "spot_360", "not in months")]
    public async Task Months_are_not_taken_for_years(string header, string other, string message)
    {
        lines[0] = lines[0].Replace(header, other);
        Write(lines);
        Near.Says(await workspace.Refusal(Study), message);
    }

    [Theory]
    [InlineData(12, true)]
    [InlineData(4, true)]
    [InlineData(1, false)]
    public async Task Rates_of_the_size_of_a_months_or_a_quarters_are_warned_of(int stepsInAYear, bool isWarned)
    {
        var steps = FundingStudies
            .Scenarios(count: 4, years: 5)
            .Select(years =>
                years
                    .Select(year => year with { Inflation = 0.025 / stepsInAYear, Growth = 0.07 / stepsInAYear })
                    .ToArray()
            );
        Write(FundingStudies.Lines([.. steps]));
        var warnings = (await workspace.Results(Study)).Warnings;
        Assert.Equal(isWarned, warnings.Any(text => text.Contains("months or quarters")));
    }

    [Fact]
    public async Task A_curve_that_ends_far_short_of_the_liability_is_warned_of()
    {
        Write(lines);
        Assert.Contains((await workspace.Results(Study)).Warnings, text =>
            text.Contains("expected inflation ends at a maturity of 5")
        );
    }

    [Fact]
    public async Task Too_few_scenarios_for_the_level_get_a_warning()
    {
        Write(lines);
        Assert.Contains((await workspace.Results(Study)).Warnings, text =>
            text.Contains("has 4 scenarios") && text.Contains("95%")
        );
    }

    [Fact]
    public async Task The_same_file_saved_in_another_way_gives_the_same_result()
    {
        var usual = await Fan(lines);

        Assert.Equal(usual, await Fan(lines.Select(line => line.Replace(',', '\t'))));
        Assert.Equal(usual, await Fan(lines.Select(line => line.Replace(',', ';').Replace('.', ','))));
        Near.Each(usual, await Fan(lines.Skip(1).OrderBy(line => line[2]).Prepend(lines[0])), 1e-13);
        Near.Each(
            usual,
            await Fan(
                lines.Select(line => Regex.Replace(line, @"-?0\.\d+", rate => $"{decimal.Parse(rate.Value) * 100}%"))
            ),
            1e-13
        );

        async Task<IReadOnlyList<double>> Fan(IEnumerable<string> saved)
        {
            Write(saved);
            return (await workspace.Results(Study)).Funding!["f"].Years[5].Fan;
        }
    }

    [Fact]
    public async Task Each_maturity_keeps_todays_difference_from_the_valuations_curve()
    {
        Write(Flat(0.03, 0.04));
        var usual = await workspace.Results(Study);
        Write(Flat(0.01, 0.02));
        var lower = await workspace.Results(Study);

        Near.Each(usual.Funding!["f"].Years[5].Fan, lower.Funding!["f"].Years[5].Fan, 1e-11);
        Assert.Contains(lower.Warnings, text => text.Contains("2.00 points above"));

        static IEnumerable<string> Flat(double today, double later) =>
            FundingStudies.Lines([
                [.. Enumerable.Range(0, 6).Select(year => new FlatYear(0.02, 0.05, year == 0 ? today : later, 0.02))],
            ]);
    }

    // The parameters are De Nederlandsche Bank's for 2024Q1. The paths are synthetic, and stay at today's state.
    [Theory]
    [InlineData(false, 0.025)]
    [InlineData(true, 0.019)]
    public void The_Dutch_workbook_gives_its_published_curve(bool ofEuroArea, double inflation)
    {
        using var book = new XLWorkbook(
            Repository.Outside("LONGEVITY_TABLES", "dnb/cp2022-p-scenarioset-20k-2024q1-essentials.xlsx")
        );
        foreach (var (place, symbol) in ((string[])["v0", "r0", "π0"]).Index())
        {
            Add(
                $"{place + 1}_Toestandsvariabele_{place + 1}",
                book.Worksheet(1).Search(symbol).Single().CellRight().GetDouble()
            );
        }
        Add("4_Aandelenrendement", 0.07);
        Add("5_Prijsinflatie_EU", 0.019);
        Add("6_Prijsinflatie_NL", 0.025);
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        var source = new ScenarioSource(new("dnb.xlsx", 1), new(), ofEuroArea ? DutchPrices.EuroArea : null);

        var set = Given.Read(problems =>
            ScenarioReader.Read(new InputFile("dnb.xlsx", saved.ToArray()), source, years: 3, (_, _) => { }, problems)
        );

        var spots = new double[30];
        set.InterestIn(0, set.Today, spots);
        Assert.Equal((2, 0.03339, 0.02199), (set.Count, Math.Round(spots[0], 5), Math.Round(spots[29], 5)));
        Assert.Equal([inflation, 0.07], set.Means[2][..ScenarioSet.Curves]);

        void Add(string sheet, double value) => book.AddWorksheet(sheet).Range(1, 1, 2, 5).Value = value;
    }

    public void Dispose() => workspace.Dispose();

    private void Write(IEnumerable<string> saved) => workspace.Write("s.csv", string.Join('\n', saved));
}
