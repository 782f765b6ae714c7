using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>
/// Reads the chosen rows of a file about people. A death or a spouse may stand on any of a person's rows, so the
/// other rows of a chosen person are kept too, and set aside.
/// </summary>
internal static class PeopleTable
{
    public static Table Read(InputFile file, MemberSettings settings, Problems problems)
    {
        var whole = SheetReader.ReadWhole(file, settings.Table);
        var chosen = SheetReader.Choose(whole, settings.Table, problems);
        var sheet = chosen != whole && IdsIn(chosen, settings) is { } ids ? WithOtherRows(whole, chosen, ids) : chosen;
        return MemberLayout.FindTable(sheet, settings, problems);
    }

    // Any fault is found again when the table is read.
    private static Column? IdsIn(Sheet sheet, MemberSettings settings)
    {
        var unheeded = new Problems();
        var table = unheeded.Try(() => MemberLayout.FindTable(sheet, settings, unheeded));
        return table is null
            ? null
            : unheeded.Try(() => new MemberLayout(table, settings, new(table)))?[MemberFields.Id];
    }

    private static Sheet WithOtherRows(Sheet whole, Sheet chosen, Column ids)
    {
        var people = Enumerable
            .Range(0, ids.Rows)
            .Where(row => !ids.IsMissing(row))
            .Select(row => ids[row].ToString())
            .ToHashSet();
        var lines = Enumerable.Range(0, chosen.Rows).Select(chosen.Line).ToHashSet();
        var kept = Enumerable
            .Range(0, whole.Rows)
            .Where(row => lines.Contains(whole.Line(row)) || people.Contains(whole[row, ids.Index].ToString()));
        var sheet = whole.Only(kept);
        sheet.AsideLines = Enumerable.Range(0, sheet.Rows).Select(sheet.Line).Except(lines).ToHashSet();
        return sheet;
    }
}
