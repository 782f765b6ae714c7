using System.Text.Json.Nodes;
using Longevity.Actuarial;
using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Reports.Report;
using Longevity.Reports.Summary;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>Checks a draft, or the part of it that the early steps have settled, as a run would.</summary>
internal static class DraftChecks
{
    private static readonly string[] NotForReading =
    [
        "interest",
        "bases",
        "stresses",
        "risk_margin",
        "risk_adjustment",
        "date",
    ];

    // These bear on what a member is paid, and not on how the file is laid out.
    private static readonly string[] Terms =
    [
        "escalation",
        "revaluation",
        "increase_date",
        "frequency",
        "timing",
        "start_age",
        "children_until",
        "spouses",
        "commutation",
        "expenses",
        "actives",
        "tranches",
        "statuses",
        "member_results",
        "random_lifetimes",
        "indices",
        "as_at",
    ];

    public static CheckOf PartFor(StepName step) =>
        step switch
        {
            StepName.Members => CheckOf.Members,
            StepName.Mortality => CheckOf.Mortality,
            _ => CheckOf.Whole,
        };

    public static Checked Of(Draft draft, string study, CheckOf part, CancellationToken cancel) =>
        part switch
        {
            CheckOf.Members => Members(draft, cancel),
            CheckOf.Mortality => Mortality(draft, cancel),
            CheckOf.Whole => Whole(draft, study, cancel),
            _ => BestEstimate(draft, study, cancel),
        };

    /// <summary>A study with only the keys that say how the member file is laid out.</summary>
    public static string ForLayout(Draft draft)
    {
        var (study, valuation) = (WithStandIns(draft, Terms, date: $"{DateTime.UtcNow:yyyy-MM-dd}"), draft.Valuation);
        foreach (var tranche in draft.Text.Keys([.. valuation, "tranches"]))
            study.Set([.. valuation, "tranches", tranche], new JsonObject());
        if (draft.Text[[.. valuation, "actives"]] is JsonObject)
            study.Set([.. valuation, "actives", "salary_growth"], "0%");
        return study.ToString();
    }

    private static Checked BestEstimate(Draft draft, string study, CancellationToken cancel)
    {
        var problems = new Problems();
        try
        {
            var run =
                draft.Text.Keys("valuations").Count == 0
                    ? null
                    : problems.Try(() => BestEstimateRun.Of(draft.Bundle(study), draft.ValuationName, cancel));
            var warnings = (run?.Results.Diagnostics ?? []).Where(one =>
                one is { Severity: Severity.Warning, Code: not PricedDefault.Code }
            );
            return new(problems.ToList(), [.. warnings], Together.Nothing)
            {
                Preview = run is null ? null : new(run, draft.ValuationName),
            };
        }
        catch (Exception error) when (error is CalculationException or UnsuitableInputException)
        {
            return new([new(Draft.FileName, null, error.Message)], [], Together.Nothing);
        }
    }

    private static Checked Whole(Draft draft, string study, CancellationToken cancel)
    {
        var problems = new Problems();
        if (problems.Try(() => draft.Bundle(study)) is not { } bundle)
            return new(problems.ToList(), [], Together.Nothing);
        var inputs = StudyInputs.Read(bundle.ReadStudy(), bundle.Files, keepMembers: (_, _) =>
            cancel.ThrowIfCancellationRequested()
        );
        var funds = inputs.Funds.Select(fund => Totals(fund.Key, new(fund.Value.Terms.Date, fund.Value.File.Summary)));
        var understood = Together.Of([
            .. funds,
            ResultTables.Populations(inputs.PopulationSummaries()),
            ResultTables.Readings(inputs.Problems.Readings),
        ]);
        return new(inputs.Problems.ToList(), inputs.Problems.Warnings, understood);
    }

    private static Checked Mortality(Draft draft, CancellationToken cancel)
    {
        var study = new StudyText([]);
        foreach (var section in (string[])["populations", "bases"])
            study.Set([section], draft.Text[section]?.DeepClone());
        return WithoutLines(Whole(draft, study.ToString(), cancel));
    }

    // With no valuation date, only what is wrong with the headers shows.
    private static Checked Members(Draft draft, CancellationToken cancel)
    {
        var problems = new Problems();
        var date = draft.Text.Text([.. draft.Valuation, "date"]) ?? $"{DateTime.UtcNow:yyyy-MM-dd}";
        var study = problems.Try(() =>
            StudyReader.Read(Draft.AsFile(WithStandIns(draft, leftOut: [], date).ToString()))
        );
        var spec = study?.Valuations[draft.ValuationName];
        var members = spec?.ReadMembers(study?.Indices.Keys ?? [], Open, problems, take: _ =>
            cancel.ThrowIfCancellationRequested()
        );
        var hasDate = draft.Text[[.. draft.Valuation, "date"]] is not null;
        if (spec is null || members is null)
            return WithoutLines(new(problems.ToList(), [], Together.Nothing));
        return hasDate
            ? new([], problems.Warnings, Totals(draft.ValuationName, new(spec.Date, members.Summary)))
            : new([], [], new Paragraph("Give the valuation date, and the totals will be shown here."));

        InputFile Open(FileReference file) =>
            draft.Find(file.Name) ?? throw new InvalidInputException(file.Name, null, "is not here. Choose the file.");
    }

    // The valuation's keys for reading members, with stand-ins for all else that a study needs.
    private static StudyText WithStandIns(Draft draft, string[] leftOut, string date)
    {
        const string StandIn = "stand-in";
        var study = new StudyText([]);
        var valuation = draft.Valuation;
        foreach (var key in draft.Text.Keys(valuation).Except([.. NotForReading, .. leftOut]))
            study.Set([.. valuation, key], draft.Text[[.. valuation, key]]?.DeepClone());
        study.Set([.. valuation, "date"], date);
        study.Set([.. valuation, "interest"], "0%");
        study.Set([.. valuation, "bases"], StandIn);
        study.Set(["bases", StandIn], new JsonObject { ["model"] = "table", ["file"] = StandIn });
        foreach (var index in leftOut.Contains("indices") ? [] : draft.Text.Keys("indices"))
            study.Set(["indices", index, "rate"], "0%");
        return study;
    }

    private static Together Totals(string name, ValuationResult valuation) =>
        Together.Of(FundTables.Statuses(name, valuation), DataSection.Understood(name, valuation));

    // The lines of a part are not those of the study in view.
    private static Checked WithoutLines(Checked part) =>
        part with
        {
            Problems = [.. part.Problems.Select(one => one.File == Draft.FileName ? one with { Line = null } : one)],
        };
}
