using Longevity.Actuarial.Numerics;
using Longevity.Formats;
using Longevity.Studies.Stresses;

namespace Longevity.Studies.Documents;

// What a study says about the paths of its bases.
internal sealed partial record Study
{
    private const int PathsASecondWithLifetimes = 500;
    private const double LifetimesASecond = 4e6;

    // A large fund draws only the lives that matter.
    private const int UsuallyDrawn = 8_000;

    /// <summary>The basis at the bottom of those that this one is built on, or itself.</summary>
    public string RootOf(string basis) =>
        (Bases[basis].Deviations ?? Bases[basis].Lineage.Source) is { } source ? RootOf(source) : basis;

    /// <summary>The bases at the bottom of all those that this one's central rates come from, or itself.</summary>
    public IEnumerable<string> RootsOf(string basis) =>
        Bases[basis].Lineage.Sources.SelectMany(RootsOf).Distinct().DefaultIfEmpty(basis);

    /// <summary>A basis and all that it is built on, directly or through others.</summary>
    public IEnumerable<string> WithAllBeneath(string basis) =>
        Bases[basis].BuiltOn.SelectMany(WithAllBeneath).Prepend(basis).Distinct();

    /// <summary>The bases that a combined one gives to its lives, or the basis itself.</summary>
    public IReadOnlyList<string> PartsOf(string basis) =>
        Bases[basis].Lineage.Roles is null ? [basis] : Bases[basis].Lineage.Sources;

    public bool IsStochastic(string basis) => Bases[basis].Paths.IsStochastic || Bases[basis].BuiltOn.Any(IsStochastic);

    /// <summary>Whether a basis's paths each follow one of several models, as an average's do.</summary>
    public bool MixesModels(string basis) =>
        Bases[basis] is { Lineage.Roles: null, Lineage.Sources.Count: > 1 } || Bases[basis].BuiltOn.Any(MixesModels);

    /// <summary>Whether a basis, or a part of it, is estimated from a fund's own deaths.</summary>
    public bool HasLevelRisk(string basis) => PartsOf(basis).Any(part => Bases[part].Paths.HasLevelRisk);

    /// <summary>
    /// Roughly how many times a second one core fits a basis again with another year's deaths; null if that cannot be
    /// done.
    /// </summary>
    public int? RefitsASecond(string basis)
    {
        var paces = Bases[basis].BuiltOn.Select(RefitsASecond).OfType<int>().ToList();
        return Bases[basis].Paths.RefitsASecond ?? (paces.Count == 0 ? null : Math.Max(paces.Min() / paces.Count, 1));
    }

    /// <summary>Whether some valuation on a basis draws its members' own lifetimes.</summary>
    public bool DrawsLifetimes(string basis) => ValuationsOn(basis).Any(pair => pair.Value.RandomLifetimes);

    /// <summary>Names a path of a basis. One that is built on another shares its paths.</summary>
    public PathSeed PathOf(string basis, int path) => new(Seed, RootOf(basis), path);

    /// <summary>Roughly how many of a basis's paths one core makes and values in a second.</summary>
    public int PathsASecond(string basis)
    {
        var parts = PartsOf(basis);
        var pace = Math.Max(parts.Min(Slowest) / parts.Sum(part => Bases[part].Paths.TablesOnPath), 1);
        return DrawsLifetimes(basis) ? Math.Min(pace, PathsASecondWithLifetimes) : pace;

        int Slowest(string name) => Bases[name].BuiltOn.Select(Slowest).Append(Bases[name].Paths.PathsASecond).Min();
    }

    /// <summary>The same, allowing for the lifetimes that each path draws.</summary>
    /// <param name="benefits">The number in each valuation that draws them.</param>
    public int PathsASecond(string basis, IReadOnlyDictionary<string, int> benefits)
    {
        var lifetimes = ValuationsOn(basis).Sum(valuation => Drawn(valuation.Key));
        var secondsAPath = (1.0 / PathsASecond(basis)) + (lifetimes / LifetimesASecond);
        return Math.Max((int)Math.Round(1 / secondsAPath), 1);

        double Drawn(string valuation) => Math.Min(benefits.GetValueOrDefault(valuation), UsuallyDrawn);
    }

    /// <summary>The paths of a stress that has its own, or the run-off for null.</summary>
    public PathSet PathSetOf(string? stress) => stress is null ? PathSet.RunOff : ((SampledSpec)Stresses[stress]).Paths;

    /// <summary>The paths that a stress needs on a basis. Null if it needs none, or the basis cannot make them.</summary>
    public PathSet? PathsOf(string stress, string basis) =>
        Stresses[stress] is SampledSpec sampled && sampled.PathsASecond(PaceOf(basis)) is not null
            ? sampled.Paths
            : null;

    /// <summary>Refuses more simulated values than a store should be asked to keep.</summary>
    public IEnumerable<Problem> PathProblems()
    {
        foreach (var basis in Bases.Keys.Where(IsStochastic))
        {
            var measures = MeasuresOn(basis).Count() + ValuationsOn(basis).Count();
            if (Simulation is { } simulation && TooManyValues(basis, simulation.Paths, measures) is { } fault)
                yield return simulation.Place.Problem("paths", fault);
            foreach (var name in StressesUsed(basis))
            {
                var stressed =
                    MeasuresOn(basis).Count(one => one.Spec.Stresses.Contains(name))
                    + ValuationsOn(basis).Count(one => one.Value.Stresses.Contains(name));
                if (TooManyValues(basis, PathsOf(name, basis)?.Count ?? 0, stressed) is { } ofStress)
                    yield return Stresses[name].Place.Problem("paths", ofStress);
            }
        }
    }

    // Null if they are within the limit.
    private static string? TooManyValues(string basis, long paths, int measures) =>
        paths * measures > Limits.PathValues
            ? $"{paths:N0} paths of the {measures:N0} measures on '{basis}' are {paths * measures:N0} values, and the limit is "
                + $"{Limits.PathValues:N0}. Ask for at most {Limits.PathValues / measures:N0} paths, or divide the measures between studies."
            : null;

    public BasisPace PaceOf(string basis) => new(PathsASecond(basis), RefitsASecond(basis), HasLevelRisk(basis));
}
