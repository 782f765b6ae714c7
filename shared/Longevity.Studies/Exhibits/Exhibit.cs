namespace Longevity.Studies.Exhibits;

/// <summary>
/// Something that a report shows: a <see cref="FigureTable"/>, a remark or some charts. It knows no markup.
/// </summary>
internal abstract record Exhibit;

internal sealed record Remark(string Text) : Exhibit;

/// <summary>Charts side by side: two to a row, or three if they are small.</summary>
internal sealed record ChartRow(IEnumerable<Chart> Charts, bool AreSmall = false) : Exhibit;
