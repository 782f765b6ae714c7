using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Longevity.Formats.Tabular;

/// <summary>What an .xlsx file says of a sheet that the workbook library does not pass on.</summary>
internal sealed class SheetXml
{
    // XlsxWriter, which pandas uses, states this as its calculation engine. It stores 0 for each formula.
    private const string EngineOfXlsxWriter = "124519";

    private readonly List<(int Line, int Column)> formulasAtZero = [];
    private bool hasOtherFormulaValue;

    /// <summary>Whether its serial dates count from 1 January 1904.</summary>
    public bool CountsFrom1904 { get; private set; }

    /// <summary>
    /// The text of each formula with no value, and of each error, by row number and by column from 0.
    /// </summary>
    public Dictionary<(int Line, int Column), string> Failures { get; } = [];

    public static SheetXml Of(InputFile file, string sheet)
    {
        var found = new SheetXml();
        using var archive = new ZipArchive(file.OpenRead());
        if (Find(archive, sheet) is not { } entry)
            return found;
        found.ReadCells(entry);
        found.CountsFrom1904 = Setting("workbookPr", "date1904") is "1" or "true";

        // A program that calculates its formulas may ask for them to be calculated again too. Its zeros are real.
        var awaitsCalculation = Setting("calcPr", "fullCalcOnLoad") is "1" or "true";
        if (awaitsCalculation && (!found.hasOtherFormulaValue || Setting("calcPr", "calcId") == EngineOfXlsxWriter))
            found.formulasAtZero.ForEach(cell => found.Failures[cell] = UnsavedFormulas.Mark);
        return found;

        string? Setting(string element, string attribute) =>
            (string?)Elements(archive, "xl/workbook.xml", element).FirstOrDefault()?.Attribute(attribute);
    }

    private static (bool HasFormula, string? Value) Content(XmlReader cell)
    {
        var depth = cell.Depth;
        var element = "";
        var hasFormula = false;
        string? value = null;
        while (cell.Read() && cell.Depth > depth)
        {
            element = cell.NodeType == XmlNodeType.Element ? cell.LocalName : element;
            hasFormula |= element == "f";
            if (element is "v" or "t" && cell.NodeType == XmlNodeType.Text)
                value = cell.Value;
        }

        return (hasFormula, value);
    }

    private void ReadCells(ZipArchiveEntry entry)
    {
        // A row or a cell with no address follows the one before it.
        var (line, column) = (0, -1);
        using var xml = Open(entry);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
                (line, column) = (int.TryParse(xml.GetAttribute("r"), out var number) ? number : line + 1, -1);
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
                continue;
            var letters = xml.GetAttribute("r")?.TrimEnd("0123456789".ToCharArray());
            column = (letters is null ? null : Heading.IndexOf(letters)) ?? (column + 1);
            if (!xml.IsEmptyElement)
                ReadCell(xml, (line, column));
        }
    }

    private void ReadCell(XmlReader xml, (int Line, int Column) cell)
    {
        var type = xml.GetAttribute("t");
        var (hasFormula, value) = Content(xml);
        if (type == "e" && value is not null)
            Failures[cell] = value;

        // A formula's empty text is a value.
        if (!hasFormula || type == "str")
            return;
        if (value is null)
            Failures[cell] = UnsavedFormulas.Mark;
        else if (value == "0")
            formulasAtZero.Add(cell);
        else
            hasOtherFormulaValue = true;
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
