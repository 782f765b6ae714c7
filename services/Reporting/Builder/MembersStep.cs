using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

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
        "date",
    ];

    private string[] Date => [.. draft.Valuation, "date"];

    private FileSlot File =>
        new(draft, [.. draft.Valuation, "members"], "Member file", draft.MemberKey("sheet"))
        {
            Help = "An extract as it stands, in CSV or Excel, with sex, age or date of birth, and pension.",
            Chosen = _ => TakeDateFromTitle(),
        };

    public IEnumerable<Panel> Panels()
    {
        var outline = Outline();
        var isFromTitle = outline?.TitleDate is { } title && draft.Text.Text(Date) == $"{title:yyyy-MM-dd}";
        var date = draft.Text.Date(Date, "Valuation date", isFromTitle ? "As in the file's title." : null);
        yield return FilePanels.Of("The members", [File], date);
        if (outline is null)
            yield break;
        var columns = new ColumnControls(draft.Text, draft.MemberKey, [.. draft.Valuation, "tranches"]);
        yield return columns.Panel("What each column means", outline, MemberFields.All);
        var words = outline.Statuses.Concat(draft.Text.Keys(draft.MemberKey("statuses"))).DistinctBy(Names.Key);
        yield return new("What each status means", [.. words.Select(Status)]);
        yield return SchemaControls.Panel(draft.Text, draft.Valuation, "the member file", Elsewhere);
    }

    /// <summary>Null until a sheet can be read.</summary>
    public MemberOutline? Outline()
    {
        if (File.Sheet is not { } sheet)
            return null;
        var settings = new Problems()
            .Try(() => DraftChecks.ForMembers(draft))
            ?.Valuations[draft.ValuationName]
            .Settings;
        return MemberOutline.Of(sheet, settings ?? new(DateOnly.FromDateTime(DateTime.UtcNow), new()));
    }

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

    private void TakeDateFromTitle()
    {
        if (draft.Text[Date] is null && Outline()?.TitleDate is { } date)
            draft.Text.Set(Date, $"{date:yyyy-MM-dd}");
    }
}
