using Longevity.Formats;
using static Longevity.Tests.Curves.CurveFileTests;

namespace Longevity.Tests.Curves;

public class CurveLayoutTests
{
    [Theory]
    [InlineData("maturity,spot\n0,0%\n0.5,2%\n10,3%")]
    [InlineData("tenor,spot\n6M,2%\n10Y,3%")]
    [InlineData("Laufzeit;Zins\n6 Monate;2%\n10 Jahre;3%")]
    [InlineData("Échéance;Taux\n6 mois;2%\n10 ans;3%")]
    [InlineData("Løbetid;Rente\n6 måneder;2%\n10 år;3%")]
    [InlineData("Looptijd;Rente\n6 maanden;2%\n10 jaar;3%")]
    [InlineData(",spot\n0.5,2%\n10,3%")]
    [InlineData("# Source; ours; synthetic\n# See; too\n# And; this\n# Or; that\nmaturity,spot\n0.5,2%\n10,3%")]
    public void Each_way_of_writing_maturities_gives_the_same_curve(string text)
    {
        var curve = Read(text).Curve;
        Assert.Equal([0.5, 10], curve.Maturities);
        Near.Each([0.02, 0.03], curve.SpotRates, 1e-15);
    }

    [Fact]
    public void Forward_rates_compound_into_spot_rates_and_must_be_asked_for()
    {
        const string Text = "maturity,forward\n1,1%\n2,3%\n4,5%";
        var curve = Read(Text, "rates_are: forward").Curve;
        Near.Relative(Math.Pow(1.01 * 1.03 * 1.05 * 1.05, 0.25) - 1, curve.SpotRates[^1], 1e-12);
        Near.Says(Assert.Throws<InvalidInputException>(() => Read(Text)).Message, "rates_are: forward");
    }

    [Theory]
    [InlineData("Swap", 0.04)]
    [InlineData("Gilt", 0.040810774192388)]
    public void A_note_on_compounding_applies_only_to_the_column_that_it_names(string column, double annual)
    {
        const string Text = "Gilt is continuously compounded.\nmaturity,Swap,Gilt\n1,4%,4%\n2,4%,4%";
        Near.Relative(annual, Read(Text, $"curve: {column}, rates_are: spot").Curve.SpotRates[0], 1e-12);
    }

    [Fact]
    public void Annual_compounding_that_nobody_stated_is_an_assumption()
    {
        const string Text = "maturity,spot\n1,4%\n20,4%";
        Assert.Contains(Read(Text).Problems.Assumptions, one => one.Code == "compounding-taken-as-annual");
        Assert.Empty(Read(Text, "compounding: annual").Problems.Assumptions);
    }

    [Theory]
    [InlineData("# Annually compounded (not continuously compounded)\nmaturity,spot\n1,4%\n2,4%", "", 0.04)]
    [InlineData("maturity,rate,Compounding\n1,4%,continuous\n2,4%,continuous", "", 0.040810774192388)]
    [InlineData("maturity,Discount factor\n0,1\n1,0.9\n2,0.81", "", 1 / 9.0)]
    [InlineData("maturity,forward\n0,0.1\n1,0.1\n2,0.1", "rates_are: forward", 0.1)]
    [InlineData("maturity,forward\n0,0%\n1,0%\n2,21%", "rates_are: forward", 0.1)]
    public void What_a_file_says_of_its_rates_is_heeded(string text, string keys, double atTwoYears)
    {
        var curve = Read(text, keys).Curve;
        Assert.Equal([1, 2], curve.Maturities);
        Near.Relative(atTwoYears, curve.SpotRates[1], 1e-12);
    }

    [Theory]
    [InlineData(
        "maturity,rate,Type\n1,1%,spot\n2,2%,spot\n1,1%,forward\n2,3%,forward",
        "where: { Type: forward }",
        "rates_are: forward"
    )]
    [InlineData("tenor,spot\n6M,2%\n1Y,2%\n5Y,3%\nTotal,7%", "", "'Total' is not a maturity")]
    [InlineData("maturity,Discount factor\n0,1\n1,0.9\n2,0.64", "", "'0.64' is out of range")]
    public void A_curve_that_would_be_misread_is_refused_for_its_cause(string text, string keys, string cause) =>
        Near.Says(Assert.Single(Assert.Throws<InvalidInputException>(() => Read(text, keys)).Problems).Message, cause);
}
