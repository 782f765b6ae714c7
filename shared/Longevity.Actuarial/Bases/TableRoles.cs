namespace Longevity.Actuarial.Bases;

/// <summary>Which of a combined basis's tables serves each kind of life. Null where the members' does.</summary>
/// <param name="BeforeStart">For a member, until the first pension starts.</param>
/// <param name="Spouses">For dependants too.</param>
/// <param name="Segments">By a segment's name, in any case, the table that replaces the members'.</param>
internal sealed record TableRoles(
    int? BeforeStart,
    int? Spouses,
    int? Children,
    IReadOnlyDictionary<string, int> Segments
)
{
    public const int Members = 0;

    /// <summary>One table for everyone.</summary>
    public static TableRoles Single { get; } = new(null, null, null, new Dictionary<string, int>());

    public int? OfSegment(string name) =>
        Segments
            .Where(segment => segment.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(segment => (int?)segment.Value)
            .FirstOrDefault();
}
