using Longevity.Studies.Documents;

namespace Longevity.Studies.Comparisons;

/// <summary>Two runs' results, and which of the earlier's entries each of the later's is.</summary>
internal sealed class RunPair
{
    private readonly Identities before;
    private readonly Identities after;

    public RunPair(StudyResults earlier, StudyResults later)
    {
        Earlier = earlier;
        Later = later;
        before = new(earlier);
        after = new(later);
        Bases = Match(
            earlier.Bases.Keys,
            later.Bases.Keys,
            (old, now) => IsSameBasis(old, now) && old == now,
            (old, now) => IsSameBasis(old, now) && !KeepsItsName(old, now),
            (old, now) => IsSameModel(old, now) && old == now,
            IsSameModel,
            (old, now) => old == now,
            (_, _) => true
        );
        Valuations = Match(
            earlier.Valuations.Keys,
            later.Valuations.Keys,
            (old, now) => old == now,
            HasSameMembers,
            (_, _) => true
        );

        bool HasSameMembers(string old, string now) => before.Of(Cause.Members, old) == after.Of(Cause.Members, now);

        // Two bases that both kept their names and models are themselves, unless they have simply swapped.
        bool KeepsItsName(string old, string now) =>
            later.Bases.ContainsKey(old)
            && earlier.Bases.ContainsKey(now)
            && IsSameModel(old, old)
            && IsSameModel(now, now)
            && !IsSameBasis(now, old);

        bool IsSameModel(string old, string now) =>
            earlier.Bases[old].Values.First().Model == later.Bases[now].Values.First().Model;
    }

    public StudyResults Earlier { get; }

    public StudyResults Later { get; }

    /// <summary>The earlier name by the later, for those that both runs have.</summary>
    public Dictionary<string, string> Bases { get; }

    public Dictionary<string, string> Valuations { get; }

    /// <summary>Whether the run that is called the earlier has the later valuation date.</summary>
    public bool IsBackwards =>
        Valuations.Count > 0
        && Valuations.All(pair => Earlier.Valuations[pair.Value].Date > Later.Valuations[pair.Key].Date);

    public bool IsSameBasis(string earlier, string later) => before.OfBasis(earlier) == after.OfBasis(later);

    public bool HasMoved(string valuation) =>
        Earlier.Valuations[Valuations[valuation]].Date != Later.Valuations[valuation].Date;

    /// <summary>What may differ between a valuation and its earlier self, apart from mortality.</summary>
    public List<Cause> Causes(string valuation)
    {
        var old = Valuations[valuation];
        return
        [
            .. Enum.GetValues<Cause>()
                .Where(cause =>
                    before.Of(cause, old) != after.Of(cause, valuation)
                    || (HasMoved(valuation) && after.HasCurve(cause, valuation))
                ),
        ];
    }

    // Each test in turn pairs those that are left, where it leaves no choice.
    private static Dictionary<string, string> Match(
        IEnumerable<string> earlier,
        IEnumerable<string> later,
        params Func<string, string, bool>[] tests
    )
    {
        var pairs = new Dictionary<string, string>();
        foreach (var isAlike in tests)
        {
            var olds = earlier.Except(pairs.Values).ToList();
            var news = later.Except(pairs.Keys).ToList();
            foreach (var now in news)
            {
                if (olds.FindAll(old => isAlike(old, now)) is [var only] && news.Count(one => isAlike(only, one)) == 1)
                    pairs[now] = only;
            }
        }

        return pairs;
    }
}
