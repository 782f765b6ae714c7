using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Reports.Report;
using Longevity.Reports.Summary;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <param name="Understood">What was read, if nothing was refused.</param>
internal sealed record Checked(IReadOnlyList<Problem> Problems, IReadOnlyList<Diagnostic> Warnings, Exhibit Understood);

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

    public static Checked Whole(Draft draft, string study)
    {
        var problems = new Problems();
        if (problems.Try(() => draft.Bundle(study)) is not { } bundle)
            return new(problems.ToList(), [], Together.Nothing);
        var inputs = StudyInputs.Read(bundle.ReadStudy(), bundle.Files);
        var funds = inputs.Funds.Select(fund => Totals(fund.Key, new(fund.Value.Terms.Date, fund.Value.File.Summary)));
        var understood = Together.Of([
            .. funds,
            ResultTables.Populations(inputs.PopulationSummaries()),
            ResultTables.Readings(inputs.Problems.Readings),
        ]);
        return new(inputs.Problems.ToList(), inputs.Problems.Warnings, understood);
    }

    public static Checked Mortality(Draft draft)
    {
        var study = new StudyText([]);
        foreach (var section in (string[])["populations", "bases"])
            study.Set([section], draft.Text[section]?.DeepClone());
        return WithoutLines(Whole(draft, study.ToString()));
    }

    /// <summary>With no valuation date, only what is wrong with the headers shows.</summary>
    public static Checked Members(Draft draft)
    {
        var problems = new Problems();
        var study = problems.Try(() => ForMembers(draft));
        var spec = study?.Valuations[draft.ValuationName];
        var members = spec?.ReadMembers(study?.Indices.Keys ?? [], Open, problems, take: _ => { });
        var hasDate = draft.Text[[.. draft.Valuation, "date"]] is not null;
        if (spec is null || members is null)
            return WithoutLines(new(problems.ToList(), [], Together.Nothing));
        return hasDate
            ? new([], problems.Warnings, Totals(draft.ValuationName, new(spec.Date, members.Summary)))
            : new([], [], new Paragraph("Give the valuation date, and the totals will be shown here."));

        InputFile Open(FileReference file) =>
            draft.Find(file.Name) ?? throw new InvalidInputException(file.Name, null, "is not here. Choose the file.");
    }

    /// <summary>The valuation's keys for reading members, with stand-ins for all else that a study needs.</summary>
    public static Study ForMembers(Draft draft)
    {
        const string StandIn = "stand-in";
        var study = new StudyText([]);
        var valuation = draft.Valuation;
        foreach (var key in draft.Text.Keys(valuation).Except(NotForReading))
            study.Set([.. valuation, key], draft.Text[[.. valuation, key]]?.DeepClone());
        study.Set([.. valuation, "date"], draft.Text.Text([.. valuation, "date"]) ?? $"{DateTime.UtcNow:yyyy-MM-dd}");
        study.Set([.. valuation, "interest"], "0%");
        study.Set([.. valuation, "bases"], StandIn);
        study.Set(["bases", StandIn], new JsonObject { ["model"] = "table", ["file"] = StandIn });
        foreach (var index in draft.Text.Keys("indices"))
            study.Set(["indices", index, "rate"], "0%");
        return StudyReader.Read(Draft.AsFile(study.ToString()));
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
