namespace Longevity.Actuarial.Bases;

/// <summary>How rates continue above the fitted ages.</summary>
public enum Closure
{
    /// <summary>A straight line in logit m through the ten oldest fitted ages, for each year and path.</summary>
    Kannisto,

    /// <summary>Nobody survives the age after the last fitted one.</summary>
    None,
}

/// <summary>How a fit becomes a table of q for every age and year.</summary>
public sealed record ProjectionSettings
{
    public Closure Closure { get; init; }

    /// <summary>The age at which q is 1, unless there is no closure.</summary>
    public int MaxAge { get; init; } = 120;

    /// <summary>The ages of the closed table.</summary>
    public AgeRange Close(AgeRange fitted) => fitted with { Last = Closure == Closure.None ? fitted.Last + 1 : Math.Max(MaxAge, fitted.Last + 1) };
}
