namespace Longevity.Formats.Tabular;

/// <summary>Turns spans of years into days of the calendar, and back.</summary>
internal static class YearSpans
{
    // Sums of decimals can fall a hair short of a whole year.
    private const double Hair = 1e-9;

    /// <summary>Whole years, and the days since the last anniversary over the days from it to the next.</summary>
    public static double Between(DateOnly from, DateOnly to)
    {
        var years = to.Year - from.Year - (from.AddYears(to.Year - from.Year) > to ? 1 : 0);
        var last = from.AddYears(years).DayNumber;
        return years + ((to.DayNumber - last) / (double)(from.AddYears(years + 1).DayNumber - last));
    }

    /// <summary>The inverse, to the nearest day that has the same whole years. They may be negative.</summary>
    public static DateOnly After(DateOnly from, double years)
    {
        var whole = (int)Math.Floor(years + Hair);
        var anniversary = from.AddYears(whole);
        var days = from.AddYears(whole + 1).DayNumber - anniversary.DayNumber;
        return anniversary.AddDays(Math.Min((int)Math.Round((years - whole) * days), days - 1));
    }

    /// <summary>From a year with decimals, such as 1940.5, to the nearest day.</summary>
    public static DateOnly DayOf(double year)
    {
        var whole = (int)year;
        var days = DateTime.IsLeapYear(whole) ? 366 : 365;
        return new DateOnly(whole, 1, 1).AddDays((int)Math.Round((year - whole) * days));
    }

    public static double YearOf(DateOnly day) => day.Year + Between(new(day.Year, 1, 1), day);
}
