using Longevity.Actuarial.Funds;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Reading;

/// <summary>Hands each part of a fund over while the next is being read, so that no step holds all of its members.</summary>
internal sealed class MemberParts(Study study, Action<KeptArtifact> keep)
{
    private readonly Dictionary<string, int> parts = [];
    private Task keeping = Task.CompletedTask;

    public int CountOf(string valuation) => parts.GetValueOrDefault(valuation);

    /// <summary>Waits for the part before, so that a slow store does not let parts pile up in memory.</summary>
    public void Add(string valuation, Member[] members)
    {
        WaitUntilKept();
        var artifact = Artifacts.Members(valuation, CountOf(valuation));
        parts[valuation] = CountOf(valuation) + 1;
        var needsEachPerson =
            study.Valuations.GetValueOrDefault(valuation)
            is null
                or { IsFollowed: true }
                or { RandomLifetimes: true }
                or { MemberResults: true }
                or { Scheme.Expenses.PerPerson: > 0 };
        keeping = Task.Run(() => keep(KeptArtifact.Of(artifact, needsEachPerson ? members : Fund.Merge(members))));
    }

    public void WaitUntilKept() => keeping.GetAwaiter().GetResult();
}
