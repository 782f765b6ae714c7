using Longevity.Actuarial.Measures;
using Longevity.Formats;
using Longevity.Formats.Curves;

namespace Longevity.Tests.Curves;

public class CurveFileTests
{
    private const string Treasury =
        "Date,1 Mo,6 Mo,1 Yr,2 Yr,5 Yr,10 "
        + "Yr\n01/15/2021,1,1,1,1,1,1\n12/31/2020,2,2.2,2.5,3,3.5,4\n12/30/2020,9,9,9,9,9,9";
    private const string Bank =
        ",UK nominal spot curve\nMaturity\nyears:,0.5,1,10\n2020-12-30,1.5,2,3\n2020-12-31,,,\n2021-01-04,4,4,4";

    [Theory]
    [InlineData("maturity,spot\n1,0.02\n2.5,0.025", null)]
    [InlineData("Term (years);Rate (%)\n1;2\n2,5;2,5", null)]
    [InlineData("Curves\nmaturity,Euro,Krone\n1,9%,2%\n2.5,9%,2.5%", "krone")]
    public void A_curve_is_read_from_a_table(string text, string? name) =>
        AssertCurve(Given.Text("c", text), name, [1, 2.5], [0.02, 0.025]);

    [Fact]
    public void A_curve_is_read_from_a_workbook_laid_out_like_EIOPAs()
    {
        object?[][] rows =
        [
            [],
            [null, "Main menu", "Euro", "Krone"],
            [null, null, "EUR_1", "DK_1"],
            [null, "Coupon_freq", 1, 1],
            [null, "LLP", 20, 20],
            [null, "VA"],
            [null, 1, 0.02076, 0.021],
            [null, 2, 0.02163, 0.022],
        ];
        AssertCurve(
            new(
                "c",
                Excel.Of(
                    null,
                    (
                        "Main_Menu",
                        [
                            ["Menu"],
                        ]
                    ),
                    ("RFR_spot_no_VA", rows)
                )
            ),
            "Krone",
            [1, 2],
            [0.021, 0.022]
        );
    }

    [Theory]
    [InlineData("maturity,spot\n1,2.1\n2,2.2", "0.025 or 2.5%")]
    [InlineData("maturity,spot\n2,0.02\n1,0.02", "rising order")]
    [InlineData("maturity,Euro,Krone\n1,0.02,0.02", "Choose one with 'curve:'")]
    [InlineData("spot\n0.02\n0.03", "no 'maturity' column")]
    public void A_doubtful_curve_is_refused(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidInputException>(() => AssertCurve(Given.Text("c", text), null, [], [])).Message
        );

    [Fact]
    public void The_last_row_with_rates_before_the_date_is_taken_and_continuous_rates_are_converted()
    {
        var (curve, problems) = Read(Bank);
        Near.Each([Math.Exp(0.015) - 1, Math.Exp(0.02) - 1, Math.Exp(0.03) - 1], curve.SpotRates, 1e-15);
        Assert.Equal(
            ("2020-12-30", "spot rates, continuous"),
            (problems.Readings[0].Years, problems.Readings[0].Quantity)
        );
        Assert.Empty(problems.WarningTexts());
    }

    [Theory]
    [InlineData(1, 0.025)]
    [InlineData(2, 0.03)]
    [InlineData(5, 0.035)]
    [InlineData(10, 0.04)]
    public void A_bond_that_pays_its_par_yield_is_worth_its_face_value(int years, double coupon)
    {
        var (curve, _) = Read(Treasury);
        var coupons = Enumerable.Range(1, 2 * years).Sum(payment => coupon / 2 * curve.Discount(payment / 2.0));
        Assert.Equal(1, coupons + curve.Discount(years), 1e-12);
    }

    [Theory]
    [InlineData("compounding: continuous", 0.030454533953516938)]
    [InlineData("compounding: semi-annual", 0.030225)]
    [InlineData("compounding: annual, rates_are: par", 0.03)]
    public void Keys_say_how_flat_rates_are_quoted(string keys, double annual) =>
        Assert.All(Read("maturity,rate\n1,3\n5,3", $"per: 100, {keys}").Curve.SpotRates, rate =>
            Assert.Equal(annual, rate, 1e-14)
        );

    [Theory]
    [InlineData("Maturity,Zero-coupon swap rate (%)\n1,0.1\n10,0.2")]
    [InlineData("Bootstrapped from swap rates\nMaturity,Zero rate (%)\n1,0.1\n10,0.2")]
    [InlineData("Spot rates in per cent\nMaturity,Rate\n1,0.1\n10,0.2\nSource: synthetic")]
    [InlineData("Maturity (months),Spot rate (bp)\n12,10\n120,20")]
    [InlineData(
        "Date,Maturity,Spot rate\n2020-12-30,1,0.03\n2020-12-30,10,0.03\n2020-12-31,1,0.001\n2020-12-31,10,0.002"
    )]
    [InlineData("Spot rates (%)\nDate,1Y,5Y,10Y\n2020-12-31,0.1,,0.2\n2021-01-01,0,0,0")]
    public void Units_dates_and_the_kind_of_rate_are_read_from_the_words(string text)
    {
        var (curve, _) = Read(text);
        Assert.Equal([1, 10], curve.Maturities);
        Near.Each([0.001, 0.002], curve.SpotRates, 1e-15);
    }

    [Fact]
    public void An_index_is_never_a_par_yield_and_rates_by_year_are_warned_of()
    {
        Assert.Equal(
            [0.02, 0.04],
            Read("Maturity,Inflation swap rate\n1,0.02\n10,0.04", isInflation: true).Curve.SpotRates
        );
        Assert.Contains(
            "not that year's own rise",
            Assert.Single(Read("Year,Inflation\n1,0.05\n2,0.02", isInflation: true).Problems.WarningTexts())
        );
    }

    [Theory]
    [InlineData("Date,Maturity,Spot\n2019-12-31,1,0.01\n2019-12-31,2,0.01", "The last before it is for 2019-12-31")]
    [InlineData("Date,1Y,5Y,10Y\n2020-12-31,1,2,3", "does not say that its rates are spot rates")]
    [InlineData("Zero rates\nDate,1Y,5Y,10Y\n2020-12-31,1,2,3", "how its rates are compounded")]
    [InlineData("Date,1Y,5Y,10Y\n2020-06-30,1,2,3", "The last before it is for 2020-06-30")]
    public void What_is_assumed_of_a_dated_curve_is_said(string text, string warning) =>
        Assert.Contains(Read(text).Problems.WarningTexts(), given => given.Contains(warning));

    [Theory]
    [InlineData("Forward curve\nDate,1Y,5Y,10Y\n2020-12-31,1,2,3", "holds forward rates")]
    [InlineData("Date,1Y,5Y,10Y\n2020-12-30,1,2,3\nReal yields\n2020-12-31,0.3,0.4,0.5", "another table")]
    [InlineData("Compounded quarterly\nMaturity,Spot\n1,0.02\n2,0.03", "Convert its rates")]
    [InlineData("In per cent\nMaturity,Spot\n1,0.02\n2,0.03", "as small as fractions")]
    [InlineData("Date,1Y,5Y,10Y\n2021-06-30,1,2,3", "all after 2021-01-01")]
    [InlineData("Date,1Y,5Y,10Y\n2020-12-31,0.05,0.1,0.2", "'per: 1' or 'per: 100'")]
    public void A_dated_curve_that_cannot_serve_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Read(text)).Message);

    internal static (YieldCurve Curve, Problems Problems) Read(string text, string keys = "", bool isInflation = false)
    {
        var spec = Given.Study($"indices: {{ i: {{ file: c, {keys} }} }}").Indices["i"].Spot! with
        {
            IsInflation = isInflation,
        };
        return Given.ReadAndTell(problems =>
            CurveReader.Read(spec, file => Given.Text(file.Name, text), problems, new(2021, 1, 1))
        );
    }

    private static void AssertCurve(InputFile file, string? name, double[] maturities, double[] rates)
    {
        var curve = Given.Read(problems => CurveReader.Read(new(0, new(file.Name, 1), name), _ => file, problems));
        Assert.Equal(maturities, curve.Maturities);
        Near.Each(rates, curve.SpotRates, 1e-17);
    }
}
