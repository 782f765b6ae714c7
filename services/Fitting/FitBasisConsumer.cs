using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;

namespace Longevity.Fitting;

internal sealed class FitBasisConsumer(StepRunner runner) : StepConsumer<FitBasis>(runner)
{
    protected override async Task Do(FitBasis command, Step step)
    {
        var name = command.Basis;
        var spec = step.Study.Bases[name];
        var inputs = await step.LoadFitInputs(name);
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

        foreach (var alternative in Enum.GetValues<Alternative>().Where(one => IsStated(one, step.Study)))
        {
            var changed = await FitUnder(alternative, name, inputs, step);
            if (alternative == Alternative.LatestEdition && spec.LacksEdition && !step.Study.ValuesOn(name))
                step.Findings.Warn($"bases.{name}: {EditionWarning.Of(name, reported.Basis, changed)}");
        }
    }

    // Whether the study has a figure whose change under the alternative is stated.
    private static bool IsStated(Alternative alternative, Study study) =>
        alternative switch
        {
            Alternative.HigherLongRun or Alternative.LowerLongRun => study.Valuations.Count > 0,
            Alternative.WithoutLongTermRate => study.Stresses.Values.Any(stress => stress is OneYearSpec),
            _ => true,
        };

    private static async Task<Basis?> FitUnder(Alternative alternative, string name, FitInputs inputs, Step step)
    {
        var spec = step.Study.Bases[name];
        var sources = new Dictionary<string, Basis>();
        foreach (var other in alternative.SourcesOf(spec))
        {
            if (await step.LoadIfStored(Artifacts.Basis(other, alternative)) is { } source)
                sources[other] = source;
        }

        var changed = alternative.Fit(spec, inputs, sources);
        if (changed is not null)
            await step.Save(Artifacts.Basis(name, alternative), changed);
        return changed;
    }
}
