using System.Xml;
using System.Xml.Linq;
using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>The XML format of the Society of Actuaries' table library.</summary>
internal static class Xtbml
{
    private const int MostCharacters = 50_000_000,
        MostDepth = 20;

    public static bool IsXml(InputFile file)
    {
        using var text = file.OpenText();
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
            text.Read();
        return text.Peek() == '<';
    }

    public static RateTable Read(InputFile file, int? number, RateKind kind, Problems problems)
    {
        var root = Load(file);
        if (root.Name.LocalName != "XTbML")
        {
            throw new InvalidInputException(
                file.Name,
                1,
                "this is XML or HTML, but not an XTbML table. Download the table again, or save it as CSV."
            );
        }
        var tables = Children(root, "Table").Select(table => Describe(file.Name, table, kind, problems)).ToList();

        return LibraryTable.Choose(file.Name, tables, Text(root, "ContentType"), number, kind, problems);
    }

    private static LibraryTable Describe(string file, XElement table, RateKind kind, Problems problems)
    {
        var ids = Descendants(table, "AxisDef").Select(axis => (string?)axis.Attribute("id") ?? "");
        var axes = ids.Select(id => id.ToLowerInvariant()).ToList();
        var hasScaling = double.TryParse(Text(table, "ScalingFactor"), CultureInfo.InvariantCulture, out var scaling);
        return new(
            Text(table, "TableDescription"),
            Line(table),
            IsSelect: axes.Contains("duration"),
            hasScaling ? scaling : 0,
            () => Values(file, table, axes, kind, problems)
        );
    }

    // No document type is read, so no entity is expanded and nothing outside the file is fetched.
    private static XElement Load(InputFile file)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            MaxCharactersInDocument = MostCharacters,
            CloseInput = true,
        };
        try
        {
            using (var scan = XmlReader.Create(file.OpenText(), settings))
            {
                while (scan.Read())
                {
                    if (scan.Depth > MostDepth)
                        throw new XmlException($"Elements are nested more than {MostDepth} deep.");
                }
            }

            using var reader = XmlReader.Create(file.OpenText(), settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            var cause = error.Message.Contains("DTD", StringComparison.Ordinal)
                ? "it has a document type, which is not allowed"
                : error.Message.Split(". ")[0].TrimEnd('.');
            throw new InvalidInputException(
                file.Name,
                error.LineNumber > 0 ? error.LineNumber : null,
                $"this XML cannot be read: {cause}. Download the table again."
            );
        }
    }

    private static AgeYearGrid Values(string file, XElement table, List<string> axes, RateKind kind, Problems problems)
    {
        if (axes is not (["age"] or ["age", "year"] or ["year", "age"]))
        {
            throw new InvalidInputException(
                file,
                Line(table),
                $"this table goes by {Wording.Quote(string.Join(" and ", axes))}. "
                    + "Only tables by age, or by age and year, can be used."
            );
        }
        var cells = new CellCollector(file, Line(table), problems);

        // An empty element stands for an age that the table does not have.
        foreach (var cell in Descendants(table, "Y").Where(cell => !string.IsNullOrWhiteSpace(cell.Value)))
        {
            var inner = (string?)cell.Attribute("t");
            var outer = (string?)cell.Ancestors().Attributes("t").FirstOrDefault();
            var age = Tabular.AxisColumns.ParseAge(axes[^1] == "age" ? inner : outer);
            var year = axes.Count == 1 ? 0 : Tabular.AxisColumns.ParseYear(axes[^1] == "year" ? inner : outer);
            if (age is null || year is null)
            {
                problems.Add(file, Line(cell), "this value has no valid age or year in 't'. Download the table again.");
            }
            else if (
                !double.TryParse(cell.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var rate)
                || !(rate >= kind.Least && rate <= kind.Most)
            )
            {
                problems.Add(
                    file,
                    Line(cell),
                    $"{Wording.Quote(cell.Value)} is not a rate of a {kind.Name}. {kind.Remedy}"
                );
            }
            else
            {
                cells.Add(Line(cell), Sex.Total, age.Value, year.Value, rate);
            }
        }

        return cells.ToGrids()[Sex.Total];
    }

    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(element => element.Name.LocalName == name);

    private static IEnumerable<XElement> Descendants(XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    private static string Text(XElement parent, string name) =>
        Descendants(parent, name).FirstOrDefault()?.Value.Trim() ?? "";

    private static int Line(IXmlLineInfo element) => element.LineNumber;
}
