namespace Longevity.Formats.Tabular;

/// <summary>
/// Formulas that a program wrote into a workbook without their values. They would read as empty cells, or as 0.
/// </summary>
internal static class UnsavedFormulas
{
    /// <summary>The text that such a cell is given.</summary>
    public const string Mark = "#UNSAVED!";

    public const string Message =
        "the workbook has formulas with no saved values. Open it in a spreadsheet program, and save it again.";

    private const int MostTolerated = 9;

    /// <summary>For readers that find their data by its numbers, and would otherwise blame the layout.</summary>
    public static Sheet RequireValues(this Sheet sheet) =>
        sheet.UnsavedFormulaCount > MostTolerated ? throw new InvalidInputException(sheet.File, null, Message) : sheet;
}
