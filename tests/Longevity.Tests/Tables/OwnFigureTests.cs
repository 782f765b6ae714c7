using Longevity.Actuarial;
using Longevity.Formats.Tables;
using Longevity.Studies.Kinds.Tables;

namespace Longevity.Tests.Tables;

/// <summary>What a table's file says of itself, beside its rates.</summary>
public class OwnFigureTests
{
    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void A_life_expectancy_is_checked_at_the_age_where_it_is_given(double error, bool isWarned)
    {
        var rows = Enumerable
            .Range(70, 41)
            .Select(age => $"{age},{Q(age, 2020):R},{(age == 80 ? $"{Expectancy(80, 2020, 0) + error:0.00}" : "")}");
        Assert.Equal(
            isWarned,
            Warnings(string.Join('\n', rows.Prepend("age,qx,ex")), "year: 2020").Contains("life expectancy at 80")
        );
    }

    [Fact]
    public void A_cohorts_life_expectancy_is_not_compared_with_a_periods()
    {
        var rows =
            from year in Enumerable.Range(2020, 120)
            from age in Enumerable.Range(60, 51)
            select $"{year},{age},{Q(age, year):R},{Expectancy(age, year, 1):0.00}";
        Assert.DoesNotContain("the file itself says", Warnings(string.Join('\n', rows.Prepend("year,age,qx,ex")), ""));
    }

    [Theory]
    [InlineData("103,9\n104,2\n105,1\n106,1\n107,0", false)]
    [InlineData("103,9\n104,7", true)]
    [InlineData("103,0", true)]
    public void Survivors_that_run_down_to_zero_need_no_closure(string end, bool isWarned) =>
        Assert.Equal(isWarned, Warnings($"age,lx\n100,100\n101,55\n102,25\n{end}", "year: 2020").Contains("closure"));

    [Fact]
    public void Select_rates_serve_below_the_first_ultimate_age()
    {
        var xml = TableFileTests.Xml.Replace(
            "<Axis t=\"60\">",
            "<Axis t=\"59\"><Axis><Y t=\"1\">0.07</Y></Axis></Axis><Axis t=\"60\">"
        );
        var q = TableFileTests.Read("file: t, year: 2020", xml).Rates[Sex.Male];
        Assert.Equal([0.07, 0.25, 0.5, 1], q.Values);
    }

    [Fact]
    public void A_scale_that_speaks_of_exponential_trends_is_warned_of()
    {
        var xml = """
            <XTbML><ContentClassification><ContentType tc="22">Projection Scale</ContentType>
              <Comments>Synthetic. q(t) = q(0) exp(-lambda t).</Comments></ContentClassification>
              <Table><MetaData><ScalingFactor>0</ScalingFactor><AxisDef id="Age"/></MetaData>
              <Values><Axis><Y t="60">0.02</Y><Y t="61">0.02</Y><Y t="62">0.02</Y></Axis></Values></Table></XTbML>
            """;
        var (_, problems) = Given.ReadAndTell(problems =>
            RateFiles.Read(
                [new(new("s", 1), null, new(), null)],
                RateKind.Improvement,
                _ => Given.Text("s", xml),
                problems
            )
        );
        Near.Says(string.Concat(problems.WarningTexts()), "may not be one", "exp(-lambda t)");
    }

    private static double Q(int age, int year) =>
        age >= 110 ? 1 : 1 - Math.Exp(-0.01 * Math.Exp(0.1 * (age - 65)) * Math.Pow(0.98, year - 2020));

    /// <param name="pace">1 follows a generation, and 0 stays in the year.</param>
    private static double Expectancy(int age, int year, int pace) =>
        age > 110 ? 0 : 0.5 + ((1 - Q(age, year)) * (0.5 + Expectancy(age + 1, year + pace, pace)));

    private static string Warnings(string text, string keys)
    {
        var spec = (TableBasisSpec)Given.Study($"bases: {{ b: {{ model: table, file: t, {keys} }} }}").Bases["b"];
        var (_, problems) = Given.ReadAndTell(problems =>
            TableBasisReader.Read(spec, Given.Files(file => Given.Text(file.Name, text), problems))
        );
        return string.Concat(problems.WarningTexts());
    }
}
