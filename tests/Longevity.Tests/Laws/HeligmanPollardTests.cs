using Longevity.Actuarial;
using Longevity.Actuarial.Laws;

namespace Longevity.Tests.Laws;

public class HeligmanPollardTests
{
    private static readonly double[] Typical = [0.0016, 0.011, 0.11, 0.0009, 9, 22, 5e-5, 1.1, -0.8];
    private static readonly LawHistory Men = LawHistory.Fit(
        new(3),
        Given.Denmark.Of(Sex.Male).Slice(new(0, 94), new(1974, 2012))
    );

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Known_parameters_come_back_with_no_starting_values(int equation)
    {
        var a = Typical[0];
        var b = Typical[1];
        var c = Typical[2];
        var d = Typical[3];
        var e = Typical[4];
        var f = Typical[5];
        var g = Typical[6];
        var h = Typical[7];
        var k = Typical[8];
        var deaths = AgeYearGrid.Of(new(0, 90), new(2000, 2000), (x, _) =>
        {
            var young =
                Math.Pow(a, Math.Pow(x + b, c))
                + (x == 0 ? 0 : d * Math.Exp(-e * Math.Pow(Math.Log(x) - Math.Log(f), 2)));
            var old = g * Math.Pow(h, x);
            return -Math.Log(
                1
                    - equation switch
                    {
                        1 => (young + old) / (1 + young + old),
                        2 => young + (old / (1 + old)),
                        _ => young + (old / (1 + (k * old))),
                    }
            );
        });
        var fit = LawHistory
            .Fit(new(equation), new(deaths, AgeYearGrid.Filled(deaths.Ages, deaths.Years, 1)), Repository.Cancel)
            .Fits[0];
        Assert.All(Typical.Zip(fit.Parameters), pair => Near.Relative(pair.First, pair.Second, 1e-5));
        Assert.Equal("", fit.AtBound);
    }

    [Fact]
    public void With_a_negative_K_death_is_certain_from_where_the_formula_passes_one()
    {
        var q = new double[130];
        new HeligmanPollard(3).Table(Typical, q);
        Assert.InRange(q[97], 0.8, 0.9999);
        Assert.All(q[98..], rate => Assert.Equal(1, rate));
    }

    // R: lm(y ~ t), lm(y ~ I(t^2) + t) and nls(y ~ b * exp(a * (t - 1899))) for t in 1900:1929 and y = exp(-0.05 * (t -
    // 1899)) + 0.02 * sin(t).
    [Theory]
    [InlineData("Linear", -0.02441961, 0.0009041811, 47.25555, 1.731072, -95.71152)]
    [InlineData("Quadratic", 0.0005768632, 4.322737e-05, 2161.595, 158.4398, -153.138)]
    [InlineData("Exponential", -0.05008859, 0.0006758201, 0.9995592, 0.007700009, -161.2493)]
    public void Trends_agree_with_R(
        string form,
        double first,
        double firstError,
        double last,
        double lastError,
        double bic
    )
    {
        double[] years = [.. Enumerable.Range(1900, 30).Select(year => (double)year)];
        var fit = TrendFit.Of(
            Enum.Parse<TrendForm>(form),
            1899,
            years,
            [.. years.Select(t => Math.Exp(-0.05 * (t - 1899)) + (0.02 * Math.Sin(t)))]
        )!;
        Assert.All(
            new[] { first, firstError, last, lastError, bic }.Zip([
                fit.Coefficients[0].Estimate,
                fit.Coefficients[0].StandardError,
                fit.Coefficients[^1].Estimate,
                fit.Coefficients[^1].StandardError,
                fit.Bic,
            ]),
            pair => Near.Relative(pair.First, pair.Second ?? 0, 1e-4)
        );
    }

    [Fact]
    public void Automatic_trends_give_possible_rates_and_leave_out_years_at_a_bound()
    {
        var spoilt = Men with
        {
            Fits =
            [
                .. Men.Fits.Select(fit =>
                    fit.Year == 1990 ? fit with { Parameters = [.. Enumerable.Repeat(1.0, 9)], AtBound = "A" } : fit
                ),
            ],
        };
        var projection = LawProjection.Choose(spoilt, new Dictionary<char, TrendChoice>());
        var q = projection.Table(120);
        Assert.All(projection.Future.Each(), year =>
            Assert.All(q.InYear(year)[..95].ToArray(), rate => Assert.InRange(rate, 1e-12, 0.999))
        );
        Assert.All(projection.Trends, trend =>
            Assert.True(trend.Chosen.Form == TrendForm.Median || trend.Chosen.IsSignificant)
        );
        Assert.Equal(
            q[70, 2050],
            LawProjection
                .Choose(
                    Men with
                    {
                        Fits = [.. Men.Fits.Where(fit => fit.Year != 1990)],
                    },
                    new Dictionary<char, TrendChoice>()
                )
                .Table(120)[70, 2050]
        );
    }

    [Fact]
    public void The_user_can_set_a_form_a_window_or_a_target()
    {
        var trends = LawProjection
            .Choose(
                Men,
                new Dictionary<char, TrendChoice>
                {
                    ['A'] = new(TrendForm.Median, new(1974, 1976)),
                    ['E'] = new(Target: new(3, 2040)),
                }
            )
            .Trends;
        Assert.Equal(
            MathNet.Numerics.Statistics.Statistics.Median(
                Men.Fits.Take(3).Where(fit => fit.AtBound.Length == 0).Select(fit => fit.Parameters[0])
            ),
            trends[0].At(2050)
        );
        Assert.Equal((3, 3), (trends[4].At(2040), trends[4].At(2100)));
    }
}
