namespace Longevity.Actuarial.Changes;

/// <summary>What happened to a person between two member files.</summary>
internal enum Movement : byte
{
    /// <summary>Cannot be followed from one file to the other.</summary>
    Unmatched,
    Died,

    /// <summary>Has no benefit left, and has not died.</summary>
    Left,
    Joined,

    /// <summary>A new dependant or child.</summary>
    Bereaved,

    /// <summary>Is still in payment, or still deferred.</summary>
    Stayed,
    StayedActive,

    /// <summary>Left service, and kept a deferred pension.</summary>
    Withdrew,

    /// <summary>Retired, or was expected to.</summary>
    Retired,

    /// <summary>Has another sex or birth, or a status that cannot follow the earlier one.</summary>
    Corrected,
}

/// <summary>What became of someone in the earlier file.</summary>
/// <param name="LaterPension">Their yearly pension in the later file.</param>
/// <param name="IsRiseToCome">Whether it is just about to rise there.</param>
internal readonly record struct Fate(Movement Movement, double LaterPension = 0, bool IsRiseToCome = false);

/// <summary>What happened to the people who are valued in each of two files, in the order of each.</summary>
internal sealed record Movements(Fate[] Earlier, Movement[] Later);

/// <summary>An amount for each kind of movement.</summary>
internal sealed record ByMovement(double[] Amounts)
{
    public double Total => Amounts.Sum();

    public ref double this[Movement movement] => ref Amounts[(int)movement];

    public static ByMovement Zero() => new(new double[Enum.GetValues<Movement>().Length]);
}
