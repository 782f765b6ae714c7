using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>How a walk's level and drift respond to a surprise.</summary>
/// <param name="HalfLife">In years, of the weight that the drift gives to past changes.</param>
/// <param name="Lasting">
/// The share of a year's surprise that stays in the level. The rest passes, as a bad winter does.
/// </param>
/// <param name="Shared">How far each sex's drift is drawn towards the mean of the sexes.</param>
/// <param name="Terms">How many series each sex has.</param>
internal sealed record Wandering(double HalfLife, double Lasting, double Shared, int Terms = 1)
{
    /// <summary>The share of a surprise that is added to the drift.</summary>
    public double DriftGain => Lasting * (1 - Math.Pow(0.5, 1 / HalfLife));
}

/// <summary>
/// A walk whose drift wanders: Holt's linear trend, in innovations form. With e the year's surprise, k = level + drift
/// + e; the level then moves by drift + α e, and the drift by β e.
/// </summary>
/// <param name="Root">The lower-triangular root of the surprises' covariance.</param>
/// <param name="Doubt">
/// How uncertain the last level and drift are, which is little unless years are few or missing.
/// </param>
internal sealed record WanderingWalk(
    Wandering Gains,
    double[] Levels,
    double[] Drifts,
    double[][] Root,
    WanderingWalk.StateVariance Doubt
) : EffectProcess
{
    /// <summary>By a Kalman filter. A year of part weight gives that part of its update.</summary>
    public static WanderingWalk Fit(IReadOnlyList<Series> series, Wandering gains)
    {
        var weights = series[0].Weights.Select((_, year) => series.Min(one => one.Weights[year])).ToArray();
        var first = Array.FindIndex(weights, weight => weight >= 0.5);

        // The first year gives the level, and the second the drift.
        var freedom = first < 0 ? 0 : weights[first..].Sum() - 2;
        if (freedom < 2)
        {
            throw new UnsuitableInputException(
                "A drift that wanders needs at least 4 years with weight. Widen the years that the projection "
                    + "learns from."
            );
        }
        double[] levels = [.. series.Select(one => one.Values[first])];
        var drifts = new double[series.Count];
        var surprises = Array.ConvertAll(levels, _ => new double[weights.Length - first - 1]);
        var doubt = StateVariance.Unknown(gains);
        for (var year = first + 1; year < weights.Length; year++)
        {
            var (levelGain, driftGain, variance) = doubt.Gains(gains);
            for (var i = 0; i < levels.Length; i++)
            {
                var surprise = weights[year] > 0 ? series[i].Values[year] - levels[i] - drifts[i] : 0;
                surprises[i][year - first - 1] = surprise * Math.Sqrt(weights[year] / variance);
                levels[i] += drifts[i] + (weights[year] * levelGain * surprise);
                drifts[i] += weights[year] * driftGain * surprise;
            }

            doubt = doubt.After(gains, weights[year]);
        }

        return new(gains, levels, WithSharing(drifts, gains), Covariance.Root(surprises, freedom), doubt);
    }

    internal override SeriesSummary Summary(int series)
    {
        var volatility = TensorPrimitives.Norm<double>(Root[series]);
        return new(
            "wandering-drift",
            Drifts[series],
            volatility,
            [Coefficient.Of("drift", Drifts[series], error: null)]
        );
    }

    internal override EffectProcess Refit(IReadOnlyList<Series> series) => Fit(series, Gains);

    internal override void Project(
        ReadOnlySpan<Memory<double>> future,
        RandomNumbers? innovations,
        RandomNumbers? parameters
    )
    {
        Span<double> level = [.. Levels];
        Span<double> drift = [.. Drifts];
        Span<double> surprise = stackalloc double[Levels.Length];
        if (innovations is not null)
            DrawState(innovations, level, drift);
        var driftGain = Gains.DriftGain;
        for (var step = 0; step < future[0].Length; step++)
        {
            if (innovations is not null)
                Covariance.Draw(Root, innovations, surprise);
            for (var i = 0; i < level.Length; i++)
            {
                future[i].Span[step] = level[i] + drift[i] + surprise[i];
                level[i] += drift[i] + (Gains.Lasting * surprise[i]);
                drift[i] += driftGain * surprise[i];
            }
        }
    }

    // The series are each sex's terms in turn.
    private static double[] WithSharing(double[] drifts, Wandering gains) =>
        [
            .. drifts.Select(
                (drift, i) =>
                    double.Lerp(
                        drift,
                        drifts.Where((_, other) => other % gains.Terms == i % gains.Terms).Average(),
                        gains.Shared
                    )
            ),
        ];

    // By the Cholesky root of the state's variance.
    private void DrawState(RandomNumbers random, Span<double> level, Span<double> drift)
    {
        var ofLevel = Math.Sqrt(Math.Max(Doubt.Level, 0));
        var together = ofLevel > 1e-9 ? Doubt.Both / ofLevel : 0;
        var ofDrift = Math.Sqrt(Math.Max(Doubt.Drift - (together * together), 0));
        Span<double> draw = stackalloc double[level.Length];
        Covariance.Draw(Root, random, draw);
        Kernels.AddScaled(level, ofLevel, draw);
        Kernels.AddScaled(drift, together, draw);
        Covariance.Draw(Root, random, draw);
        Kernels.AddScaled(drift, ofDrift, draw);
    }

    /// <summary>
    /// The variances and the covariance of the level and the drift, in units of a surprise's variance.
    /// </summary>
    internal sealed record StateVariance(double Level, double Both, double Drift)
    {
        /// <summary>
        /// After one observation, which holds its year's passing share and says nothing of the drift.
        /// </summary>
        public static StateVariance Unknown(Wandering gains) => new(Math.Pow(1 - gains.Lasting, 2), 0, 1e4);

        /// <summary>Kalman's gains for the next year, and the variance of its surprise.</summary>
        public (double Level, double Drift, double Variance) Gains(Wandering gains)
        {
            var ofForecast = Level + (2 * Both) + Drift;
            var variance = ofForecast + 1;
            return ((ofForecast + gains.Lasting) / variance, (Both + Drift + gains.DriftGain) / variance, variance);
        }

        public StateVariance After(Wandering gains, double weight)
        {
            var (level, drift, variance) = Gains(gains);
            var learnt = weight * variance;
            return new(
                variance - 1 + (gains.Lasting * gains.Lasting) - (learnt * level * level),
                Both + Drift + (gains.Lasting * gains.DriftGain) - (learnt * level * drift),
                Drift + (gains.DriftGain * gains.DriftGain) - (learnt * drift * drift)
            );
        }
    }
}
