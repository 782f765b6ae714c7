using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Funding;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Studies.Funding;

namespace Longevity.Engine.Funding;

/// <summary>Projects a fund on a batch of paths. Path p has the mortality of the study's own path p.</summary>
internal static class FundingBatchStep
{
    public static StepOutput Do(SimulateFunding command, StepInputs inputs)
    {
        var spec = inputs.Study.Funding[command.Funding];
        var projector = ProjectorOf(spec, inputs.Get(Artifacts.Funding(command.Funding)), inputs);
        var years = spec.YearsWithFirst.Length;
        var figures = new List<double>(command.Paths * spec.Sides * spec.FiguresInSide);
        var failed = 0;
        foreach (var seed in inputs.Seeds(inputs.Study.BasisOf(spec), command.FirstPath, command.Paths))
        {
            if (!projector.TryStart(seed, seed with { Subject = spec.Economy }))
            {
                failed++;
                continue;
            }

            for (var side = 0; side < spec.Sides; side++)
            {
                for (var place = 0; place < years; place++)
                {
                    var (assets, liability) = projector.InYear(side, place);
                    figures.AddRange(assets, liability);
                }

                foreach (var risk in Enum.GetValues<FundingRisk>())
                    figures.Add(projector.SurplusWithOnly(risk, side));
            }
        }

        var output = new StepOutput { PathsSimulated = command.Paths };
        BalanceSheet[] today = [.. Enumerable.Range(0, spec.Sides).Select(projector.Today)];
        output.Keep(Artifacts.FundingBatch(command.StepId), new(today, [.. figures], failed));
        return output;
    }

    /// <summary>A shard loads only the parts of a file that its paths take.</summary>
    public static IEconomy EconomyOf(FundingSpec spec, TodaysCurves today, StepInputs inputs) =>
        inputs.Study.Economies[spec.Economy].Model is { } model
            ? new GaussianEconomy(model, today)
            : new ScenarioEconomy(inputs.Get(Artifacts.Scenarios(spec.Economy)), today, part =>
                inputs.Get(Artifacts.ScenarioRows(spec.Economy, part))
            );

    private static FundProjector ProjectorOf(FundingSpec spec, PreparedFunding prepared, StepInputs inputs)
    {
        var (terms, model, years) = (inputs.Terms(spec.Valuation), prepared.Model, spec.YearsWithFirst);
        var bases = Array.ConvertAll(prepared.Sources, source => new PathSource(
            HedgedFund.IndexBasis(inputs, source),
            inputs.Study.RootOf(source.Basis)
        ));
        var demography = new Demography(terms, model, bases, years, spec.Valuation);
        return new(terms, model, spec.Investment, EconomyOf(spec, model.Today, inputs), demography, years);
    }
}
