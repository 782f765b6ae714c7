using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.TimeSeries;
using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Tests.TimeSeries;

public class WanderingWalkTests
{
    private static readonly Wandering Gains = new(HalfLife: 5, Lasting: 0.6, Shared: 0);

    [Fact]
    public void With_a_steady_drift_and_lasting_shocks_it_is_the_random_walk()
    {
        Series[] series = [Simulated(30, 1)];
        series[0].Weights[12] = 0;
        var plain = RandomWalk.Fit(series);
        var walk = WanderingWalk.Fit(series, new(1e9, 1, 0));
        Near.Each(
            [plain.Last[0], plain.Drifts[0], plain.Root[0][0]],
            [walk.States[0].Level, walk.Summary(0).Drift, walk.Root[0][0]],
            1e-4
        );
        Assert.Equal(1.0 / 29, walk.States[0].Doubt.Drift, 1e-5);
    }

    [Fact]
    public void On_a_long_series_it_is_Holts_recursion()
    {
        var series = Simulated(400, 2);
        var level = series.Values[0];
        var drift = 0.0;
        foreach (var value in series.Values.Skip(1))
        {
            var surprise = value - level - drift;
            level += drift + (0.6 * surprise);
            drift += 0.6 * (1 - Math.Pow(0.5, 0.2)) * surprise;
        }

        var walk = WanderingWalk.Fit([series], Gains);
        Near.Each([level, drift], [walk.States[0].Level, walk.Summary(0).Drift], 1e-9);
    }

    [Fact]
    public void Its_intervals_hold_on_series_that_follow_it_even_with_the_last_years_missing()
    {
        var errors = Enumerable
            .Range(0, 2_000)
            .Select(seed =>
            {
                var whole = Simulated(50, (ulong)seed);
                var walk = WanderingWalk.Fit(
                    [
                        new(
                            whole.Values[..35],
                            [.. Enumerable.Range(0, 35).Select(year => year is >= 30 and < 34 ? 0.0 : 1)]
                        ),
                    ],
                    Gains
                );
                var path = new double[15];
                walk.Project([path], new((ulong)seed + 1_000_000), null);
                var central = walk.States[0].Level + (15 * walk.Summary(0).Drift);
                return (Actual: whole.Values[^1] - central, Path: path[^1] - central);
            })
            .ToList();
        Near.Relative(errors.Average(one => one.Actual * one.Actual), errors.Average(one => one.Path * one.Path), 0.12);
    }

    [Fact]
    public void Sharing_draws_each_term_towards_its_own_mean_over_the_sexes()
    {
        Series[] lines =
        [
            .. new[] { -1.0, 10, -3, 20 }.Select(slope => new Series(
                [.. Enumerable.Range(0, 9).Select(year => slope * year)],
                [.. Enumerable.Repeat(1.0, 9)]
            )),
        ];
        Near.Each(
            [-1.5, 12.5, -2.5, 17.5],
            WanderingWalk.Fit(lines, Gains with { Shared = 0.5, Terms = 2 }).States.Select(state => state.Distance),
            1e-3
        );
    }

    [Fact]
    public void A_drift_that_returns_is_forecast_as_the_normal_distribution_conditions_it()
    {
        const double LongRun = -0.8,
            Persistence = 0.9;
        const int Known = 12,
            Ahead = 20;
        var gains = Gains with { Persistence = Persistence };
        var series = Simulated(Known, 3) with { LongRunDrift = LongRun };
        series.Weights[7] = 0;
        var forecast = new double[Ahead];
        WanderingWalk.Fit([series], gains).Project([forecast], null, null);

        // Each k(t) − k(0) − μt is linear in the first year's passing share, the first drift and the surprises.
        var (lasting, driftGain, _) = gains.Of(0);
        var firstDrift = driftGain / Math.Sqrt(1 - (Persistence * Persistence));
        double Damped(int years) => (1 - Math.Pow(Persistence, years)) / (1 - Persistence);
        double Loading(int year, int shock) =>
            shock == 0 ? 1 - lasting
            : shock == Known + Ahead ? firstDrift * Damped(year)
            : shock == year ? 1
            : shock < year ? lasting + (driftGain * Damped(year - shock))
            : 0;
        Matrix<double> Loadings(int[] years) =>
            Matrix<double>.Build.Dense(years.Length, Known + Ahead + 1, (row, shock) => Loading(years[row], shock));
        double Line(int year) => series.Values[0] + (LongRun * year);
        int[] seen = [.. Enumerable.Range(1, Known - 1).Where(year => year != 7)];
        int[] future = [.. Enumerable.Range(Known, Ahead)];
        var observed = Vector<double>.Build.DenseOfEnumerable(seen.Select(year => series.Values[year] - Line(year)));
        var covariance = Loadings(seen) * Loadings(seen).Transpose();
        var expected = Loadings(future) * Loadings(seen).Transpose() * covariance.Solve(observed);
        Near.Each([.. future.Select((year, i) => Line(year) + expected[i])], forecast, 1e-9);
    }

    private static Series Simulated(int years, ulong seed)
    {
        var random = new RandomNumbers(seed);
        var values = new double[years];
        var level = 0.0;
        var drift = -1.0;
        for (var year = 0; year < years; year++)
        {
            var surprise = random.Normal();
            values[year] = level + drift + surprise;
            level += drift + (Gains.Lasting * surprise);
            drift += Gains.Of(0).Drift * surprise;
        }

        return new(values, [.. values.Select(_ => 1.0)]);
    }
}
