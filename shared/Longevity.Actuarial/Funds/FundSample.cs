using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funds;

/// <summary>Some of a fund's people, from whom the effect of other terms is found. A small fund has them all.</summary>
/// <param name="Variants">The same people's benefits under other rules, by name. Rules that change nothing are left out.</param>
/// <param name="Weights">For each benefit, how many it stands for.</param>
internal sealed record FundSample(Member[] Members, Dictionary<string, Member[]> Variants, double[] Weights)
{
    public bool HasEveryone => Array.TrueForAll(Weights, weight => weight == 1);

    /// <summary>The value of all whom they stand for.</summary>
    /// <param name="variant">Null for the benefits as they are.</param>
    public double Value(Fund terms, Scenario rates, string? variant = null) =>
        Kernels.Dot(Weights, new MemberValuer(terms, rates).Value(Variants.GetValueOrDefault(variant ?? "", Members)));
}
