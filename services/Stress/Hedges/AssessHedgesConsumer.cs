using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Stress.Hedges;

internal sealed class AssessHedgesConsumer(StepRunner runner) : StepConsumer<AssessHedges>(runner)
{
    protected override async Task Do(AssessHedges command, Step step)
    {
        var terms = (await step.Load(Artifacts.Fund(command.Valuation))).Terms;
        var byBasis = new Dictionary<string, FundPaths>();
        var byStress = new Dictionary<string, FundPaths>();
        foreach (var set in command.Paths)
        {
            var paths = await FundPaths.Load(step, command.Valuation, set);
            (set.Stress is null ? byBasis : byStress)[set.Stress ?? set.Basis] = paths;
        }

        var own = byBasis[command.Basis];
        if (own.Actual.Liability.Min() == own.Actual.Liability.Max())
        {
            throw step
                .Study.Valuations[command.Valuation]
                .Place.Refusal(
                    null,
                    $"the liability is the same on every path of '{command.Basis}', so there is no risk to hedge. "
                        + "Remove its hedges."
                );
        }
        var hedges = step
            .Study.Hedges.Where(one => one.Value.Valuation == command.Valuation && one.Value.Basis == command.Basis)
            .ToDictionary(one => one.Key, one => new SettledHedge(one.Value, terms, own));
        var capital = await HedgedCapital.Find(step, command, terms, [.. hedges.Values], byStress);
        foreach (var (name, hedge) in hedges)
        {
            var worth = capital[hedge];
            var measured = new MeasuredHedge(hedge, own, step.Study.Simulation?.Quantiles ?? []);
            var result = measured.Result(worth, byBasis) with
            {
                Instruments = hedge.Spec.Instruments.ToDictionary(
                    one => one.Key,
                    one => InstrumentResults.Of(one.Value, hedge, own, step.Study)
                ),
            };
            var remarks = new HedgeRemarks(step.Study, hedge, own, result);
            step.Findings.Add(result with { Assumptions = [.. remarks.Assumptions().Distinct()] }, "hedges", name);
            step.Findings.Warn(remarks.Warnings());
        }
    }
}
