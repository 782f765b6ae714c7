namespace Longevity.Actuarial.Bases;

/// <summary>How rates continue above the fitted ages.</summary>
public enum Closure
{
    /// <summary>A straight line in logit m through the ten oldest fitted ages, for each year and path.</summary>
    Kannisto,

    /// <summary>
    /// The yearly growth of log m changes linearly with age, so that m at 110 is 1 for men and 0.8 for women.
    /// </summary>
    CoaleKisker,

    /// <summary>Nobody survives the age after the last fitted one.</summary>
    None,
}

/// <summary>The rates that the projection starts from.</summary>
public enum JumpOff
{
    Fitted,

    /// <summary>Projected rates are multiplied by observed over fitted m in the last year.</summary>
    Observed,

    /// <summary>The same, with that ratio smoothed over ages, and drawn towards 1 where deaths are few.</summary>
    Smoothed,
}

/// <summary>What varies from path to path.</summary>
public enum Uncertainty
{
    /// <summary>Future innovations only.</summary>
    Process,

    /// <summary>Also the drift and other time-series parameters.</summary>
    Parameters,

    /// <summary>Also the model's own parameters, by refitting it to redrawn deaths.</summary>
    Bootstrap,
}

/// <summary>How the central death rate m gives the probability of dying q.</summary>
public enum QFromM
{
    /// <summary>q = 1 − exp(−m).</summary>
    Exponential,

    /// <summary>q = m / (1 + m/2).</summary>
    Linear,
}

/// <summary>How a fit becomes a table of q for every age and year.</summary>
public sealed record ProjectionSettings
{
    public Closure Closure { get; init; }

    /// <summary>The age at which q is 1, unless there is no closure.</summary>
    public int MaxAge { get; init; } = 120;

    public JumpOff JumpOff { get; init; }

    public Uncertainty Uncertainty { get; init; }

    public QFromM QFromM { get; init; }

    /// <summary>The period effects' process learns from only this many of the last years; null for all.</summary>
    public int? DriftYears { get; init; }

    /// <summary>
    /// The cohort process learns only from cohorts born up to this year, and projects the later ones.
    /// </summary>
    public int? LastCohort { get; init; }

    /// <summary>What a drift that wanders returns to; null if it does not return.</summary>
    internal LongRunTrend? LongRun { get; init; }

    /// <summary>The domain of a basis that is fitted to these ages and years.</summary>
    internal BasisDomain Domain(IReadOnlyList<Sex> sexes, AgeRange fitted, YearRange years) =>
        new(
            sexes,
            fitted with
            {
                Last = Closure == Closure.None ? fitted.Last + 1 : Math.Max(MaxAge, fitted.Last + 1),
            },
            years,
            fitted.Last
        );
}
