using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>
/// A walk whose drift wanders: Holt's linear trend, in innovations form, damped around a long-run drift μ. With e the
/// year's surprise and d the drift's distance from μ, k = level + μ + d + e. The level then moves by μ + d + α e, and d
/// becomes φ d + β e. A drift that does not return has μ = 0 and φ = 1.
/// </summary>
/// <param name="Root">The lower-triangular root of the surprises' covariance.</param>
internal sealed record WanderingWalk(Wandering Gains, WanderingWalk.State[] States, double[][] Root) : EffectProcess
{
    /// <summary>By a Kalman filter. A year of part weight gives that part of its update.</summary>
    public static WanderingWalk Fit(IReadOnlyList<Series> series, Wandering gains)
    {
        var weights = series[0].Weights.Select((_, year) => series.Min(one => one.Weights[year])).ToArray();
        var first = Array.FindIndex(weights, weight => weight >= 0.5);
        var years = first < 0 ? 0 : weights[first..].Sum();
        if (years < 4)
        {
            throw new UnsuitableInputException(
                "A stochastic drift needs at least 4 years with weight. Widen the years that the projection "
                    + "learns from."
            );
        }

        var surprises = series.Select(_ => new double[weights.Length - first - 1]).ToArray();
        State[] states = [.. series.Select((one, i) => Filter(one, weights, first, gains.Of(i), surprises[i]))];

        // The first year gives the level. The second gives the drift, unless its long-run value is known.
        var freedom = years - (gains.Persistence < 1 ? 1 : 2);
        return new(gains, WithSharing(states, gains), Covariance.Root(surprises, freedom));
    }

    internal override SeriesSummary Summary(int series)
    {
        var state = States[series];
        var drift = state.LongRunDrift + state.Distance;
        List<Coefficient> coefficients = [Coefficient.Of("drift", drift, error: null)];
        if (Gains.Persistence < 1)
            coefficients.Add(Coefficient.Of("long-run drift", state.LongRunDrift, error: null));
        return new("wandering-drift", drift, Kernels.Norm(Root[series]), coefficients);
    }

    internal override EffectProcess Refit(IReadOnlyList<Series> series) => Fit(series, Gains);

    internal override void Project(
        ReadOnlySpan<Memory<double>> future,
        RandomNumbers? innovations,
        RandomNumbers? parameters
    )
    {
        Span<double> level = stackalloc double[States.Length];
        Span<double> distance = stackalloc double[States.Length];
        Span<Wandering.Response> responses = stackalloc Wandering.Response[States.Length];
        for (var i = 0; i < States.Length; i++)
            (level[i], distance[i], responses[i]) = (States[i].Level, States[i].Distance, Gains.Of(i));
        if (innovations is { YearsWithShocks: > 0 })
            DrawState(innovations, level, distance);
        var shocks = Covariance.DrawYears(Root, innovations, future[0].Length);
        for (var step = 0; step < future[0].Length; step++)
        {
            var surprise = shocks.AsSpan(step * Root.Length, Root.Length);
            for (var i = 0; i < level.Length; i++)
            {
                var drift = States[i].LongRunDrift + distance[i];
                future[i].Span[step] = level[i] + drift + surprise[i];
                level[i] += drift + (responses[i].Level * surprise[i]);
                distance[i] = (Gains.Persistence * distance[i]) + (responses[i].Drift * surprise[i]);
            }
        }
    }

    // Also writes each year's surprise, scaled to the variance that it would have if the state were known.
    private static State Filter(
        Series series,
        double[] weights,
        int first,
        Wandering.Response response,
        double[] surprises
    )
    {
        var level = series.Values[first];
        var distance = 0.0;
        var doubt = StateVariance.AtStart(response);
        for (var year = first + 1; year < weights.Length; year++)
        {
            var (levelGain, driftGain, variance) = doubt.Gains(response);
            var drift = series.LongRunDrift + distance;
            var surprise = weights[year] > 0 ? series.Values[year] - level - drift : 0;
            surprises[year - first - 1] = surprise * Math.Sqrt(weights[year] / variance);
            level += drift + (weights[year] * levelGain * surprise);
            distance = (response.Persistence * distance) + (weights[year] * driftGain * surprise);
            doubt = doubt.After(response, weights[year]);
        }

        return new(level, series.LongRunDrift, distance, doubt);
    }

    private static State[] WithSharing(State[] states, Wandering gains)
    {
        return [.. states.Select((own, i) => own with { Distance = double.Lerp(own.Distance, Mean(i), gains.Shared) })];

        double Mean(int series) =>
            states.Where((_, other) => other % gains.Terms == series % gains.Terms).Average(state => state.Distance);
    }

    private void DrawState(RandomNumbers random, Span<double> level, Span<double> distance)
    {
        Span<double> forBoth = stackalloc double[level.Length];
        Span<double> forDrift = stackalloc double[level.Length];
        Covariance.Draw(Root, random, forBoth);
        Covariance.Draw(Root, random, forDrift);
        for (var i = 0; i < level.Length; i++)
        {
            var (ofLevel, together, ofDrift) = States[i].Doubt.Root();
            level[i] += ofLevel * forBoth[i];
            distance[i] += together * forBoth[i];
            distance[i] += ofDrift * forDrift[i];
        }
    }

    /// <summary>What is known of one series after its last year.</summary>
    /// <param name="Distance">Next year's drift, less the long-run drift.</param>
    /// <param name="Doubt">
    /// How uncertain the level and the drift are, which is little unless years are few or missing.
    /// </param>
    internal sealed record State(double Level, double LongRunDrift, double Distance, StateVariance Doubt);
}
