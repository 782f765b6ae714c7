using Longevity.Actuarial.Bases;
using Longevity.Contracts;
using Longevity.Engine.Data;

namespace Longevity.Engine.Backtesting;

/// <summary>Counts one batch of paths against the observed rates.</summary>
internal static class BacktestBatchStep
{
    public static StepOutput Do(SimulateBacktest command, StepInputs inputs)
    {
        var output = new StepOutput { PathsSimulated = command.Paths };
        var (basis, tests, _) = BacktestFit.Of(inputs, command.Backtest, command.Basis, command.Origin);
        var paths = basis.Paths(RateWindow.Union(tests.Select(test => test.Window)));
        var below = Array.ConvertAll(tests, test => new double[test.Observed.Values.Length]);
        var kept = 0;
        foreach (
            var scenario in inputs
                .Seeds(command.Basis, command.FirstPath, command.Paths)
                .Select(paths.Simulate)
                .OfType<Scenario>()
        )
        {
            for (var i = 0; i < tests.Length; i++)
                tests[i].CountBelow(scenario, below[i]);
            kept++;
        }

        output.Keep(Artifacts.BacktestBatch(command.StepId), new(command.Origin, kept, command.Paths - kept, below));
        return output;
    }
}
