using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>A multivariate random walk with drift.</summary>
/// <param name="Root">The lower-triangular root of the innovations' covariance.</param>
/// <param name="YearsSpanned">
/// From the first observation to the last; the drift's covariance is the innovations' over this.
/// </param>
internal sealed record RandomWalk(double[] Last, double[] Drifts, double[][] Root, int YearsSpanned) : EffectProcess
{
    /// <summary>
    /// Uses the years that have weight in every series. A step over h years counts as (Δk − h × drift) / √h.
    /// </summary>
    public static RandomWalk Fit(IReadOnlyList<Series> series)
    {
        var weights = series[0].Weights.ToArray();
        foreach (var one in series)
            TensorPrimitives.Min(weights, one.Weights, weights);
        int[] years = [.. Enumerable.Range(0, weights.Length).Where(t => weights[t] > 0)];

        // A year of part weight has kept only part of its innovation, so it adds only that part of a degree of freedom.
        var freedom = weights.Sum() - 2;
        if (years.Length < 3 || freedom < 0.5)
        {
            throw new UnsuitableInputException(
                "A drift and its volatility need at least 3 years with weight. "
                    + "Widen the years that the projection learns from."
            );
        }
        var span = years[^1] - years[0];
        var last = new double[series.Count];
        var drifts = new double[series.Count];
        var innovations = new double[series.Count][];
        for (var i = 0; i < series.Count; i++)
        {
            var values = series[i].Shrunk().Values;
            last[i] = values[^1];
            drifts[i] = (values[years[^1]] - values[years[0]]) / span;
            innovations[i] = new double[years.Length - 1];
            for (var step = 0; step < innovations[i].Length; step++)
            {
                var gap = years[step + 1] - years[step];
                innovations[i][step] =
                    (values[years[step + 1]] - values[years[step]] - (gap * drifts[i])) / Math.Sqrt(gap);
            }
        }

        return new(last, drifts, Covariance.Root(innovations, freedom), span);
    }

    internal override SeriesSummary Summary(int series)
    {
        var volatility = Kernels.Norm(Root[series]);
        return new(
            "random-walk",
            Drifts[series],
            volatility,
            [Coefficient.Of("drift", Drifts[series], volatility / Math.Sqrt(YearsSpanned))]
        );
    }

    internal override EffectProcess Refit(IReadOnlyList<Series> series) => Fit(series);

    internal override void DrawLastingShocks(RandomNumbers random, Span<double> shocks) =>
        Covariance.Draw(Root, random, shocks);

    internal override void Project(
        ReadOnlySpan<Memory<double>> future,
        RandomNumbers? innovations,
        RandomNumbers? parameters
    )
    {
        Span<double> drift = [.. Drifts],
            draw = stackalloc double[Last.Length];
        if (parameters is not null)
        {
            Covariance.Draw(Root, parameters, draw);
            Kernels.AddScaled(drift, 1 / Math.Sqrt(YearsSpanned), draw);
        }

        var shocks = Covariance.DrawYears(Root, innovations, future[0].Length);
        for (var i = 0; i < Last.Length; i++)
        {
            var level = Last[i];
            var path = future[i].Span;
            for (var step = 0; step < path.Length; step++)
                path[step] = level += drift[i] + shocks[(step * Last.Length) + i];
        }
    }
}
