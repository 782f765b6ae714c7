using ClosedXML.Excel;

namespace Longevity.Tests;

internal static class Excel
{
    /// <summary>An .xlsx file with a sheet for each array of rows.</summary>
    public static byte[] Of(Action<IXLWorkbook>? format, params (string Name, object?[][] Rows)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            var sheet = book.AddWorksheet(name);
            foreach (var (row, cells) in rows.Index())
            {
                foreach (var (column, value) in cells.Index())
                    sheet.Cell(row + 1, column + 1).Value = XLCellValue.FromObject(value);
            }
        }

        format?.Invoke(book);
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        return saved.ToArray();
    }
}
