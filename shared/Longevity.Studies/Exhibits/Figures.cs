namespace Longevity.Studies.Exhibits;

/// <summary>Numbers as people read them. results.json keeps the full precision.</summary>
internal static class Figures
{
    /// <summary>Four or five significant figures, with m and bn for large amounts.</summary>
    public static string Money(double amount) =>
        Math.Abs(amount) switch
        {
            >= 1e10 => $"{amount / 1e9:N2}bn",
            >= 1e9 => $"{amount / 1e9:N3}bn",
            >= 1e8 => $"{amount / 1e6:N1}m",
            >= 1e7 => $"{amount / 1e6:N2}m",
            >= 1e6 => $"{amount / 1e6:N3}m",
            >= 1e3 => $"{amount:N0}",
            _ => $"{amount:N2}",
        };

    public static string Share(double part, double whole) => whole == 0 ? "–" : Percent(part / whole);

    public static string Percent(double fraction) =>
        Math.Abs(fraction) is > 0 and < 0.001 ? $"{fraction * 100:0.000}%" : $"{fraction * 100:0.0}%";

    /// <summary>A level such as 99.5%.</summary>
    public static string Level(double level) => $"{level * 100:0.####}%";

    public static string Change(double value, double from) =>
        from == 0 ? "–" : $"{(value >= from ? "+" : "")}{Percent((value / from) - 1)}";

    /// <summary>Four significant figures, for parameters of any size.</summary>
    public static string Significant(double value) =>
        Math.Abs(value) switch
        {
            0 => "0",
            >= 1e3 => $"{value:N0}",
            >= 1e-4 => value.ToString($"F{3 - (int)Math.Floor(Math.Log10(Math.Abs(value)))}"),
            _ => $"{value:0.000e0}",
        };

    /// <summary>A figure or a name, with a mark if it rests on a projection that no actuary would believe.</summary>
    public static string Marked(string text, bool? isImplausible) =>
        isImplausible is true ? $"{text} (implausible)" : text;

    /// <summary>A range with a dash between its ends.</summary>
    public static string Range(object? range) => $"{range}".Replace('-', '–');
}
