using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>
/// The CSV export of the Society of Actuaries' table library: for each table, rows of metadata and then "Row\Column".
/// </summary>
internal static class SoaExport
{
    private const string Corner = @"Row\Column";

    public static bool Is(Sheet sheet) =>
        Enumerable.Range(0, Math.Min(sheet.Rows, 100)).Any(row => sheet[row, 0] is Corner);

    public static RateTable Read(Sheet sheet, int? number, TableOptions options, RateKind kind, Problems problems)
    {
        var corners = Enumerable.Range(0, sheet.Rows).Where(row => sheet[row, 0] is Corner).ToList();
        var tables = corners.Select(
            (corner, index) =>
            {
                var from = index == 0 ? 0 : corners[index - 1];
                var next = index + 1 < corners.Count ? corners[index + 1] : sheet.Rows;
                var end = Enumerable
                    .Range(corner, next - corner)
                    .FirstOrDefault(row => sheet[row, 0].StartsWith("Table #"), next);
                var isSelect = Value(sheet, "->id:", from, corner)
                    .Contains("Duration", StringComparer.OrdinalIgnoreCase);
                var scaling = NumberText.Parse(
                    Value(sheet, "Scaling Factor:", from, corner).FirstOrDefault("0"),
                    DecimalMark.Point
                );
                return new LibraryTable(
                    string.Concat(Value(sheet, "Table Description:", from, corner)),
                    sheet.Line(corner),
                    isSelect,
                    scaling,
                    () => Values(sheet.Slice(corner, end), options, kind, problems)
                );
            }
        );
        return LibraryTable.Choose(
            sheet.File,
            [.. tables],
            string.Concat(Value(sheet, "Content Type:", 0, corners[0])),
            number,
            kind,
            problems
        );
    }

    // The cells after the last label of this name among some rows.
    private static string[] Value(Sheet sheet, string label, int from, int to) =>
        Enumerable.Range(from, to - from).LastOrDefault(row => sheet[row, 0].EndsWith(label), -1) is >= 0 and var found
            ? sheet.Cells(found)[1..]
            : [];

    private static AgeYearGrid Values(Sheet part, TableOptions options, RateKind kind, Problems problems)
    {
        if (part.Width(0) != 2)
        {
            return AgeYearMatrix.Read(part, options, problems, kind.Least, kind.Most, kind.Remedy)
                ?? throw new InvalidInputException(
                    part.File,
                    part.Line(0),
                    "this table is neither by age nor by age and year. Choose another."
                );
        }

        var table = new Table(part, 0, options, problems);
        return RateSheet.Collect(table, new Column(table, 0).Ages(), years: null, _ => Sex.Total, new(table, 1), kind)[
            Sex.Total
        ];
    }
}
