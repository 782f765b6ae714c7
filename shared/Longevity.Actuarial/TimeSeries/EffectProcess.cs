namespace Longevity.Actuarial.TimeSeries;

/// <summary>An effect by year or cohort, and which of its values were estimated.</summary>
public sealed record Series(double[] Values, bool[] Observed);

/// <summary>A fitted time-series model that continues several effects together.</summary>
public abstract record EffectProcess
{
    /// <summary>The standard deviation of each series' yearly innovation.</summary>
    public abstract double Volatility(int series);

    /// <summary>Each series' long-run change per year.</summary>
    public abstract double Drift(int series);

    /// <summary>Writes the values that follow the last observation. Earlier steps do not depend on how many are asked for.</summary>
    /// <param name="future">One span for each series, all of the same length.</param>
    /// <param name="innovations">Null for the central projection.</param>
    /// <param name="parameters">Null to use the estimates; otherwise the path draws its own parameters.</param>
    internal abstract void Project(ReadOnlySpan<Memory<double>> future, RandomNumbers? innovations, RandomNumbers? parameters);
}
