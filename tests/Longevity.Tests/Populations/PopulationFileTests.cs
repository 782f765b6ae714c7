using Longevity.Actuarial;
using Longevity.Formats;

namespace Longevity.Tests.Populations;

public class PopulationFileTests
{
    private const string Pair = "{ deaths: d, exposures: e }";
    private const string Long =
        "year,age,sex,deaths,exposure\n2000,109,male,3.5,100\n2000,110,male,0,50\n2001,109,male,4,110\n2001,110,male,NA,0\n";
    private static readonly string Deaths = Hmd("Utopia, Deaths", "3.50", "0.00", "4.00", "."),
        Exposures = Hmd("Utopia, Exposure to risk", "100.00", "50.00", "110.00", "0.00");

    [Fact]
    public void The_layouts_give_the_same_data() =>
        Assert.All(
            [
                Given.Population("{ file: p }", ("p", Long)),
                Given.Population(Pair, ("d", Deaths), ("e", Exposures.ReplaceLineEndings("\r\n"))),
                Given.Population(
                    "{ deaths: d, exposures: e, sex: male }",
                    ("d", "\"\",\"2000\",\"2001\"\n\"109\",3.5,4\n\"110\",0,NA"),
                    ("e", "Age;X2000;X2001\n109;100;110\n110+;50;0")
                ),
                Given.Population(
                    "{ male: { deaths: d, exposures: e } }",
                    ("d", "Deaths\nx\t2000\t2001\n109\t3,5\t4\n110\t0\t:"),
                    ("e", "x,2001,2000\n110,0,50\n109,110,100")
                ),
            ],
            population =>
            {
                Assert.Equal((new AgeRange(109, 110), new YearRange(2000, 2001)), (population.Ages, population.Years));
                Assert.Equal([3.5, 0, 4, double.NaN], population.Of(Sex.Male).Deaths.Values);
                Assert.Equal([100, 50, 110, 0], population.Of(Sex.Male).Exposure.Values);
            }
        );

    [Fact]
    public void An_open_age_sums_and_initial_exposure_loses_half_the_deaths()
    {
        Assert.Equal(
            [150, 110],
            Given.Population("{ file: p, open_age: 109 }", ("p", Long)).Of(Sex.Male).Exposure.Values
        );
        Assert.Equal(
            98.25,
            Given.Population("{ file: p, exposure: initial }", ("p", Long)).Of(Sex.Male).Exposure[109, 2000]
        );
    }

    [Fact]
    public void The_total_is_the_sum_of_the_sexes() =>
        Assert.Equal(303 + 459, Given.Denmark.Of(Sex.Total).Deaths[0, 1974]);

    [Theory]
    [InlineData("2000,109,male,1,1", "p, line 6: age 109 in 2000 is already given on line 2")]
    [InlineData("2002,109,male,-1,1", "p, line 6: deaths '-1' is out of range")]
    [InlineData("2002,109,male,1,many", "p, line 6: exposure 'many' is not a number")]
    [InlineData("2002,100-104,male,1,1", "single years")]
    [InlineData("Total,,,7.5,260", "p, line 6: year 'Total' is a totals row")]
    [InlineData("2002,109,male,1,1,000", "p, line 6: this row has more cells")]
    [InlineData("2002,109,male,900,1", "swapped")]
    public void A_bad_row_is_refused_by_name(string row, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidInputException>(() => Given.Population("{ file: p }", ("p", Long + row))).Message
        );

    [Theory]
    [InlineData("Utopia, Exposure to risk", "Utopia, Deaths", "swapped")]
    [InlineData("Utopia, Deaths", "Erewhon, Exposure to risk", "one country")]
    [InlineData("Utopia, Death rates", "Utopia, Exposure to risk", "holds death rates")]
    [InlineData("Utopia, Deaths", "Utopia, Population size", "holds population size")]
    public void The_wrong_HMD_file_is_refused_by_its_title(string deaths, string exposures, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InvalidInputException>(() =>
                    Given.Population(
                        Pair,
                        ("d", Deaths.Replace("Utopia, Deaths", deaths)),
                        ("e", Exposures.Replace("Utopia, Exposure to risk", exposures))
                    )
                )
                .Message
        );

    [Fact]
    public void Rates_in_place_of_deaths_are_refused() =>
        Assert.Contains(
            "look like rates",
            Assert
                .Throws<InvalidInputException>(() =>
                    Given.Population(
                        "{ file: p, sex: male }",
                        ("p", "year,age,deaths,exposure\n2000,60,0.011,9000\n2000,61,0.012,8000")
                    )
                )
                .Message
        );

    private static string Hmd(string title, params string[] male) =>
        $"""
            {title} (period 1x1), {'\t'}Last modified: 01 Jan 2020;  Methods Protocol: v6 (2017)

              Year          Age         Male
              2000         109          {male[0]}
              2000         110+         {male[1]}
              2001         109          {male[2]}
              2001         110+         {male[3]}
            """;
}
