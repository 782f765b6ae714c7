using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Dutch;
using Longevity.Formats;
using Longevity.Formats.Dutch;
using Longevity.Formats.Tables;

namespace Longevity.Tests.Industry;

/// <summary>Against the publishers' own numbers, where their files are at hand.</summary>
public sealed class PublishedFigureTests : IDisposable
{
    private const string NewRates = "long_term_rates: { 62: 1.35%, 80: 1.1%, 95: 0.4%, 115: 0% }";
    private const string OldRates = "long_term_rates: { 85: 1%, 95: 0.85%, 115: 0% }, rules: mp-2019";
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData(2020)]
    [InlineData(2022)]
    public void The_AG_parameters_give_every_cell_of_the_tables_and_follow_from_the_effects(int year)
    {
        var edition = AgWorkbook.Read(Open("ag/AG2022DefinitiefGevalideerd.xlsx"), $"Parameterwaarden {year}", new());
        Basis basis = new AgBasis(edition.Model, Fits: null);
        if (edition.Excess is { } excess)
            basis = new ExcessBasis(basis, excess, edition.ExcessTerms, QFromM.Exponential);
        Assert.Equal(2, edition.Tables.Count);
        foreach (var (sex, table) in edition.Tables)
        {
            Assert.Equal(new(0, 120), table.Ages);
            Near.Each(table.Values, basis.Central(table.Years.Last)[sex].Slice(table.Ages, table.Years).Values, 1e-9);
        }

        var published = edition.Model.Dynamics;
        var estimated = AgTimeSeries.Fit(edition.Model.Sexes);
        Near.Each(published.BySex.SelectMany(Numbers), estimated.BySex.SelectMany(Numbers), 1e-6);
        Near.Each(published.Covariance.SelectMany(row => row), estimated.Covariance.SelectMany(row => row), 2e-5);

        static double[] Numbers(AgProcess process) => [process.Theta, process.A, process.C];
    }

    [Fact]
    public async Task AG2020_as_published_is_not_taken_for_an_edited_sheet()
    {
        var file = PathOf("ag/AG2022DefinitiefGevalideerd.xlsx");
        var results = await workspace.Results(
            $"bases: {{ b: {{ model: ag, file: '{file}', sheet: Parameterwaarden 2020 }} }}"
        );
        Assert.DoesNotContain(results.Warnings, warning => warning.Contains("own table"));
    }

    [Theory]
    [InlineData("mp/t3608.xml", "male", 2015, OldRates)]
    [InlineData("mp/t3607.xml", "female", 2015, OldRates)]
    [InlineData("soa/t3610.xml", "male", 2016, NewRates)]
    [InlineData("mp/t3609.xml", "female", 2016, NewRates)]
    [InlineData("mp/mp2021-long.csv", "male", 2017, NewRates)]
    [InlineData("mp/mp2021-long.csv", "female", 2017, NewRates)]
    public async Task Scale_MP_is_projected_again_from_its_history(
        string file,
        string sex,
        int jumpOff,
        string rates
    ) =>
        await Reproduces(
            file,
            sex,
            $"{sex}: '{PathOf(file)}', rpec: {{ jump_off: {jumpOff}, {rates} }}",
            "",
            1.0001e-4
        );

    [Theory]
    [InlineData("mp/t3608.xml", "male", "M")]
    [InlineData("mp/t3607.xml", "female", "F")]
    public async Task MP_2019_follows_from_the_raw_data(string file, string sex, string letter)
    {
        var observed = PathOf($"mp/PerLifeTables_{letter}_Hist_TR2020.csv");
        var hmd = Path.GetDirectoryName(Repository.Outside("LONGEVITY_HMD", "USA/Deaths_1x1.txt"));
        await Reproduces(
            file,
            sex,
            $"population: usa, years: 1950-2017, observed: {{ {sex}: '{observed}' }}, rpec: {{ {OldRates} }}",
            $"populations: {{ usa: {{ deaths: '{hmd}/Deaths_1x1.txt', exposures: '{hmd}/Exposures_1x1.txt' }} }}",
            4e-4
        );
    }

    // The Society's report on Scale MP-2021, table 1.1.
    [Fact]
    public async Task Annuities_on_Pri_2012_with_MP_2020_are_the_Societys()
    {
        var results = await workspace.Results(
            $$"""
            bases:
              pri: { model: table, male: '{{PathOf("soa/t3534.xml")}}', year: 2012, improvement: { male: '{{PathOf(
                "soa/t3610.xml"
            )}}' } }
            annuities:
              a65: &a { basis: pri, sex: male, age: 65, year: 2021, interest: 4%, frequency: 12, within_year: woolhouse }
              a75: { <<: *a, age: 75 }
              a85: { <<: *a, age: 85 }
              a95: { <<: *a, age: 95 }
            """
        );
        Near.Each([13.3508, 9.42, 5.4691, 2.8823], results.Annuities.Values.Select(one => one.Value), 1e-4);
    }

    public void Dispose() => workspace.Dispose();

    private static string PathOf(string file) => Repository.Outside("LONGEVITY_TABLES", file);

    private static InputFile Open(string file) => new(file, File.ReadAllBytes(PathOf(file)));

    private static AgeYearGrid Scale(InputFile file, string sex)
    {
        var wanted = Enum.Parse<Sex>(sex, ignoreCase: true);
        return Given
            .Read(problems =>
                RateFiles.Read([new(new(file.Name, 1), null, new(), wanted)], RateKind.Improvement, _ => file, problems)
            )
            .BySex[wanted];
    }

    private async Task Reproduces(string file, string sex, string improvement, string sections, double tolerance)
    {
        workspace.Write("t.csv", Records.Schemes.Table);
        await workspace.Results(
            $"{sections}\nbases: "
                + $"{{ b: {{ model: table, {sex}: t.csv, year: 2012, improvement: {{ {improvement} }} }} }}"
        );
        var published = Scale(Open(file), sex);
        var own = Scale(new("own.csv", File.ReadAllBytes(workspace[$"out/tables/b-{sex}-scale.csv"])), sex);
        Assert.Equal(published.Years, own.Years);
        Near.Each(published.Values, own.Slice(published.Ages, published.Years).Values, tolerance);
    }
}
