using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Formats.Populations;

namespace Longevity.Tests.Populations;

/// <summary>Populations as national statistics give them. The small files are synthetic.</summary>
public class StatisticsTests
{
    private const string Counts = """
        Utopia, Population size (1-year)

        Year Age Female Male
        1913 70 100 200
        1913 71 80 160
        1914- 70 110 220
        1914- 71 90 180
        1914+ 70 300 600
        1914+ 71 250 500
        1915 70 320 640
        1915 71 270 540
        """;

    [Fact]
    public void Exposure_is_the_mean_of_two_counts_within_one_border_and_triangles_refine_it()
    {
        const string Squares = "Year Age Female Male\n1913 70 9 1\n1913 71 4 1\n1914 70 10 1\n1914 71 6 1";
        var plain = Read("deaths: d, counts: e", Squares, Counts).Population.Of(Sex.Female);
        Assert.Equal([105, 85, 310, 260], plain.Exposure.Values);

        const string Triangles =
            "Year Age Cohort Female Male\n1913 70 1843 6 1\n1913 70 1842 3 1\n1913 71 1842 2 1\n1913 71 1841 2 1";
        var refined = Read("deaths: d, counts: e", Triangles, Counts).Population.Of(Sex.Female);
        Assert.Equal([9, 4], refined.Deaths.Values);
        Assert.Equal([105.5, 85], refined.Exposure.Values);
    }

    [Fact]
    public void Australias_raw_counts_give_nearly_its_published_exposures()
    {
        var made = Read("deaths: d, counts: e", Australia("Deaths_lexis"), Australia("Population"))
            .Population.Of(Sex.Male);
        var published = Read("deaths: d, exposures: e", Australia("Deaths_1x1"), Australia("Exposures_1x1"))
            .Population.Of(Sex.Male);
        foreach (var age in new AgeRange(60, 90).Each())
        {
            Assert.Equal(published.Deaths[age, 2010], made.Deaths[age, 2010], 0.02);

            // HMD also allows for the months in which each generation was born.
            Near.Relative(published.Exposure[age, 2010], made.Exposure[age, 2010], 0.02);
        }

        static string Australia(string name) =>
            File.ReadAllText(Repository.Outside("LONGEVITY_TABLES", $"hmd-other/AUS/{name}.txt"));
    }

    [Fact]
    public void Eurostats_two_formats_give_one_country_with_its_open_group_and_unknown_ages()
    {
        const string Deaths =
            "freq,unit,sex,age,geo\\TIME_PERIOD\t2020 \t2021 \nA,NR,F,TOTAL,XA\t19\t:\nA,NR,F,UNK,XA\t4\t:\n"
            + "A,NR,F,Y_LT1,XA\t3 p\t:\nA,NR,F,Y1,XA\t5\t:\nA,NR,F,Y_OPEN,XA\t7 e\t:\nA,NR,F,Y1,XB\t99\t99";
        const string People =
            "DATAFLOW,freq,age,sex,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\nP,A,Y_LT1,F,XA,2020,100,\nP,A,Y1,F,XA,2020,200,\n"
            + "P,A,Y_OPEN,F,XA,2020,50,\nP,A,Y_LT1,F,XA,2021,120,p\nP,A,Y1,F,XA,2021,220,\nP,A,Y2,F,XA,2021,40,\nP,A,Y_OPEN,F,XA,2021,30,";
        var (population, problems) = Read("deaths: d, counts: e, country: XA", Deaths, People);
        var women = population.Of(Sex.Female);
        Assert.Equal([3, 5, 7], women.Deaths.Values);
        Assert.Equal([110, 210, 60], women.Exposure.Values);
        Assert.True(women.IsOpen);
        Assert.Contains("4 of unknown age", Assert.Single(problems.WarningTexts()));
        Assert.Contains(
            "from: XA, XB",
            Assert.Throws<InvalidInputException>(() => Read("deaths: d, counts: e", Deaths, People)).Message
        );
    }

    [Theory]
    [InlineData(30, 0)]
    [InlineData(40, 1)]
    public void Two_sheets_are_read_and_their_totals_are_checked_and_set_aside(int total, int warnings)
    {
        var book = Excel.Of(
            null,
            (
                "Male deaths",
                [
                    ["age", 2000, 2001],
                    [60, 10, 11],
                    ["61+", 20, 21],
                    ["Total", total, 32],
                ]
            ),
            (
                "Male pop",
                [
                    ["age", 2000, 2001],
                    [60, 900, 910],
                    ["61+", 800, 810],
                ]
            )
        );
        var spec = Spec("deaths: { file: b, sheet: Male deaths }, exposures: { file: b, sheet: Male pop }");
        var (population, problems) = Given.ReadAndTell(found =>
            PopulationReader.Read(spec, _ => new("b", book), found)
        );
        Assert.Equal([10, 20, 11, 21], population.Of(Sex.Male).Deaths.Values);
        Assert.Equal([900, 800, 910, 810], population.Of(Sex.Male).Exposure.Values);
        Assert.Equal(warnings, problems.Warnings.Count);
    }

    [Fact]
    public void Ungrouping_keeps_each_groups_total_and_recovers_the_single_ages()
    {
        var (population, problems) = Read(
            "deaths: d, exposures: e, ungroup: true",
            Example("deaths"),
            Example("exposures")
        );
        var split = population.Of(Sex.Male);
        var single = Given.Denmark.Of(Sex.Male);
        Assert.Equal(
            new AgeRange(70, 74).Each().Sum(age => single.Deaths[age, 2012]),
            new AgeRange(70, 74).Each().Sum(age => split.Deaths[age, 2012]),
            1e-6
        );
        Assert.Equal(YearsLived(single), YearsLived(split), 0.02);
        Assert.Contains("smoother than real data", Assert.Single(problems.WarningTexts()));
        Assert.Contains(
            "'ungroup: true'",
            Assert
                .Throws<InvalidInputException>(() =>
                    Read("deaths: d, exposures: e", Example("deaths"), Example("exposures"))
                )
                .Message
        );

        var withGap = Read(
            "deaths: d, exposures: e, ungroup: true",
            Example("deaths").Replace("40-44,351,", "40-44,,"),
            Example("exposures")
        );
        Assert.Contains(withGap.Problems.WarningTexts(), warning => warning.Contains("1 year, from 1993"));

        static string Example(string name) => File.ReadAllText(Repository.PathOf($"examples/published/{name}.csv"));

        static double YearsLived(MortalityData data) =>
            new AgeRange(65, 94)
                .Each()
                .Sum(last =>
                    Math.Exp(
                        -new AgeRange(65, last).Each().Sum(age => data.Deaths[age, 2012] / data.Exposure[age, 2012])
                    )
                );
    }

    private static PopulationSource Spec(string keys) =>
        Given.Study($"populations: {{ p: {{ {keys} }} }}").Populations["p"];

    private static (Population Population, Problems Problems) Read(string keys, string deaths, string people) =>
        Given.ReadAndTell(problems =>
            PopulationReader.Read(
                Spec(keys),
                file => Given.Text(file.Name, file.Name == "d" ? deaths : people),
                problems
            )
        );
}
