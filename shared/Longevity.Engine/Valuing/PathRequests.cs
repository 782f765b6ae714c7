using Longevity.Actuarial.Measures;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Valuing;

/// <summary>The measures that are to be valued on each set of one basis's paths.</summary>
internal sealed class PathRequests(StepInputs inputs, StepOutput output, string basis)
{
    private readonly Study study = inputs.Study;
    private readonly bool isStochastic = inputs.Basis(basis).IsStochastic;
    private readonly Dictionary<PathSet, List<PathMeasure>> bySet = new() { [PathSet.RunOff] = [] };

    /// <summary>The first measure on paths of some kind, if there is any.</summary>
    public Measure? FirstOn(PathKind kind) =>
        bySet.Where(set => set.Key.Kind == kind).SelectMany(set => set.Value).FirstOrDefault()?.Measure;

    /// <summary>Whether a measure with these stresses would be valued on any path.</summary>
    public bool WouldSimulate(IReadOnlyList<string> stresses) =>
        (study.Simulation is not null && isStochastic)
        || stresses.Any(stress => study.PathsOf(stress, basis) is not null);

    /// <summary>Does nothing without a simulation. A basis with no distribution gives the central value, and says so.</summary>
    public void AddRunOff(Valued valued, double central, Func<Measure> measure, double? lifetimeDeviation = null)
    {
        if (study.Simulation is not { } simulation)
            return;
        if (isStochastic)
        {
            Add(PathSet.RunOff, new(valued, measure(), central) { LifetimeStandardDeviation = lifetimeDeviation });
            return;
        }

        output.Add(valued.Distribution, Simulated.Certain(central, simulation.Quantiles));
        var effect = valued.IsTrendOnly ? "range is only idiosyncratic risk" : "quantiles are its central values";
        output.Warn(
            Subject.Basis(basis),
            "no-distribution",
            $"This basis has no distribution of future rates, so its {effect}. 'deviations: BASIS' gives it that of a fitted model.",
            "deviations"
        );
    }

    /// <summary>For those of some stresses that have paths of their own. A basis that cannot make such paths says so.</summary>
    public void AddStresses(
        Valued valued,
        IReadOnlyList<string> stresses,
        double central,
        Func<Measure> measure,
        double? lifetimeDeviation = null
    )
    {
        foreach (var alike in stresses.GroupBy(stress => study.PathsOf(stress, basis)))
        {
            if (alike.Key is { } set)
            {
                Add(
                    set,
                    new(valued, measure(), central)
                    {
                        Stresses = [.. alike],
                        LifetimeStandardDeviation = lifetimeDeviation,
                    }
                );
            }
            else
            {
                output.Warn(
                    Subject.Basis(basis),
                    alike
                        .Select(name => study.Stresses[name])
                        .OfType<SampledSpec>()
                        .Select(stress => stress.Unavailable)
                );
            }
        }
    }

    public void Add(PathSet set, PathMeasure measure)
    {
        bySet.TryAdd(set, []);
        bySet[set].Add(measure);
    }

    public void Keep()
    {
        var tails = new Tails(inputs, basis);
        foreach (var (set, asked) in bySet)
        {
            var measures = tails.WithLinearParts(asked, set);
            output.Keep(Artifacts.PathMeasures(basis, set), measures);
            if (set != PathSet.RunOff || study.Simulation is not { } simulation)
                continue;
            var paths = simulation.Precision is null ? simulation.Paths : tails.PathsNeeded(measures, simulation);
            PathMemory.Require(inputs, basis, simulation, paths, measures);
            if (simulation.Precision is not null)
                output.Keep(Artifacts.PathsNeeded(basis), [paths]);
        }
    }
}
