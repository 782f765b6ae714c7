using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Engine.Data;

namespace Longevity.Engine.Backtesting;

/// <summary>A backtest's basis as fitted up to an origin, with the observed rates of each sex that the population has.</summary>
internal sealed record BacktestFit(Basis Basis, Backtest[] BySex, int LastKnown)
{
    public static BacktestFit Of(StepInputs inputs, string backtest, string basisName, int? origin)
    {
        var spec = inputs.Study.Backtests[backtest];
        var basisSpec = inputs.Study.Bases[basisName];
        var basis = inputs.Basis(basisName, origin);
        var population = inputs.Population(spec.PopulationFor(basisSpec) ?? "");
        var scope = inputs.Get(Artifacts.BacktestScope(backtest, basisName));
        var lastKnown = scope.Origin(basis, origin);
        var years = new YearRange(lastKnown + 1, spec.Until ?? population.Years.Last);
        var tests = basis
            .Domain.Sexes.Where(population.Has)
            .Select(sex => Backtest.Of(sex, population.Of(sex), scope.Ages, years, basisSpec.Reads.QFromM));
        return new(basis, [.. tests], lastKnown);
    }
}
