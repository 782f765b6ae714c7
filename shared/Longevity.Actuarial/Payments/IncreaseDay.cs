namespace Longevity.Actuarial.Payments;

/// <summary>The day of the year on which pensions rise.</summary>
internal readonly record struct IncreaseDay(byte Month, byte Day)
{
    private const double DaysInMonth = 365.25 / 12;

    public static IncreaseDay Of(DateOnly date) => new((byte)date.Month, (byte)date.Day);

    /// <summary>The wait for the next such day strictly after a date, rounded to whole months: 0 to 12.</summary>
    public byte MonthsAfter(DateOnly date)
    {
        var next = In(date.Year) > date ? In(date.Year) : In(date.Year + 1);
        return (byte)Math.Round((next.DayNumber - date.DayNumber) / DaysInMonth);
    }

    public override string ToString() => $"{In(2000):d MMMM}";

    private DateOnly In(int year) => new(year, Month, Math.Min(Day, DateTime.DaysInMonth(year, Month)));
}
