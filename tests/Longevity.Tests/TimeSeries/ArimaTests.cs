using Longevity.Actuarial;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.TimeSeries;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.TimeSeries;

public class ArimaTests
{
    // From tests/reference/arima.R: the coefficients, the drift, the first coefficient's error, BIC, forecasts 1 and 10
    // years on, and the latter's error.
    [Theory]
    [InlineData(1, 0, false, new[] { -0.47243, -0.0145, 0.13922, -112.2806, -3.26877, -3.39844, 0.10705 })]
    [InlineData(0, 1, false, new[] { -0.41311, -0.01448, 0.11337, -111.4178, -3.25261, -3.38292, 0.09773 })]
    [InlineData(
        2,
        1,
        false,
        new[] { -1.33196, -0.56238, 0.86861, -0.01478, 0.18235, -109.6742, -3.27628, -3.40434, 0.09625 }
    )]
    [InlineData(2, 0, true, new[] { -0.48019, -0.06399, -0.01455, 0.17317, -102.6717, -3.26544, -3.39691, 0.0968 })]
    public void The_exact_likelihood_agrees_with_R(int p, int q, bool hasGap, double[] expected)
    {
        var years = Given.Denmark.Years.Each().ToList();
        var series = new Series(
            [.. years.Select(year => Math.Log(Given.Denmark.Of(Sex.Male).DeathRate(75, year) ?? 0))],
            [.. years.Select(year => hasGap && year is >= 2008 and <= 2010 ? 0.0 : 1)]
        );
        var process = (JointArima)SeriesModel.Arima(p, 1, q).Fit([series]);
        var fit = process.Parts[0];
        var central = Project(process, 10, null, null);

        Near.Each(
            expected[..^3],
            [.. fit.Coefficients, fit.Mean, process.Summary(0).Coefficients[1].StandardError ?? 0, fit.Bic],
            0.003
        );
        Near.Each(expected[^3..^1], [central[0], central[9]], 1e-4);
        Near.Relative(
            expected[^1],
            Enumerable
                .Range(0, 20_000)
                .Select(path => Project(process, 10, new((ulong)path), null)[9])
                .StandardDeviation(),
            0.02
        );
    }

    [Theory]
    [InlineData(0, 0, "arima(0,1,0)")]
    [InlineData(0.7, 0, "arima(1,1,0)")]
    [InlineData(0, -0.7, "arima(0,1,1)")]
    public void BIC_finds_the_order_of_a_long_series(double ar, double ma, string order)
    {
        var random = new RandomNumbers(11);
        double level = 0,
            change = 0,
            shock = 0;
        double[] values =
        [
            .. Enumerable
                .Range(0, 600)
                .Select(_ => level += 1 + (change = (ar * change) + (ma * shock) + (shock = random.Normal()))),
        ];
        Assert.Equal(order, SeriesModel.Auto.Fit([new(values, [.. values.Select(_ => 1.0)])]).Summary(0).Model);
    }

    [Fact]
    public void Other_orders_of_differencing_continue_the_level_or_the_curve()
    {
        double[] ones = [1, 1, 1, 1, 1, 1];
        Near.Each(
            [3, 3],
            Project(SeriesModel.Arima(0, 0, 0).Fit([new([1, 5, 2, 4, 3, 3], ones)]), 2, null, null),
            1e-9
        );
        Near.Each(
            [36, 49],
            Project(SeriesModel.Arima(0, 2, 0).Fit([new([0, 1, 4, 9, 16, 25], ones)]), 2, null, null),
            1e-9
        );
    }

    [Fact]
    public void Drawn_coefficients_stay_stationary()
    {
        var fit = ArimaFitter.Fit(
            new([.. Enumerable.Range(0, 15).Select(t => Math.Sin(t / 4.0))], [.. Enumerable.Repeat(1.0, 15)]),
            new(1, 0, 0)
        );
        var drawn = Enumerable.Range(0, 2_000).Select(path => fit.DrawCoefficients(new((ulong)path))[0]).ToList();
        Assert.True(fit.Coefficients[0] + (2 * fit.CoefficientRoot![0][0]) > 1);
        Assert.InRange(drawn.Max(), 0.99, Math.BitDecrement(1));
    }

    private static double[] Project(
        EffectProcess process,
        int steps,
        RandomNumbers? innovations,
        RandomNumbers? parameters
    )
    {
        var future = new double[steps];
        process.Project([future], innovations, parameters);
        return future;
    }
}
