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

    public static bool IsScale(Sheet sheet) =>
        Value(sheet, "Content Type:", 0, sheet.Rows)
            .Any(type => type.Contains("Projection Scale", StringComparison.OrdinalIgnoreCase));

    public static RawRates Read(Sheet sheet, TableSource source, RateKind kind, Problems problems)
    {
        var corners = Enumerable.Range(0, sheet.Rows).Where(row => sheet[row, 0] is Corner).ToList();
        var tables = corners.Select(
            (corner, index) =>
                Describe(index == 0 ? 0 : corners[index - 1], corner, corners.ElementAtOrDefault(index + 1))
        );
        return LibraryTable.Choose(
            source,
            [.. tables],
            string.Concat(Value(sheet, "Content Type:", 0, corners[0])),
            kind,
            problems
        ) with
        {
            Comment = string.Concat(Value(sheet, "Comments:", 0, corners[0])),
        };

        LibraryTable Describe(int from, int corner, int nextCorner)
        {
            var next = nextCorner > 0 ? nextCorner : sheet.Rows;
            var end = Enumerable
                .Range(corner, next - corner)
                .FirstOrDefault(row => sheet[row, 0].StartsWith("Table #"), next);
            var isSelect = Value(sheet, "->id:", from, corner).Contains("Duration", StringComparer.OrdinalIgnoreCase);
            var scaling = NumberText.Parse(
                Value(sheet, "Scaling Factor:", from, corner).FirstOrDefault("0"),
                DecimalMark.Point
            );
            var table = new Lazy<Table>(() => new(sheet.Slice(corner, end), 0, source.Options, problems));
            var description = string.Concat(Value(sheet, "Table Description:", from, corner));
            return new(
                description,
                sheet.Line(corner),
                isSelect ? AxisColumns.Whole(sheet[corner, 1]) ?? 1 : null,
                scaling,
                range => Values(table.Value, isSelect, range)
            );
        }
    }

    // The cells after the last label of this name among some rows.
    private static string[] Value(Sheet sheet, string label, int from, int to) =>
        Enumerable.Range(from, to - from).LastOrDefault(row => sheet[row, 0].EndsWith(label), -1) is >= 0 and var found
            ? sheet.Cells(found)[1..]
            : [];

    // Across the top are durations, years, or a lone 1.
    private static AgeYearGrid Values(Table table, bool isSelect, RateKind kind)
    {
        var ages = new Column(table, 0).Ages();
        var cells = new CellCollector(table);
        foreach (var column in Enumerable.Range(1, table.Headers.Length - 1).Select(index => new Column(table, index)))
        {
            var label =
                isSelect ? AxisColumns.Whole(column.Header)
                : table.Headers.Length == 2 ? 0
                : AxisColumns.ParseYear(column.Header);
            var year = label
                ?? throw table.Refusal("this table is neither by age nor by age and year. Choose another.");
            var rates = column.Numbers(kind.Least, kind.Most, kind.Remedy, kind.Keys);
            for (var row = 0; row < table.Rows; row++)
                cells.Add(table.Line(row), Sex.Total, ages[row], year, rates[row]);
        }

        return cells.ToGrids()[Sex.Total];
    }
}
