namespace Longevity.Actuarial.TimeSeries;

/// <summary>A multivariate random walk with drift.</summary>
/// <param name="Root">The lower-triangular root of the innovations' covariance.</param>
/// <param name="YearsSpanned">From the first observation to the last; the drift's covariance is the innovations' over this.</param>
public sealed record RandomWalk(double[] Last, double[] Drifts, double[][] Root, int YearsSpanned) : EffectProcess
{
    /// <summary>Uses the years observed in every series. A step over h years counts as (Δk − h × drift) / √h.</summary>
    public static RandomWalk Fit(IReadOnlyList<Series> series)
    {
        var years = Enumerable.Range(0, series[0].Values.Length).Where(t => series.All(one => one.Observed[t])).ToArray();
        if (years.Length < 3)
            throw new UnsuitableInputException("A drift and its volatility need at least 3 years with weight. Widen the years that the projection learns from.");
        var span = years[^1] - years[0];
        double[] drifts = [.. series.Select(one => (one.Values[years[^1]] - one.Values[years[0]]) / span)];
        var innovations = series.Select((one, i) => years.Zip(years.Skip(1), (from, to) => (one.Values[to] - one.Values[from] - ((to - from) * drifts[i])) / Math.Sqrt(to - from)).ToArray());
        return new([.. series.Select(one => one.Values[^1])], drifts, Covariance.Root([.. innovations], years.Length - 2), span);
    }

    public override double Volatility(int series) => TensorPrimitives.Norm<double>(Root[series]);

    public override double Drift(int series) => Drifts[series];

    internal override void Project(ReadOnlySpan<Memory<double>> future, RandomNumbers? innovations, RandomNumbers? parameters)
    {
        Span<double> level = [.. Last], drift = [.. Drifts], draw = stackalloc double[Last.Length];
        if (parameters is not null)
        {
            Covariance.Draw(Root, parameters, draw);
            Kernels.AddScaled(drift, 1 / Math.Sqrt(YearsSpanned), draw);
            draw.Clear();
        }

        for (var step = 0; step < future[0].Length; step++)
        {
            if (innovations is not null)
                Covariance.Draw(Root, innovations, draw);
            for (var i = 0; i < level.Length; i++)
                future[i].Span[step] = level[i] += drift[i] + draw[i];
        }
    }
}
