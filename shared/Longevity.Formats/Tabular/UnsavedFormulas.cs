using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Longevity.Formats.Tabular;

/// <summary>
/// Finds the formulas that a program wrote into an .xlsx file without their values. They would read as empty cells.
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

    /// <summary>Each one's row number and its column, which counts from 0.</summary>
    public static HashSet<(int Line, int Column)> In(InputFile file, string sheet)
    {
        var found = new HashSet<(int, int)>();
        using var archive = new ZipArchive(new MemoryStream(file.Content, writable: false));
        if (Find(archive, sheet) is not { } entry)
            return found;
        using var xml = Open(entry);
        while (xml.Read())
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c", IsEmptyElement: false })
                continue;
            var address = xml.GetAttribute("r");

            // A formula's empty text is a value.
            if (
                xml.GetAttribute("t") != "str"
                && IsUnsaved(xml)
                && address?.AsSpan().IndexOfAnyInRange('0', '9') is > 0 and var digits
            )
            {
                found.Add((int.Parse(address.AsSpan(digits)), Heading.IndexOf(address[..digits]) ?? 0));
            }
        }

        return found;
    }

    private static bool IsUnsaved(XmlReader cell)
    {
        var depth = cell.Depth;
        var element = "";
        var hasFormula = false;
        var hasValue = false;
        while (cell.Read() && cell.Depth > depth)
        {
            element = cell.NodeType == XmlNodeType.Element ? cell.LocalName : element;
            hasFormula |= element == "f";
            hasValue |= element is "v" or "t" && cell.NodeType == XmlNodeType.Text;
        }

        return hasFormula && !hasValue;
    }

    private static ZipArchiveEntry? Find(ZipArchive archive, string sheet)
    {
        var listed = Elements(archive, "xl/workbook.xml", "sheet")
            .FirstOrDefault(one => (string?)one.Attribute("name") == sheet);
        var id = listed?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        var link = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .FirstOrDefault(one => (string?)one.Attribute("Id") == id);
        return (string?)link?.Attribute("Target") is { } target
            ? archive.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}")
            : null;
    }

    private static List<XElement> Elements(ZipArchive archive, string path, string name)
    {
        if (archive.GetEntry(path) is not { } entry)
            return [];
        using var xml = Open(entry);
        return [.. XElement.Load(xml).Descendants().Where(element => element.Name.LocalName == name)];
    }

    private static XmlReader Open(ZipArchiveEntry entry) =>
        XmlReader.Create(
            entry.Open(),
            new()
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                CloseInput = true,
            }
        );
}
