using Longevity.Actuarial.Numerics;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Validations;

namespace Longevity.Engine.Validating;

/// <summary>Gathers the validation pack.</summary>
internal static class PackStep
{
    public static StepOutput Do(StepInputs inputs)
    {
        var output = new StepOutput();
        var spec = inputs.Validation();
        var replays = new List<Replay>();
        foreach (var back in spec.YearsBack.Reverse())
            replays.Add(inputs.Get(Artifacts.Replay(back)));
        var revised = replays[^(spec.Years + 1)..];
        var result = inputs.Get(Artifacts.OpenedValidation) with
        {
            Forecasts = Forecasts(inputs.Study, spec, replays),
            Revisions = Replays.Revisions(revised, spec.Level),
            Choices = inputs.Get(Artifacts.ChoiceEffects),
        };
        List<string> notes =
        [
            .. NotesOnBasis(inputs.Study, spec, replays[^1].Year),
            .. NotesOnYears(spec, replays),
            .. NotesOnComparison(result),
        ];
        output.Add(ResultFields.Validation, result with { Notes = notes });
        if (result.Revisions is null)
        {
            output.Warn(
                Subject.Entry("validation"),
                "no-earlier-year",
                $"No earlier year could be tested. {revised[^2].Refusal}"
            );
        }

        return output;
    }

    private static ForecastRecord? Forecasts(Study study, ValidationSpec spec, List<Replay> replays)
    {
        var origins = replays.FindAll(replay => replay.Forecasts.Count > 0);
        if (origins.Count == 0 || study.ForecasterIn(spec.Basis) is not var (name, model))
            return null;
        var all = origins.SelectMany(replay => replay.Forecasts).ToList();
        var hasIntervals = study.IsStochastic(name);
        return new(
            name,
            model.Data.Population,
            spec.Interval,
            origins.ConvertAll(replay => replay.Year),
            hasIntervals ? all.Average(one => one.Deaths.Miss == 0 ? 1.0 : 0) : null,
            Replays.Scores(all, spec.Interval, hasIntervals)
        );
    }

    private static IEnumerable<string> NotesOnBasis(Study study, ValidationSpec spec, int lastYear)
    {
        if (study.ForecasterIn(spec.Basis) is var (forecaster, model))
        {
            if (forecaster != spec.Basis)
                yield return $"The forecasts are those of '{forecaster}', the model beneath '{spec.Basis}'.";
            if (model.Reads.YearWeights?.Any(year => year.Value == 0 && year.Key <= lastYear) is true)
                yield return "Years that have no weight in the trend are not counted, as outcomes of the forecasts or in the test of capital.";
        }

        var beneath = study.WithAllBeneath(spec.Basis).ToList();
        if (beneath.Except(study.ReplayedIn(spec.Basis)).Where(HasOwnData).ToList() is [_, ..] kept)
            yield return $"In every earlier year, {Wording.Quotes(kept)} keeps the tables or deaths that it has today.";
        if (beneath.Exists(name => study.Bases[name].Deviations is not null))
        {
            yield return "A basis with 'deviations' takes only its risk from a model, so new data moves its "
                + "value-at-risk and not its centre. Validate the model itself to see whether that risk is the right size.";
        }

        var isPlainSample = spec.Paths < Stratification.FewestPaths || study.MixesModels(spec.Basis);
        if (study.RefitsASecond(spec.Basis) is null)
            yield return "The basis has no one-year value-at-risk to set beside each year's change.";
        else if (isPlainSample && spec.Paths < Sample.CountToReach(spec.Level))
            yield return $"Each value-at-risk rests on {spec.Paths:N0} refits, which is few for {Figures.Level(spec.Level)}. More 'paths' make it surer.";

        bool HasOwnData(string name) => study.Bases[name] is { Lineage.Roles: null, Lineage.Sources.Count: <= 1 };
    }

    private static IEnumerable<string> NotesOnYears(ValidationSpec spec, List<Replay> replays)
    {
        if (replays.FindAll(replay => replay.Refusal is not null) is [.., var latest] refused)
        {
            var years = Wording.List([.. refused.Select(replay => $"{replay.Year}")]);
            yield return $"The basis could not be fitted to the data up to {years}. For {latest.Year}: {latest.Refusal}";
        }
        if (replays.Sum(replay => replay.FailedRefits) is > 0 and var failed)
            yield return $"{failed:N0} refits had no optimum, of {spec.Paths:N0} a year. They are left out, which can understate the risk.";
    }

    private static IEnumerable<string> NotesOnComparison(ValidationResult result) =>
        from basis in result.Comparison
        where basis.Value.Sexes.Count == 0
        select $"Basis '{basis.Key}' has no rates for the year that is compared.";
}
