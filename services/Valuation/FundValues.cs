namespace Longevity.Valuation;

internal static class FundValues
{
    public static LiabilityResult Describe(Fund fund, FundValue value, Scenario central)
    {
        var parts = new Dictionary<(int Segment, Sex Sex), PartResult>();
        foreach (var (index, member) in fund.Members.Index())
            parts[(member.Segment, member.Sex)] = Sum([parts.GetValueOrDefault((member.Segment, member.Sex)), new(value.ByMember[index], member.Pension)]);
        return new(value.Liability, value.CashFlows)
        {
            Duration = value.Duration,
            OneMoreYear = ExtraYear.Of(fund, central, value.Liability),
            Sexes = BySex(parts),
            Segments = fund.Segments.Count == 0 ? null : parts.GroupBy(part => part.Key.Segment).OrderBy(segment => segment.Key)
                .ToDictionary(segment => fund.Segments[segment.Key], segment => Sum([.. segment.Select(part => part.Value)]) with { Sexes = BySex(segment) }),
        };
    }

    // A spouse's pension counts under the member's sex.
    private static Dictionary<string, PartResult> BySex(IEnumerable<KeyValuePair<(int Segment, Sex Sex), PartResult>> parts) =>
        parts.GroupBy(part => part.Key.Sex, part => part.Value).OrderBy(sex => sex.Key).ToDictionary(sex => sex.Key.Name(), sex => Sum([.. sex]));

    private static PartResult Sum(ReadOnlySpan<PartResult?> parts)
    {
        double estimate = 0, pension = 0;
        foreach (var part in parts)
            (estimate, pension) = (estimate + (part?.BestEstimate ?? 0), pension + (part?.Pension ?? 0));
        return new(estimate, pension);
    }
}
