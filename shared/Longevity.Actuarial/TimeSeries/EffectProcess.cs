using Longevity.Actuarial.Numerics;
using MathNet.Numerics.Distributions;

namespace Longevity.Actuarial.TimeSeries;

/// <summary>
/// An estimate with its asymptotic normal inference. The standard error is null where the likelihood has no curvature
/// to give one.
/// </summary>
internal sealed record Coefficient(
    string Name,
    double Estimate,
    double? StandardError,
    double? Lower,
    double? Upper,
    double? PValue
)
{
    /// <summary>With a 95% interval and a two-sided test against zero.</summary>
    /// <param name="freedom">The degrees of freedom of a t test; null for the normal.</param>
    public static Coefficient Of(string name, double estimate, double? error, int? freedom = null)
    {
        if (!(error > 0 && double.IsFinite(error.Value)))
            return new(name, estimate, null, null, null, null);
        var score = -Math.Abs(estimate / error.Value);
        var critical = freedom is { } count ? StudentT.InvCDF(0, 1, count, 0.975) : Normal.InvCDF(0, 1, 0.975);
        return new(
            name,
            estimate,
            error,
            estimate - (critical * error),
            estimate + (critical * error),
            2 * (freedom is null ? Normal.CDF(0, 1, score) : StudentT.CDF(0, 1, freedom.Value, score))
        );
    }
}

/// <summary>What a process says about one of its series.</summary>
/// <param name="Drift">The long-run change per year.</param>
/// <param name="Volatility">The standard deviation of a year's innovation.</param>
/// <param name="Caveat">Something that limits the estimates, for the user to hear.</param>
internal sealed record SeriesSummary(
    string Model,
    double Drift,
    double Volatility,
    IReadOnlyList<Coefficient> Coefficients,
    string? Caveat = null
);

/// <summary>A fitted time-series model that continues several effects together.</summary>
public abstract record EffectProcess
{
    internal abstract SeriesSummary Summary(int series);

    /// <summary>The same kind of process, with the same orders, fitted to other values.</summary>
    internal abstract EffectProcess Refit(IReadOnlyList<Series> series);

    /// <summary>
    /// Writes the values that follow the last observation. Earlier steps do not depend on how many are asked for.
    /// </summary>
    /// <param name="future">One span for each series, all of the same length.</param>
    /// <param name="innovations">Null for the central projection.</param>
    /// <param name="parameters">Null to use the estimates; otherwise the path draws its own parameters.</param>
    internal abstract void Project(
        ReadOnlySpan<Memory<double>> future,
        RandomNumbers? innovations,
        RandomNumbers? parameters
    );

    /// <summary>Writes one year's innovations as far as they last for ever: none, unless the series wander.</summary>
    internal virtual void DrawLastingShocks(RandomNumbers random, Span<double> shocks) => shocks.Clear();

    /// <summary>Fills each step of the series from N(0, RRᵀ), or with zeros for the central projection.</summary>
    private protected static void DrawInnovations(
        ReadOnlySpan<Memory<double>> future,
        double[][] root,
        RandomNumbers? innovations
    )
    {
        var shocks = Covariance.DrawYears(root, innovations, future[0].Length);
        for (var i = 0; i < root.Length; i++)
        {
            var path = future[i].Span;
            for (var step = 0; step < path.Length; step++)
                path[step] = shocks[(step * root.Length) + i];
        }
    }
}
