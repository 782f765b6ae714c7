using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Hosting;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;

namespace Longevity.Valuation;

/// <summary>The measures whose distributions the shards are to simulate on one basis.</summary>
internal sealed class PathRequests(Step step, string name, Basis basis)
{
    private readonly List<(int Refits, NextYearMeasure Measure)> nextYear = [];

    public List<PathMeasure> All { get; } = [];

    /// <summary>Whether a measure with these stresses would be valued on any path.</summary>
    public bool WouldSimulate(IReadOnlyList<string> stresses) =>
        (step.Study.Simulation is not null && basis.IsStochastic)
        || (
            step.Study.RefitsASecond(name) is not null
            && stresses.Any(stress => step.Study.Stresses[stress] is OneYearSpec)
        );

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
        step.Findings.Warn(
            $"bases.{name}: This basis has no distribution of future rates, "
                + "so its quantiles are its central values. Improvements from a fitted model give a table one."
        );
    }

    /// <summary>
    /// For those of some stresses that are one-year values-at-risk. A basis that learns nothing from new deaths has
    /// none, and says so.
    /// </summary>
    public void AddNextYear(
        IReadOnlyList<string> resultPath,
        IReadOnlyList<string> stresses,
        double central,
        Func<Measure> measure
    )
    {
        foreach (
            var alike in stresses
                .GroupBy(stress => (step.Study.Stresses[stress] as OneYearSpec)?.Paths)
                .Where(group => group.Key is not null)
        )
        {
            if (step.Study.RefitsASecond(name) is null)
            {
                step.Findings.Warn(
                    $"bases.{name}: This basis cannot be fitted again with next year's deaths, "
                        + "so it has no one-year value-at-risk."
                );
            }
            else
            {
                nextYear.Add((alike.Key ?? 0, new(resultPath, measure(), central, [.. alike])));
            }
        }
    }

    public async Task Save()
    {
        await step.Save(Artifacts.PathMeasures(name), [.. All]);
        foreach (var alike in nextYear.GroupBy(one => one.Refits, one => one.Measure))
            await step.Save(Artifacts.NextYearMeasures(name, alike.Key), [.. alike]);
    }
}
