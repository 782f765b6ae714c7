using Longevity.Formats.Members;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Records;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Inspection;

/// <summary>Tries a sheet's columns as those of members, and of records.</summary>
internal static class PeopleFiles
{
    /// <summary>Null unless its rows are people or policies.</summary>
    public static FileKind? KindOf(Sheet sheet)
    {
        var asRecords = FieldsFound(sheet, RecordFields.Columns);
        var asMembers = FieldsFound(sheet, FileColumns.OfMembers);
        if (
            RecordFields.IsHistory(sheet)
            || (IsComplete(RecordFields.Columns, asRecords) && !IsComplete(FileColumns.OfMembers, asMembers))
        )
        {
            return FileKind.Records;
        }
        var hasLife = asMembers.Contains(MemberFields.Sex) || asMembers.Contains(MemberFields.Age);
        if (asMembers.Contains(MemberFields.Sex) && (asMembers.Contains(MemberFields.Pension) || NamesBenefits(sheet)))
            return FileKind.Members;
        Field[] personal =
        [
            MemberFields.Id,
            MemberFields.DateOfBirth,
            MemberFields.Dead,
            MemberFields.Pension,
            RecordFields.EntryAge,
            RecordFields.EntryDate,
        ];
        var isPersonal = asMembers.Concat(asRecords).Intersect(personal).Any();
        return isPersonal && (hasLife || asRecords.Contains(RecordFields.EntryAge)) ? FileKind.People : null;
    }

    private static bool IsComplete(FileColumns columns, List<Field> found) =>
        columns.Essentials.All(group => group.Intersect(found).Any());

    // Several columns of pensions need 'tranches' before any is read.
    private static bool NamesBenefits(Sheet sheet) =>
        sheet
            .Cells(Table.FindHeader(sheet, [MemberFields.Sex], new()).Row)
            .Any(cell => Phrase.Of(cell).Has(Concept.Pension | Concept.Amount));

    private static List<Field> FieldsFound(Sheet sheet, FileColumns columns)
    {
        var settings = new MemberSettings(default, new()) { Columns = columns with { Essentials = [] } };
        if (
            new Problems().Try(() => MemberLayout.FindTable(sheet, settings with { Columns = columns }, new()))
            is not { } table
        )
        {
            return [];
        }
        var layout = new Problems().Try(() => new MemberLayout(table, settings, new(table)));
        var keys = Array.ConvertAll(table.Headers, Field.Key);
        return
        [
            .. columns.Fields.Where(field =>
                layout is null ? field.Keys.Intersect(keys).Any() : layout[field] is not null
            ),
        ];
    }
}
