namespace Longevity.Valuation;

/// <summary>The measures whose distributions the shards are to simulate on one basis.</summary>
internal sealed class PathRequests(Step step, string name, Basis basis)
{
    public List<PathMeasure> All { get; } = [];

    /// <summary>Does nothing without a simulation. A basis with no distribution gives the central value, and says so.</summary>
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
        step.Findings.Warn($"bases.{name}: This basis has no distribution of future rates, so its quantiles are its central values. Improvements from a fitted model give a table one.");
    }
}
