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
    /// <summary>The lasting share of each sex's last series, where that is the oldest ages' own trend.</summary>
    public double? OldAgeLasting { get; init; }

    /// <summary>
    /// What a drift's distance from its long-run value is multiplied by each year. At 1 the drift never returns.
    /// </summary>
    public double Persistence { get; init; } = 1;

    /// <summary>The series are each sex's terms in turn.</summary>
    public Response Of(int series)
    {
        var isLastTerm = series % Terms == Terms - 1;
        var lasting = isLastTerm ? OldAgeLasting ?? Lasting : Lasting;
        return new(lasting, lasting * (1 - Math.Pow(0.5, 1 / HalfLife)), Persistence);
    }

    /// <summary>The shares of a surprise that are added to one series' level and to its drift.</summary>
    internal readonly record struct Response(double Level, double Drift, double Persistence);
}

/// <summary>
/// The variances and the covariance of a wandering walk's level and drift, in units of a surprise's variance.
/// </summary>
internal sealed record StateVariance(double Level, double Both, double Drift)
{
    private const double Diffuse = 1e4;

    /// <summary>
    /// After one observation, which holds its year's passing share and says nothing of the drift. A drift that returns
    /// has its stationary variance, and any other is unknown.
    /// </summary>
    public static StateVariance AtStart(Wandering.Response response)
    {
        var (lasting, driftGain, persistence) = response;
        var ofDrift = persistence < 1 ? driftGain * driftGain / (1 - (persistence * persistence)) : Diffuse;
        return new(Math.Pow(1 - lasting, 2), 0, ofDrift);
    }

    /// <summary>Kalman's gains for the next year, and the variance of its surprise.</summary>
    public (double Level, double Drift, double Variance) Gains(Wandering.Response response)
    {
        var ofForecast = Level + (2 * Both) + Drift;
        var variance = ofForecast + 1;
        var levelGain = (ofForecast + response.Level) / variance;
        var driftGain = ((response.Persistence * (Both + Drift)) + response.Drift) / variance;
        return (levelGain, driftGain, variance);
    }

    /// <summary>A year later, when that year was seen with this weight.</summary>
    public StateVariance After(Wandering.Response response, double weight)
    {
        var (lasting, driftGain, persistence) = response;
        var (level, drift, variance) = Gains(response);
        var learnt = weight * variance;
        return new(
            variance - 1 + (lasting * lasting) - (learnt * level * level),
            (persistence * (Both + Drift)) + (lasting * driftGain) - (learnt * level * drift),
            (persistence * persistence * Drift) + (driftGain * driftGain) - (learnt * drift * drift)
        );
    }

    /// <summary>Its Cholesky root.</summary>
    public (double OfLevel, double Together, double OfDrift) Root()
    {
        var ofLevel = Math.Sqrt(Math.Max(Level, 0));
        var together = ofLevel > 1e-9 ? Both / ofLevel : 0;
        return (ofLevel, together, Math.Sqrt(Math.Max(Drift - (together * together), 0)));
    }
}
