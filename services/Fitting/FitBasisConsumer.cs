using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Bases;
using Longevity.Studies.Results;

namespace Longevity.Fitting;

internal sealed class FitBasisConsumer(StepRunner runner) : StepConsumer<FitBasis>(runner)
{
    protected override async Task Do(FitBasis command, Step step)
    {
        var name = command.Basis;
        var spec = step.Study.Bases[name];
        var inputs = await LoadInputs(name, spec, step);
        if (command.Origin is { } origin && spec is FittedBasisSpec fitted)
        {
            // Only the backtest's scores are reported of such a fit.
            var earlier = fitted.Until(origin) with
            {
                Place = spec.Place with { Path = $"{spec.Place.Path}, fitted up to {origin}" },
            };
            await step.Save(Artifacts.Basis(name, origin), BasisSteps.Fit(earlier, inputs));
            return;
        }

        var reported = BasisSteps.FitAndReport(spec, inputs);
        await step.Save(Artifacts.Basis(name), reported.Basis);
        step.Findings.Warn(reported.Warnings.Select(warning => $"bases.{name}: {warning}"));
        foreach (var (sex, result) in reported.Results)
        {
            step.Findings.Add(result, "bases", name, sex.Name());
            await step.SaveOutput(RateTableCsv.PathOf(name, sex.Name()), RateTableCsv.Write(reported.Tables[sex]));
        }

        foreach (var (sex, scale) in reported.Scales ?? new Dictionary<Sex, AgeYearGrid>())
            await step.SaveOutput(RateTableCsv.PathOfScale(name, sex.Name()), RateTableCsv.Write(scale));

        var calmerSources = new Dictionary<string, Basis>();
        foreach (var other in spec.Sources)
        {
            if (await step.LoadIfStored(Artifacts.WithoutPandemic(other)) is { } source)
                calmerSources[other] = source;
        }

        if (BasisSteps.WithoutPandemic(spec, inputs, calmerSources) is { } calmer)
            await step.Save(Artifacts.WithoutPandemic(name), calmer);
    }

    private static async Task<FitInputs> LoadInputs(string name, BasisSpec spec, Step step)
    {
        var bases = new Dictionary<string, Basis>();
        foreach (var other in spec.BuiltOn)
            bases[other] = await step.Load(Artifacts.Basis(other));
        return new(
            await step.LoadPopulations([spec, .. spec.BuiltOn.Select(other => step.Study.Bases[other])]),
            bases,
            await step.LoadIfStored(Artifacts.Table(name)),
            step.Study.RootOf,
            step.Cancel
        )
        {
            LastValuedYear = step.Study.LastYearValuedOn(name),
            Specs = step.Study.Bases,
        };
    }
}
