namespace Longevity.Formats.Tabular;

/// <summary>Keeps the rows of a sheet that have some values, as a study's 'where' asks.</summary>
/// <param name="Values">For each header, the values of the rows to keep.</param>
internal sealed record RowFilter(IReadOnlyDictionary<string, IReadOnlyList<string>> Values)
{
    private const int MostTitleRows = 200,
        MostValuesListed = 30;

    /// <summary>Titles, headers and footnotes stay. The rows that are left out are counted in an assumption.</summary>
    public Sheet Apply(Sheet sheet, Problems problems)
    {
        var (header, columns) = FindColumns(sheet);
        var end = Math.Max(sheet.FirstFootnote(), header + 1);
        var kept = Enumerable.Range(header + 1, end - header - 1).ToList();
        var total = kept.Count;
        foreach (var (column, wanted) in columns.Zip(Values.Values))
            kept = Keep(sheet, header, column, wanted, kept, problems);

        var chosen = Wording.List([.. Values.Select(one => $"{Wording.Quote(one.Key)} is {Either(one.Value)}")]);
        problems.AssumeOf(
            sheet.File,
            "rows-chosen",
            $"Only the rows where {chosen} are read: {kept.Count:N0} of {total:N0}."
        );
        return sheet.Only([.. Enumerable.Range(0, header + 1), .. kept, .. Enumerable.Range(end, sheet.Rows - end)]);
    }

    /// <summary>The same for filters that keep the same rows.</summary>
    public override string ToString() =>
        string.Join('\n', Values.Select(one => string.Join('\t', one.Value.Prepend(one.Key))));

    private static string Either(IEnumerable<string> values) =>
        Wording.List([.. values.Select(value => Wording.Quote(value))], "or");

    private static List<int> Keep(
        Sheet sheet,
        int header,
        int column,
        IReadOnlyList<string> wanted,
        List<int> rows,
        Problems problems
    )
    {
        var name = Wording.Quote(sheet[header, column]);
        var byValue = rows.ToLookup(row => sheet[row, column].ToString());
        var present = byValue.Select(alike => alike.Key).ToList();
        if (present.Find(value => value is ['#', .., '!'] or "#N/A" or "#NAME?") is { } failed)
        {
            var fault = failed == UnsavedFormulas.Mark ? UnsavedFormulas.Message : $"{name} is {failed}. Correct it.";
            throw new InvalidInputException(sheet.File, sheet.Line(byValue[failed].First()), fault);
        }
        if (wanted.FirstOrDefault(value => !present.Exists(cell => Matches(cell, value))) is { } absent)
        {
            // A column with a value for each row may be one of names.
            var isFew = present.Count <= MostValuesListed && 2 * present.Count <= rows.Count;
            var remedy = isFew ? Wording.Suggest(absent, present) : "Check the value.";
            throw new InvalidInputException(
                sheet.File,
                sheet.Line(header),
                $"'where' asks for rows whose {name} is {Wording.Quote(absent)}, and there are none. {remedy}",
                "where"
            );
        }

        var blank = byValue[""].Where(row => !sheet.Cells(row).Any(cell => AxisColumns.IsTotal(cell))).ToList();
        if (blank.Count > 0 && !wanted.Contains(""))
        {
            problems.Warn(
                Subject.InFile(sheet.File, sheet.Line(blank[0])),
                "rows-with-no-value-left-out",
                $"{sheet.File}: 'where' leaves out the rows that have no {name}. Fill it in on any that should count. "
                    + $"({Wording.Lines(blank.Count, blank.Select(sheet.Line))})",
                "where"
            );
        }

        var byMatch = byValue.ToLookup(alike => wanted.Any(value => Matches(alike.Key, value)));
        new MovedRows(sheet, header, column, wanted).Check(byMatch[false].SelectMany(alike => alike), problems);
        return [.. byMatch[true].SelectMany(alike => alike).Order()];
    }

    // A spreadsheet writes 01 as 1, and a database writes 1 as 1.0.
    public static bool Matches(string cell, string wanted) =>
        Names.AreSame(cell, wanted)
        || (cell.Concat(wanted).Any(IsLooseAccent) && Names.Fold(cell) == Names.Fold(wanted))
        || NumberText.Parse(cell, DecimalMark.Point) == NumberText.Parse(wanted, DecimalMark.Point)
        || NumberText.Parse(cell, DecimalMark.Comma) == NumberText.Parse(wanted, DecimalMark.Point);

    private static bool IsLooseAccent(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;

    private static List<int> Headed(string wanted, string[] cells)
    {
        Func<string, bool>[] ways =
        [
            cell => cell == wanted,
            cell => cell.Length > 0 && Field.Key(cell) == Field.Key(wanted),
        ];
        return ways.Select(way => Enumerable.Range(0, cells.Length).Where(index => way(cells[index])).ToList())
            .FirstOrDefault(found => found.Count > 0)
            ?? [];
    }

    // A title may hold the same word, so the header is the widest row that has the most of them.
    private (int Header, int[] Columns) FindColumns(Sheet sheet)
    {
        var header = Enumerable
            .Range(0, Math.Min(sheet.Rows, MostTitleRows))
            .MaxBy(row => (Values.Keys.Count(name => Headed(name, sheet.Cells(row)).Count > 0), sheet.Width(row)));
        var cells = sheet.Cells(header);
        return (header, [.. Values.Keys.Select(ColumnOf)]);

        int ColumnOf(string name) =>
            Headed(name, cells) switch
            {
                [var only] => only,
                [] => throw Refusal($"'where' names the header {Wording.Quote(name)}, which is not here. {Near(name)}"),
                _ => throw Refusal($"several columns are headed {Wording.Quote(name)}. Give each its own header."),
            };

        string Near(string name) =>
            cells.Any(cell => AgeBlocks.IsNumber(cell)) ? "Check its spelling." : Wording.Suggest(name, cells);

        InvalidInputException Refusal(string message) => new(sheet.File, sheet.Line(header), message, "where");
    }
}
