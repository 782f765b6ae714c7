namespace Longevity.Actuarial.Payments;

/// <summary>The day of the year on which pensions rise.</summary>
internal readonly record struct IncreaseDay(byte Month, byte Day)
{
    public static IncreaseDay Of(DateOnly date) => new((byte)date.Month, (byte)date.Day);

    /// <summary>The wait for the next such day strictly after a date, rounded to whole months: 0 to 12.</summary>
    public byte MonthsAfter(DateOnly date)
    {
        var next = In(date.Year) > date ? In(date.Year) : In(date.Year + 1);
        return (byte)RollForward.WholeMonths(date, next);
    }

    /// <summary>How many times it falls after one date, and up to another.</summary>
    public int TimesBetween(DateOnly from, DateOnly to) => LastYearBy(to) - LastYearBy(from);

    public override string ToString() => $"{In(2000):d MMMM}";

    private int LastYearBy(DateOnly date) => In(date.Year) <= date ? date.Year : date.Year - 1;

    private DateOnly In(int year) => new(year, Month, Math.Min(Day, DateTime.DaysInMonth(year, Month)));
}
