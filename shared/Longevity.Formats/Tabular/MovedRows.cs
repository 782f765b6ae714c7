namespace Longevity.Formats.Tabular;

/// <summary>
/// Finds rows that a filter would leave out only because an unquoted separator has moved their value to the right.
/// </summary>
/// <param name="wanted">The values that the filter looks for in the column.</param>
internal sealed class MovedRows(Sheet sheet, int header, int column, IReadOnlyList<string> wanted)
{
    private readonly HashSet<int> linesWithExtraSeparators = [.. ExtraSeparators.Lines(sheet, header)];
    private readonly bool wantsWords = !wanted.Any(value => AgeBlocks.IsNumber(value));

    /// <summary>Refuses the file if such a row goes beyond the header, and otherwise warns.</summary>
    public void Check(IEnumerable<int> leftOut, Problems problems)
    {
        if (sheet.Delimiter is null)
            return;
        var moved = leftOut.Where(ShowsASplit).Where(IsWantedFurtherOn).Order().ToList();
        if (moved.Count == 0)
            return;
        var lines = moved.ConvertAll(sheet.Line);
        var text =
            $"'where' would leave out rows whose {Wording.Quote(sheet[header, column])} seems to have moved to a later "
            + $"column. Put quotes round any value that holds the separator. ({Wording.Lines(lines.Count, lines)})";
        if (moved.Exists(IsTooLong))
            throw new InvalidInputException(sheet.File, lines[0], text);
        problems.Warn(Subject.InFile(sheet.File, lines[0]), "moved-rows-left-out", $"{sheet.File}: {text}");
    }

    private bool IsTooLong(int row) => sheet.Width(row) > sheet.Width(header);

    private bool ShowsASplit(int row) =>
        IsTooLong(row)
        || linesWithExtraSeparators.Contains(sheet.Line(row))
        || (wantsWords && AgeBlocks.IsNumber(sheet[row, column]));

    private bool IsWantedFurtherOn(int row)
    {
        var furthest = Math.Max(sheet.FullWidth(row) - sheet.FullWidth(header), 1);
        var later = Enumerable.Range(column + 1, furthest).Select(place => sheet[row, place].ToString());
        return later.Any(cell => cell.Length > 0 && wanted.Any(value => RowFilter.Matches(cell, value)));
    }
}
