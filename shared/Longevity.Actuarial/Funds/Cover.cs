namespace Longevity.Actuarial.Funds;

/// <summary>Some of a fund's payments. A spouse's pension goes with the benefit that it is part of.</summary>
/// <param name="Statuses">Empty for all.</param>
/// <param name="Segments">Indices into the fund's segments; empty for all.</param>
/// <param name="Years">Only the periods that begin in so many years from the valuation date; null for life.</param>
internal sealed record Cover(IReadOnlyList<MemberStatus> Statuses, IReadOnlyList<int> Segments, int? Years)
{
    /// <summary>True only of the whole fund. A swap is on benefits alone.</summary>
    public bool HasExpenses { get; init; }

    public bool Includes(in Member benefit) =>
        (Statuses.Count == 0 || Statuses.Contains(benefit.Status))
        && (Segments.Count == 0 || Segments.Contains(benefit.Segment));
}

/// <summary>A share of the payments that a cover names. A negative share takes them away.</summary>
internal sealed record Portion(Cover Cover, double Share = 1)
{
    public static Portion Whole { get; } = new(new Cover([], [], Years: null) { HasExpenses = true });

    public static IReadOnlyList<Portion> Everything { get; } = [Whole];
}
