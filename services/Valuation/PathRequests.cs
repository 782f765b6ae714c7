using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Hosting;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;

namespace Longevity.Valuation;

/// <summary>The measures whose distributions the shards are to simulate on one basis.</summary>
internal sealed class PathRequests(Step step, string name, Basis basis)
{
    private readonly List<(Artifact<SampledMeasure[]> Artifact, SampledMeasure Measure)> sampled = [];

    public List<PathMeasure> All { get; } = [];

    /// <summary>The first measure that has a one-year value-at-risk, if any has.</summary>
    public Measure? FirstForNextYear =>
        sampled
            .Select(one => one.Measure)
            .FirstOrDefault(one => step.Study.Stresses[one.Stresses[0]] is OneYearSpec)
            ?.Measure;

    /// <summary>Whether a measure with these stresses would be valued on any path.</summary>
    public bool WouldSimulate(IReadOnlyList<string> stresses) =>
        (step.Study.Simulation is not null && basis.IsStochastic)
        || stresses.Any(stress => ArtifactOf(step.Study.Stresses[stress]) is not null);

    /// <summary>
    /// Does nothing without a simulation. A basis with no distribution gives the central value, and says so.
    /// </summary>
    public void Add(IReadOnlyList<string> resultPath, double central, Func<Measure> measure)
    {
        if (step.Study.Simulation is not { } simulation)
            return;
        if (basis.IsStochastic)
        {
            All.Add(new(resultPath, measure()));
            return;
        }

        step.Findings.Add(Simulated.Certain(central, simulation.Quantiles), resultPath);
        var drawsLifetimes = resultPath[^1] == "simulated_trend_only";
        var effect = drawsLifetimes ? "range is only the members' own chance" : "quantiles are its central values";
        step.Findings.Warn(
            $"bases.{name}: This basis has no distribution of future rates, "
                + $"so its {effect}. 'deviations: BASIS' gives it that of a fitted model."
        );
    }

    /// <summary>
    /// For those of some stresses that have paths of their own. A basis that cannot make such paths says so.
    /// </summary>
    public void AddSampled(
        IReadOnlyList<string> resultPath,
        IReadOnlyList<string> stresses,
        double central,
        Func<Measure> measure,
        double? lifetimeDeviation = null
    )
    {
        foreach (var stress in stresses.Select(stress => step.Study.Stresses[stress]).OfType<SampledSpec>())
        {
            if (ArtifactOf(stress) is not null)
                continue;
            step.Findings.Warn(
                stress is OneYearSpec
                    ? $"bases.{name}: This basis cannot be fitted again with next year's deaths, so it has no "
                        + "one-year value-at-risk."
                    : $"bases.{name}: Only 'model: experience' has mis-estimation capital, alone or in a combined "
                        + "basis. This basis has none, though its level is no surer."
            );
        }

        foreach (var alike in stresses.GroupBy(stress => ArtifactOf(step.Study.Stresses[stress])))
        {
            if (alike.Key is { } artifact)
            {
                sampled.Add(
                    (
                        artifact,
                        new(resultPath, measure(), central, [.. alike])
                        {
                            LifetimeStandardDeviation = lifetimeDeviation,
                        }
                    )
                );
            }
        }
    }

    public async Task Save()
    {
        var tails = new Tails(step, name, basis);
        var measures = tails.WithLinearParts(All);
        await step.Save(Artifacts.PathMeasures(name), measures);
        if (step.Study.Simulation is { Precision: not null } simulation)
            await step.Save(Artifacts.PathsNeeded(name), [tails.PathsNeeded(measures, simulation)]);
        foreach (var alike in sampled.GroupBy(one => one.Artifact, one => one.Measure))
            await step.Save(alike.Key, [.. alike.Select(tails.WithLinearPart)]);
    }

    // Stresses with the same one share their paths. Null for a stress that has none on this basis.
    private Artifact<SampledMeasure[]>? ArtifactOf(StressSpec stress) =>
        stress switch
        {
            OneYearSpec { Paths: var refits } when step.Study.RefitsASecond(name) is not null =>
                Artifacts.NextYearMeasures(name, refits),
            MisEstimationSpec { Paths: var draws } when step.Study.HasLevelRisk(name) => Artifacts.EstimateMeasures(
                name,
                draws
            ),
            _ => null,
        };
}
