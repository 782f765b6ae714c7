using Longevity.Formats.Studies;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Inputs;

/// <summary>Reads a member file. Every row is valued or refused; none is dropped.</summary>
internal static class MemberReader
{
    internal static IReadOnlyList<int> Frequencies { get; } = [1, 2, 3, 4, 6, 12];

    /// <summary>Null if there was any problem.</summary>
    public static MemberFile? Read(ValuationSpec spec, Func<FileReference, InputFile> open, Problems problems) => problems.Try(() =>
    {
        var before = problems.Count;
        var table = Table.Find(SheetReader.Read(open(spec.Members), spec.Options), MemberFields.All, spec.Options, problems);
        table.Require([MemberFields.Sex], [MemberFields.Age, MemberFields.DateOfBirth], [MemberFields.Pension]);
        CheckHeaders(table);
        CheckIds(table);
        var columns = new MemberColumns(table, spec);
        var members = columns.Read();
        return problems.Count > before ? null : new MemberFile(spec.RandomLifetimes ? members : Fund.Merge(members), columns.Segments, Summarise(members, table), Extremes(members, table));
    });

    // An optional column that is misspelt would otherwise be left out of the liability unnoticed.
    private static void CheckHeaders(Table table)
    {
        var absent = MemberFields.All.Where(field => table.Optional(field) is null && field.Name.Length > 6).ToDictionary(field => field.Keys[0], field => field.Name);
        foreach (var header in table.Ignored)
        {
            if (Wording.Nearest(Field.Key(header), absent.Keys, mostEdits: 2) is { } near)
                table.Problems.Add(table.Sheet.File, table.HeaderLine, $"the column {Wording.Quote(header)} would be ignored. Did you mean '{absent[near]}'? Correct the header, or remove the column.");
        }
    }

    private static void CheckIds(Table table)
    {
        var ids = table.Optional(MemberFields.Id);
        var firstRows = new Dictionary<string, int>(ids is null ? 0 : table.Rows);
        for (var row = 0; row < table.Rows; row++)
        {
            if (AxisColumns.IsTotal(table[row, ids?.Index ?? 0]) && table.Required(MemberFields.Sex).IsMissing(row))
                table.Refuse(row, "this is a totals row. Remove it.");
            else if (ids?.IsMissing(row) == false && !firstRows.TryAdd(ids[row].ToString(), row))
                ids.Refuse(row, $"is already on line {table.Line(firstRows[ids[row].ToString()])}. Remove the duplicate, or give each benefit its own id.");
        }
    }

    private static MemberSummary Summarise(Member[] members, Table table) => new(
        members.Length,
        members.Count(member => member.Sex == Sex.Female),
        members.Count(member => member.Age < member.StartAge),
        members.Count(member => member.SpouseFraction > 0),
        members.Sum(member => member.Pension),
        new(
            (int)members.Min(member => member.SpouseFraction > 0 ? Math.Min(member.Age, member.SpouseAge) : member.Age),
            (int)members.Max(member => Math.Max(member.Age, member.SpouseAge))),
        [.. table.Ignored]);

    private static List<ExtremeLife> Extremes(Member[] members, Table table)
    {
        // The youngest and the oldest, for each sex.
        var extremes = new ExtremeLife?[4];
        for (var row = 0; row < members.Length; row++)
        {
            Consider(members[row].Sex, members[row].Age, row, isSpouse: false);
            if (members[row].SpouseFraction > 0)
                Consider(members[row].SpouseSex, members[row].SpouseAge, row, isSpouse: true);
        }

        return [.. extremes.OfType<ExtremeLife>().Distinct()];

        void Consider(Sex sex, double age, int row, bool isSpouse)
        {
            if (!(age >= extremes[2 * (int)sex]?.Age))
                extremes[2 * (int)sex] = new(sex, age, table.Line(row), isSpouse);
            if (!(age <= extremes[(2 * (int)sex) + 1]?.Age))
                extremes[(2 * (int)sex) + 1] = new(sex, age, table.Line(row), isSpouse);
        }
    }
}
