namespace Longevity.Actuarial.Payments;

/// <summary>
/// The time from an extract of members to a later date at which it is valued. Ages, survival, rises and periods of
/// payment count from the extract; discounting and stresses count from the valuation date.
/// </summary>
/// <param name="AsAt">The date of the extract.</param>
/// <param name="Months">From then to the valuation date.</param>
internal record RollForward(DateOnly AsAt, int Months)
{
    /// <summary>Survival over a longer time is too uncertain to be left to expectation.</summary>
    public const int MostMonths = 120;

    private const double DaysInMonth = 365.25 / 12;

    /// <summary>Whether a period that has begun, and is paid in arrears after the valuation date, still counts.</summary>
    public bool OwesArrears { get; init; } = true;

    public double Years => Months / 12.0;

    public static RollForward Between(DateOnly asAt, DateOnly date) => new(asAt, WholeMonths(asAt, date));

    /// <summary>The time from one date to another, to the nearest month.</summary>
    public static int WholeMonths(DateOnly from, DateOnly to) =>
        (int)Math.Round((to.DayNumber - from.DayNumber) / DaysInMonth);

    /// <summary>A leg's term without the periods that have been paid by the valuation date.</summary>
    public virtual LegTerm Owed(LegTerm term)
    {
        var ended = Months * term.Frequency / 12;
        var begun = ((Months * term.Frequency) + 11) / 12;
        return term with { PeriodsPaid = (short)(OwesArrears && term.Delay > 0 ? ended : begun) };
    }
}
