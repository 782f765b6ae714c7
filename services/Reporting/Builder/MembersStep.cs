using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Formats.Inspection;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;
using Longevity.Studies.Documents;

namespace Longevity.Reporting.Builder;

/// <summary>The member file, and what its columns and statuses mean.</summary>
internal sealed class MembersStep(Draft draft)
{
    private static readonly string[] Elsewhere =
    [
        "members",
        "sheet",
        "columns",
        "ignore",
        "statuses",
        "tranches",
        "interest",
        "bases",
        "stresses",
        "risk_margin",
        "risk_adjustment",
        "indices",
        "random_lifetimes",
        "member_results",
        "increase_date",
        "date",
    ];

    private string[] Date => [.. draft.Valuation, "date"];

    private string[] Tranches => [.. draft.Valuation, "tranches"];

    private FileSlot File =>
        new(draft, [.. draft.Valuation, "members"], "Member file", draft.MemberKey("sheet"))
        {
            Help = "An extract as it stands, in CSV or Excel, with sex, age or date of birth, and pension.",

            // An extract with dates of joining can look like a history of lives.
            Expected = [FileKind.Members, FileKind.Records],
        };

    public IEnumerable<Panel> Panels()
    {
        var outline = Outline();
        var title = Written(outline?.TitleDate);
        var file = File with { Chosen = _ => FollowTitle(title) };
        yield return FilePanels.Of("The members", [file], [ValuationDate(title), .. LeftTranches(outline)]);
        if (outline is null)
            yield break;
        var columns = new ColumnControls(draft, draft.MemberKey, Tranches);
        yield return columns.Panel("What each column means", File.Name, outline, MemberFields.All);
        var words = outline.Statuses.Concat(draft.Text.Keys(draft.MemberKey("statuses"))).DistinctBy(Names.Key);
        yield return new("What each status means", [.. words.Select(Status)]) { StandsFor = (["statuses"], File.Name) };
        yield return SchemaControls.Panel(draft.Text, draft.Valuation, "the member file", Elsewhere);
    }

    /// <summary>Null until a sheet can be read.</summary>
    public MemberOutline? Outline()
    {
        var layout = DraftChecks.ForLayout(draft);
        return File.Outline(layout, () =>
            new Problems().Try(() => StudyReader.Read(Draft.AsFile(layout)))?.Valuations[draft.ValuationName].Settings
            ?? new(DateOnly.FromDateTime(DateTime.UtcNow), new())
        );
    }

    private static string? Written(DateOnly? date) => date?.ToString("yyyy-MM-dd");

    private Control ValuationDate(string? title)
    {
        var date = draft.Text.Date(Date, "Valuation date");
        if (title is null || title == draft.Text.Text(draft.MemberKey("as_at")))
            return date;
        return date.Value == title
            ? date with
            {
                Help = "As in the file's title.",
            }
            : date with
            {
                Question = new($"The file's title has {title}.", [new(title, $"Use {title}")], Blocks: false),
            };
    }

    // Those that the study has from an earlier file.
    private IEnumerable<Control> LeftTranches(MemberOutline? outline) =>
        from name in outline is null ? [] : draft.Text.Keys(Tranches)
        where
            outline
                ?.Tranches.Concat(outline.Columns.Select(column => column.Header))
                .Any(other => Names.AreSame(other, name)) == false
        select Controls.Button(Controls.IdOf([.. Tranches, name, "remove"]), $"Remove the tranche {name}", () =>
            draft.Text.Set([.. Tranches, name], value: null)
        ) with
        {
            Help = "The study has terms for it, and this file does not have it.",
        };

    private Control Status(string word)
    {
        var statuses = draft.MemberKey("statuses");
        var key = draft.Text.Keys(statuses).Find(other => Names.AreSame(other, word)) ?? word;
        var usual = new StatusWords(new Dictionary<string, MemberStatus>()).TryRead(word, out var status)
            ? $"{status?.ToString() ?? "Alive"} (auto)"
            : "Not recognised";
        var choices = Enum.GetValues<MemberStatus>()
            .Select(one => new Choice(one.Name(), one.IsValued() ? $"{one}" : $"{one}, not valued"));
        return draft.Text.OneOf([.. statuses, key], Wording.Printable(word), [new("", usual), .. choices]) with
        {
            Keys = [],
        };
    }

    // A date that was typed stays. One that was the earlier title's is now the new title's, or none.
    private void FollowTitle(string? earlierTitle)
    {
        if (draft.Text.Text(Date) is not { } date || date == earlierTitle)
            draft.Text.Set(Date, Written(Outline()?.TitleDate) ?? "");
    }
}
