namespace Longevity.Formats.Tabular;

/// <summary>Reads one number under a given decimal mark. Thousands separators must stand where thousands do.</summary>
internal static class NumberText
{
    private const string GroupMarks = " '’\u00A0\u202F\u2009";
    private static readonly HashSet<string> Currencies = new(
        [
            "kr",
            "kr.",
            "fr.",
            "sfr.",
            "zł",
            "kč",
            "us$",
            "a$",
            "c$",
            "r$",
            .. "EUR USD GBP CHF DKK SEK NOK ISK CZK PLN HUF JPY CNY CAD AUD NZD ZAR INR BRL".Split(' '),
        ],
        StringComparer.OrdinalIgnoreCase
    );

    public static bool IsCurrency(ReadOnlySpan<char> text) =>
        text is [var sign]
            ? char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol
            : Currencies.GetAlternateLookup<ReadOnlySpan<char>>().Contains(text);

    /// <summary>The number, or NaN if the text is not one.</summary>
    public static double Parse(ReadOnlySpan<char> text, DecimalMark mark)
    {
        if (text.IsEmpty || text.Length > 60)
            return double.NaN;
        if (!text.ContainsAnyExceptInRange('0', '9'))
            return double.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);

        var isPercent = text[^1] == '%';
        text = isPercent ? text[..^1].TrimEnd() : text;
        var sign = TakeSign(ref text);
        text = WithoutCurrency(text);
        sign = sign == 1 ? TakeSign(ref text) : sign;

        // The Swiss write whole francs as 1'200.-
        text = text.Length > 2 && text[^1] is '-' or '–' && text[^2] is '.' or ',' ? text[..^2] : text;
        Span<char> plain = stackalloc char[text.Length + 4];
        var length = Ungroup(text, mark == DecimalMark.Point ? '.' : ',', plain);
        if (length <= 0)
            return double.NaN;
        var hasExponent = plain[..length].ContainsAny('e', 'E');
        if (isPercent && !hasExponent)
        {
            "e-2".CopyTo(plain[length..]);
            length += 3;
        }

        return
            double.TryParse(
                plain[..length],
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
                CultureInfo.InvariantCulture,
                out var value
            ) && double.IsFinite(value)
            ? sign * (isPercent && hasExponent ? value / 100 : value)
            : double.NaN;
    }

    private static int TakeSign(ref ReadOnlySpan<char> text)
    {
        if (text is ['(', .., ')'])
        {
            text = text[1..^1];
            return -1;
        }

        var sign = text is ['-' or '−', ..] ? -1 : 1;
        text = text is ['-' or '−' or '+', ..] ? text[1..] : text;
        return sign;
    }

    private static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> text)
    {
        var first = text.IndexOfAnyInRange('0', '9');
        var last = text.LastIndexOfAnyInRange('0', '9');
        if (first > 0 && IsCurrency(text[..first].TrimEnd('-').Trim()))
            return text[text[..first].TrimEnd('-').Length..];
        return last >= 0 && last < text.Length - 1 && IsCurrency(text[(last + 1)..].Trim()) ? text[..(last + 1)] : text;
    }

    // Copies the number with a decimal point and no separators. Returns its length, or −1 if a separator is misplaced.
    private static int Ungroup(ReadOnlySpan<char> text, char mark, Span<char> plain)
    {
        var length = 0;
        var digits = 0;
        var at = 0;
        char? separator = null;
        for (; at < text.Length && text[at] != mark && text[at] is not ('e' or 'E'); at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                plain[length++] = text[at];
                digits++;
                continue;
            }

            var isSeparator = text[at] is '.' or ',' || GroupMarks.Contains(text[at]);
            var fits = separator is null
                ? digits is >= 1 and <= 3 && text[0] != '0'
                : digits == 3 && separator == text[at];
            if (!isSeparator || !fits)
                return -1;
            separator = text[at];
            digits = 0;
        }

        if (separator is not null && (digits != 3 || text.ContainsAny('e', 'E')))
            return -1;
        for (; at < text.Length; at++)
        {
            plain[length++] =
                text[at] == mark ? '.'
                : text[at] == '.' ? '?'
                : text[at];
        }
        return length;
    }
}
