using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>Some of a fund's people, from whom the effect of other terms is found. A small fund has them all.</summary>
/// <param name="Variants">The same people's benefits under other rules, by name. Rules that change nothing are left out.</param>
/// <param name="Scale">The pensions of all whom they stand for, over their own.</param>
internal sealed record FundSample(Member[] Members, Dictionary<string, Member[]> Variants, double Scale)
{
    /// <summary>The value of all whom they stand for.</summary>
    /// <param name="variant">Null for the benefits as they are.</param>
    public double Value(Fund terms, Scenario rates, string? variant = null) =>
        Scale * new MemberValuer(terms, rates).Value(Variants.GetValueOrDefault(variant ?? "", Members)).Sum();
}
