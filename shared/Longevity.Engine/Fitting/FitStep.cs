using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Fitting;

/// <summary>Fits one basis, and each alternative to it whose effect the run states.</summary>
internal static class FitStep
{
    public static StepOutput Do(FitBasis command, StepInputs inputs)
    {
        var output = new StepOutput();
        var name = command.Basis;
        var spec = inputs.Study.Bases[name];
        var data = inputs.ForFit(name);
        if (command.Origin is { } origin && spec is FittedBasisSpec fitted)
        {
            // Only the backtest's scores are reported of such a fit.
            var earlier = fitted.Until(origin) with
            {
                Place = spec.Place with { Path = $"{spec.Place.Path}, fitted up to {origin}" },
            };
            output.Keep(Artifacts.Basis(name, origin), BasisSteps.Fit(earlier, data));
            return output;
        }

        var judged = Fit(name, data, inputs, output);
        Report(name, BasisSteps.Report(spec, judged, data), output);
        return output;
    }

    /// <summary>The fit and its warnings, without the figures and tables that describe it.</summary>
    public static StepOutput WithoutReport(string name, StepInputs inputs)
    {
        var output = new StepOutput();
        Fit(name, inputs.ForFit(name), inputs, output);
        return output;
    }

    private static JudgedBasis Fit(string name, FitInputs data, StepInputs inputs, StepOutput output)
    {
        var (study, subject) = (inputs.Study, Subject.Basis(name));
        var spec = study.Bases[name];
        var memos = FitsDependOnUse(study) ? Memos.None : inputs.Memos;
        var judged = BasisSteps.Judge(spec, memos.Recall(subject, "fit", () => TrendAndExcess.Fit(spec, data)), data);
        output.Keep(Artifacts.Basis(name), judged.ForLives);
        output.Warn(subject, judged.Warnings);
        foreach (var alternative in Enum.GetValues<Alternative>().Where(one => IsStated(one, study)))
        {
            var changed = memos.Recall(subject, alternative.ToString(), () =>
                alternative.Fit(spec, data, ChangedSources(alternative, spec, inputs))
            );
            if (changed is not null)
                output.Keep(Artifacts.Basis(name, alternative), changed);
            if (alternative == Alternative.LatestEdition && spec.OnLatestEdition is not null && !study.ValuesOn(name))
                output.Warn(subject, EditionWarning.Of(name, judged.ForLives, changed));
        }

        return judged;
    }

    // Records are divided by the factors that the study uses, and a risk adjustment makes a basis draw its estimates.
    private static bool FitsDependOnUse(Study study) =>
        study.Populations.Values.Any(population => population.Records is not null)
        || study.Valuations.Values.Any(valuation => valuation.RiskAdjustment is not null);

    private static void Report(string name, ReportedBasis reported, StepOutput output)
    {
        foreach (var (sex, result) in reported.Results)
        {
            output.Add(ResultFields.Basis(name, sex), result);
            output.AddFile(RateTableCsv.PathOf(name, sex.Name()), RateTableCsv.Write(reported.Tables[sex]));
        }

        foreach (var (sex, scale) in reported.Scales ?? new Dictionary<Sex, AgeYearGrid>())
            output.AddFile(RateTableCsv.PathOfScale(name, sex.Name()), RateTableCsv.Write(scale));
    }

    // Whether the study has a figure whose change under the alternative is stated.
    private static bool IsStated(Alternative alternative, Study study) =>
        alternative switch
        {
            Alternative.HigherLongRun or Alternative.LowerLongRun => study.Valuations.Count > 0,
            Alternative.WithoutLongTermRate => study.Stresses.Values.Any(stress => stress is OneYearSpec),
            _ => true,
        };

    private static Dictionary<string, Basis> ChangedSources(Alternative alternative, BasisSpec spec, StepInputs inputs)
    {
        var sources = new Dictionary<string, Basis>();
        foreach (var other in alternative.SourcesOf(spec))
        {
            if (inputs.Find(Artifacts.Basis(other, alternative)) is { } source)
                sources[other] = source;
        }

        return sources;
    }
}
