using Longevity.Actuarial.Measures;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

internal enum Compounding
{
    Annual,
    SemiAnnual,
    Continuous,
}

internal enum CurveKind
{
    /// <summary>The yields of bonds with no coupons.</summary>
    Spot,

    /// <summary>The coupons of bonds that are worth their face value.</summary>
    Par,

    /// <summary>Each holds from the maturity before it to its own.</summary>
    Forward,
}

/// <summary>A flat rate, or a curve in a file. Whatever is null is for the file to say.</summary>
internal sealed record CurveSource(
    double Rate,
    FileReference? File = null,
    string? Curve = null,
    TableOptions? Options = null
)
{
    internal const double Least = -0.1,
        Most = 0.24;

    /// <summary>In a file with a row for each date, takes this day's or the last before it.</summary>
    public DateOnly? Date { get; init; }

    public Compounding? Compounding { get; init; }

    public CurveKind? RatesAre { get; init; }

    /// <summary>Rates of inflation, which no bond pays as a coupon.</summary>
    public bool IsInflation { get; init; }

    /// <summary>100 for numbers that are per cent.</summary>
    public double? Per { get; init; }

    /// <summary>Is added to each annually compounded spot rate.</summary>
    public double Spread { get; init; }

    /// <summary>A curve that has been read already, in place of the rate and the file.</summary>
    public YieldCurve? Known { get; private init; }

    public static CurveSource Of(YieldCurve curve) => new(Rate: 0) { Known = curve };
}

/// <summary>A curve as a file has it, with its rates as fractions.</summary>
/// <param name="Words">Its titles and headers, which may say how it is compounded.</param>
/// <param name="Date">Of its row, in a file with many.</param>
internal sealed record FiledCurve(
    double[] Maturities,
    double[] Rates,
    string Column,
    string Words,
    DateOnly? Date = null
)
{
    /// <summary>What its notes say of its other columns.</summary>
    public string WordsOfOthers { get; init; } = "";

    /// <summary>Whether its rows are headed as years, and not as maturities.</summary>
    public bool IsByYear { get; init; }
}
