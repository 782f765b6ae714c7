namespace Longevity.Actuarial.Funds;

/// <summary>Some of a fund's payments. A spouse's pension goes with the benefit that it is part of.</summary>
/// <param name="Statuses">Empty for all.</param>
/// <param name="Segments">Indices into the fund's segments; empty for all.</param>
/// <param name="Years">Only the periods that begin in so many years from the valuation date; null for life.</param>
internal sealed record Cover(IReadOnlyList<MemberStatus> Statuses, IReadOnlyList<int> Segments, int? Years)
{
    public bool IsWhole => Statuses.Count == 0 && Segments.Count == 0 && Years is null;

    public bool Includes(Member benefit) =>
        (Statuses.Count == 0 || Statuses.Contains(benefit.Status))
        && (Segments.Count == 0 || Segments.Contains(benefit.Segment));

    /// <summary>The same people, with nothing but the covered payments.</summary>
    public Member[] Of(Member[] members) =>
        Array.ConvertAll(members, benefit =>
            Includes(benefit) ? WithinTerm(benefit) : benefit with { Pension = 0, LumpSum = 0, PensionProducts = 0 }
        );

    public Member WithinTerm(Member benefit)
    {
        if (Years is not { } years)
            return benefit;
        var endAge = benefit.Age + years;
        return benefit with
        {
            EndAge = benefit.EndAge > 0 ? Math.Min(benefit.EndAge, endAge) : endAge,
            LumpSum = benefit.Term.StartYear < years ? benefit.LumpSum : 0,
        };
    }
}
