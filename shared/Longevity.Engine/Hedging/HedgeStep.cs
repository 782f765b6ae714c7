using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Hedges;

namespace Longevity.Engine.Hedging;

/// <summary>Settles and measures the hedges of one valuation that have one basis as their own.</summary>
internal static class HedgeStep
{
    public static StepOutput Do(AssessHedges command, StepInputs inputs)
    {
        var output = new StepOutput();
        var terms = inputs.Terms(command.Valuation);
        var byBasis = new Dictionary<string, FundPaths>();
        var byStress = new Dictionary<string, FundPaths>();
        foreach (var set in command.Paths)
        {
            var paths = FundPaths.Of(inputs, output, command.Valuation, set);
            (set.Stress is null ? byBasis : byStress)[set.Stress ?? set.Basis] = paths;
        }

        var own = byBasis[command.Basis];
        if (own.Actual.Liability.Min() == own.Actual.Liability.Max())
        {
            throw inputs
                .Study.Valuations[command.Valuation]
                .Place.Refusal(
                    null,
                    $"the liability is the same on every path of '{command.Basis}', so there is no risk to hedge. "
                        + "Remove its hedges."
                );
        }
        var hedges = inputs
            .Study.Hedges.Where(one => one.Value.Valuation == command.Valuation && one.Value.Basis == command.Basis)
            .ToDictionary(one => one.Key, one => Settle(one.Value));
        var capital = HedgedCapital.Find(inputs, command, terms, [.. hedges.Values], byStress);
        foreach (var (name, hedge) in hedges)
        {
            if (inputs.Study.Funding.Values.Any(funding => funding.Hedge == name))
                output.Keep(Artifacts.HedgeTerms(name), hedge.Terms());
            var relief = capital[hedge];
            var measured = new MeasuredHedge(hedge, own, inputs.Study.Simulation?.Quantiles ?? []);
            var result = measured.Result(relief, byBasis) with
            {
                Instruments = hedge.Spec.Instruments.ToDictionary(
                    one => one.Key,
                    one => InstrumentResults.Of(one.Value, hedge, own, inputs.Study)
                ),
            };
            var remarks = new HedgeRemarks(inputs.Study, hedge, own, result);
            var assumptions = remarks.Assumptions().DistinctBy(one => one.Text).ToList();
            output.Add(ResultFields.Hedge(name), result with { Assumptions = assumptions.ConvertAll(one => one.Text) });
            output.Tell(remarks.Warnings());
            output.Tell(assumptions.Select(one => Diagnostic.Assumption(hedge.Spec.Place.Subject, one)));
        }
        return output;

        SettledHedge Settle(HedgeSpec hedge) =>
            new(
                hedge,
                terms,
                own,
                hedge.Swaps.ToDictionary(swap => swap, swap => FixedLeg.Of(swap, hedge, own, inputs))
            );
    }
}
