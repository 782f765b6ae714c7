using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;
using Longevity.Studies.Bases;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Data;

/// <summary>All that one step may read: the study, and what earlier steps left. Each part is fetched when it is needed.</summary>
internal sealed class StepInputs(Study study, IRunData data, CancellationToken cancel)
{
    // What a step reads many times. Members are never kept, since a fund may not fit in memory.
    private readonly Dictionary<string, object> fetched = [];

    public Study Study => study;

    /// <summary>Set when the run is cancelled or the process is stopping. Long loops must check it.</summary>
    public CancellationToken Cancel => cancel;

    public Memos Memos => data.Memos;

    public bool IsInMemory => data.IsInMemory;

    public StudyBundle Files() => data.Files();

    public Findings FindingsOf(string stepId) => data.FindingsOf(stepId);

    /// <summary>Null if no step has left it.</summary>
    public T? Find<T>(Artifact<T> artifact)
        where T : class => data.Find(artifact);

    public T Get<T>(Artifact<T> artifact)
        where T : class => data.Find(artifact) ?? throw new InvalidDataException($"No step has left '{artifact.Key}'.");

    /// <param name="origin">For a backtest, the last year that it was fitted to.</param>
    public Basis Basis(string name, int? origin = null) => GetOnce(Artifacts.Basis(name, origin));

    public Population Population(string name) => GetOnce(Artifacts.Population(name));

    /// <summary>Those that some bases read.</summary>
    public Dictionary<string, Population> Populations(params IReadOnlyList<BasisSpec> bases) =>
        bases.SelectMany(basis => basis.Reads.Populations).Distinct().ToDictionary(name => name, Population);

    /// <summary>A valuation's fund, without its members.</summary>
    public Fund Terms(string valuation) => GetOnce(Artifacts.Fund(valuation)).Terms;

    /// <summary>A valuation's members, one part at a time.</summary>
    /// <param name="keptAs">The name of the same people's benefits under other terms, if those are wanted.</param>
    public IEnumerable<Member[]> Members(string valuation, string? keptAs = null)
    {
        var parts = GetOnce(Artifacts.Fund(valuation)).Parts;
        for (var part = 0; part < parts; part++)
        {
            cancel.ThrowIfCancellationRequested();
            yield return Get(Artifacts.Members(keptAs ?? valuation, part));
        }
    }

    /// <summary>What a basis is fitted from, once those that it is built on are fitted.</summary>
    public FitInputs ForFit(string name)
    {
        var spec = study.Bases[name];
        return new(
            Populations([spec, .. spec.BuiltOn.Select(other => study.Bases[other])]),
            spec.BuiltOn.ToDictionary(other => other, other => Basis(other)),
            Find(Artifacts.Table(name)),
            study.RootOf,
            cancel
        )
        {
            LastValuedYear = study.LastYearValuedOn(name),
            Specs = study.Bases,
        };
    }

    /// <summary>The seeds of some of a basis's paths, in order.</summary>
    public IEnumerable<PathSeed> Seeds(string basis, int firstPath, int paths)
    {
        var seed = study.PathOf(basis, firstPath);
        for (var path = firstPath; path < firstPath + paths; path++)
        {
            cancel.ThrowIfCancellationRequested();
            yield return seed with
            {
                Path = path,
            };
        }
    }

    private T GetOnce<T>(Artifact<T> artifact)
        where T : class
    {
        if (!fetched.TryGetValue(artifact.Key, out var value))
            fetched[artifact.Key] = value = Get(artifact);
        return (T)value;
    }
}
