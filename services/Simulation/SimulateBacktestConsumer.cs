using Longevity.Actuarial.Bases;
using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Simulation;

internal sealed class SimulateBacktestConsumer(StepRunner runner) : StepConsumer<SimulateBacktest>(runner)
{
    protected override async Task Do(SimulateBacktest command, Step step)
    {
        var (basis, tests, _) = await step.LoadBacktest(command.Backtest, command.Basis, command.Origin);
        var paths = basis.Paths(RateWindow.Union(tests.Select(test => test.Window)));
        var below = Array.ConvertAll(tests, test => new double[test.Observed.Values.Length]);
        var kept = 0;
        foreach (var scenario in step.Scenarios(paths.Simulate, command.Basis, command.FirstPath, command.Paths))
        {
            for (var i = 0; i < tests.Length; i++)
                tests[i].CountBelow(scenario, below[i]);
            kept++;
        }

        await step.Save(
            Artifacts.BacktestBatch(command.StepId),
            new(command.Origin, kept, command.Paths - kept, below)
        );
    }
}
