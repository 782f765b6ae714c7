using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <param name="ReadAs">Null where the columns could not be settled.</param>
internal sealed record OutlinedColumn(string Header, string? ReadAs);

/// <summary>What can be told of a file about people even if it is refused, so that a form can ask about it.</summary>
internal sealed record MemberOutline(IReadOnlyList<OutlinedColumn> Columns)
{
    // A column with more different values than this holds no statuses or tranches.
    private const int MostWords = 40;

    public IReadOnlyList<string> Statuses { get; init; } = [];

    public IReadOnlyList<string> Tranches { get; init; } = [];

    /// <summary>The different values in the columns that were asked for.</summary>
    public IReadOnlyList<(Field Field, string Code)> Codes { get; init; } = [];

    /// <summary>The date in its title, if there is one and it can be read in only one way.</summary>
    public DateOnly? TitleDate { get; init; }

    public static MemberOutline Of(Sheet sheet, MemberSettings settings, params IReadOnlyList<Field> coded)
    {
        var problems = new Problems();
        var table = problems.Try(() => MemberLayout.FindTable(sheet, settings, new()));
        var headers = table?.Headers
            ?? sheet.Cells(Enumerable.Range(0, Math.Min(sheet.Rows, MostWords)).MaxBy(sheet.Width));
        var lenient = settings with { Columns = settings.Columns with { Essentials = [] } };
        var layout = table is null ? null : problems.Try(() => new MemberLayout(table, lenient, new(table)));
        var columns = headers.Where(header => header.Length > 0).Distinct().Select(Outlined);
        return new([.. columns])
        {
            Statuses = Words(layout?[MemberFields.Status]),
            Tranches = Words(layout?[MemberFields.Tranche]),
            Codes =
            [
                .. from field in coded
                from code in Words(layout?[field])
                where !Column.IsMissing(code)
                select (field, code),
            ],
            TitleDate = table is null ? null : DateIn(table.Titles(), settings),
        };

        OutlinedColumn Outlined(string header) =>
            new(header, layout?.Readings.FirstOrDefault(one => one.Header == Wording.Printable(header))?.ReadAs);
    }

    private static List<string> Words(Column? column)
    {
        if (column is not { } cells)
            return [];
        var words = Enumerable.Range(0, cells.Rows).DistinctBy(cells.TextNumber).Select(row => cells[row].ToString());
        return [.. words.Where(word => word.Length > 0).DistinctBy(Names.Key).Take(MostWords)];
    }

    private static DateOnly? DateIn(IEnumerable<string> titles, MemberSettings settings)
    {
        DateOrder[] orders = settings.Table.DateOrder is { } given ? [given] : Enum.GetValues<DateOrder>();
        var readings =
            from written in titles.SelectMany(title => Phrase.Of(title).Dates)
            from order in orders
            select written.ToDate(order, settings.Date.Year + 10);
        return readings.OfType<DateOnly>().Distinct().ToList() is [var only] ? only : null;
    }
}
