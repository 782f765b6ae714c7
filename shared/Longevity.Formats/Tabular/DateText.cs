namespace Longevity.Formats.Tabular;

/// <summary>A date as written, before its column has settled the order of day and month and the century.</summary>
/// <param name="First">The day, unless the order is open and the column turns out to put months first.</param>
/// <param name="Separator">The mark between the parts when the order is open; otherwise null.</param>
internal readonly record struct DateText(int First, int Second, int Year, char? Separator)
{
    // Serial numbers below this could be years. They would be births before 1906.
    private const int LeastSerial = 2200;

    // English, German, Dutch, Danish and French. Any start of three letters or more will do, if it is one month's
    // alone.
    private static readonly string[][] Months = Array.ConvertAll(
        [
            "january januar januari janvier",
            "february februar februari février fevrier",
            "march märz maerz mrz maart mrt marts mars",
            "april avril",
            "may mai mei maj",
            "june juni juin",
            "july juli juillet",
            "august augustus août aout",
            "september septembre",
            "october oktober octobre",
            "november novembre",
            "december dezember décembre decembre",
        ],
        (string names) => names.Split(' ')
    );

    public bool HasShortYear => Year < 100;

    /// <param name="countsFrom1904">Whether a serial number is in a workbook with that epoch.</param>
    public static DateText? Parse(ReadOnlySpan<char> text, bool countsFrom1904 = false)
    {
        // A time of day follows a space or a T.
        if (text.IndexOf(':') is > 0 and var colon && text[..colon].LastIndexOfAny(' ', 'T') is > 0 and var time)
            text = text[..time];
        text = text.EndsWith(".0") ? text[..^2] : text;
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return FromNumber(number, text.Length, countsFrom1904);

        Span<Range> ranges = stackalloc Range[4];
        if (text.SplitAny(ranges, "-/., ", StringSplitOptions.RemoveEmptyEntries) != 3)
            return null;
        ReadOnlySpan<char> first = text[ranges[0]],
            second = text[ranges[1]],
            third = text[ranges[2]];
        if (first.Length == 4 && Digits(first) is { } year)
        {
            return year >= 100 && (Digits(second) ?? Month(second)) is { } month && Digits(third) is { } day
                ? new(day, month, year, null)
                : null;
        }
        if (third.Length is not (2 or 4) || Digits(third) is not { } last || (third.Length == 4 && last < 100))
            return null;
        return (Digits(first), Digits(second)) switch
        {
            ({ } one, { } other) => new(one, other, last, text[ranges[0].End]),
            ({ } day, null) when Month(second) is { } month => new(day, month, last, null),
            (null, { } day) when Month(first) is { } month => new(day, month, last, null),
            _ => null,
        };
    }

    /// <summary>Whether a cell would be read as a spreadsheet's count of days.</summary>
    public static bool IsSerial(ReadOnlySpan<char> text) =>
        text.Length <= 5 && !text.ContainsAnyExceptInRange('0', '9');

    /// <summary>Null if there is no such day.</summary>
    /// <param name="latestYear">A two-digit year is the last that ends so and is not after this one.</param>
    public DateOnly? ToDate(DateOrder order, int latestYear)
    {
        var (day, month) = Separator is not null && order == DateOrder.MonthFirst ? (Second, First) : (First, Second);
        var year = HasShortYear ? latestYear - ((latestYear - Year) % 100) : Year;
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new(year, month, day)
            : null;
    }

    private static DateText? FromNumber(int number, int digits, bool countsFrom1904)
    {
        if (digits == 8 && number >= 1000_00_00)
            return new(number % 100, number / 100 % 100, number / 10_000, null);
        if (digits > 5 || number < LeastSerial)
            return null;

        var epoch = countsFrom1904 ? new DateOnly(1904, 1, 1) : new DateOnly(1899, 12, 30);
        var date = epoch.AddDays(number);
        return new(date.Day, date.Month, date.Year, null);
    }

    private static int? Digits(ReadOnlySpan<char> text) =>
        text.Length <= 4 && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            ? value
            : null;

    private static int? Month(ReadOnlySpan<char> text)
    {
        int? found = null;
        for (var month = 0; month < 12 && text.Length >= 3; month++)
        {
            foreach (var name in Months[month])
            {
                if (!name.AsSpan().StartsWith(text, StringComparison.OrdinalIgnoreCase))
                    continue;
                if (found is not null && found != month + 1)
                    return null;
                found = month + 1;
            }
        }

        return found;
    }
}
