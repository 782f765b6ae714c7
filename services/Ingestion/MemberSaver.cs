using Longevity.Actuarial.Funds;
using Longevity.Hosting;

namespace Longevity.Ingestion;

/// <summary>Stores each part of a fund while the next is being read.</summary>
internal sealed class MemberSaver(Step step)
{
    private readonly Dictionary<string, int> parts = [];

    /// <summary>Ends when every part so far is stored.</summary>
    public Task Saving { get; private set; } = Task.CompletedTask;

    public int PartsOf(string valuation) => parts.GetValueOrDefault(valuation);

    /// <summary>Waits for the part before, so that a slow store does not let parts pile up in memory.</summary>
    public void Add(string valuation, Member[] members)
    {
        Saving.GetAwaiter().GetResult();
        var spec = step.Study.Valuations[valuation];
        var artifact = Artifacts.Members(valuation, PartsOf(valuation));
        parts[valuation] = PartsOf(valuation) + 1;
        Saving = Task.Run(() =>
            step.Save(artifact, spec.RandomLifetimes || spec.MemberResults ? members : Fund.Merge(members))
        );
    }
}
