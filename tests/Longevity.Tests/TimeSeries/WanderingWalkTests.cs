using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.TimeSeries;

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
            [walk.Levels[0], walk.Drifts[0], walk.Root[0][0]],
            1e-4
        );
        Assert.Equal(1.0 / 29, walk.Doubt.Drift, 1e-5);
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
        Near.Each([level, drift], [walk.Levels[0], walk.Drifts[0]], 1e-9);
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
                var central = walk.Levels[0] + (15 * walk.Drifts[0]);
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
            WanderingWalk.Fit(lines, Gains with { Shared = 0.5, Terms = 2 }).Drifts,
            1e-3
        );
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
            drift += Gains.DriftGain * surprise;
        }

        return new(values, [.. values.Select(_ => 1.0)]);
    }
}
