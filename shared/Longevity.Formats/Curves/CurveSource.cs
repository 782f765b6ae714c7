using Longevity.Formats.Tabular;

namespace Longevity.Formats.Curves;

/// <summary>A flat rate, or a curve in a file.</summary>
internal sealed record CurveSource(
    double Rate,
    FileReference? File = null,
    string? Curve = null,
    TableOptions? Options = null
)
{
    internal const double Least = -0.1,
        Most = 0.24;
}
