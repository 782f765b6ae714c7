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

    public static RawRates Read(InputFile file, TableSource source, RateKind kind, Problems problems)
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
        var tables = Children(root, "Table").Select(table => Describe(file.Name, table, problems)).ToList();

        return LibraryTable.Choose(source, tables, Text(root, "ContentType"), kind, problems) with
        {
            Comment = Text(root, "Comments"),
        };
    }

    public static bool IsScale(InputFile file) =>
        Text(Load(file), "ContentType").Contains("Projection Scale", StringComparison.OrdinalIgnoreCase);

    private static LibraryTable Describe(string file, XElement table, Problems problems)
    {
        var definitions = Descendants(table, "AxisDef").ToList();
        var axes = definitions.ConvertAll(axis => ((string?)axis.Attribute("id") ?? "").ToLowerInvariant());
        var hasScaling = double.TryParse(Text(table, "ScalingFactor"), CultureInfo.InvariantCulture, out var scaling);
        int? durations = axes.IndexOf("duration") is >= 0 and var axis
            ? AxisColumns.Whole(Text(definitions[axis], "MinScaleValue")) ?? 1
            : null;

        // An axis may name the years as those of birth.
        var description = string.Join(
            ' ',
            definitions
                .Select(one => Text(one, "AxisName"))
                .Where(name => name.Length > "Duration".Length)
                .Prepend(Text(table, "TableDescription"))
        );
        return new(description, Line(table), durations, hasScaling ? scaling : 0, kind =>
            Values(file, table, axes, durations, kind, problems)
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

    private static AgeYearGrid Values(
        string file,
        XElement table,
        List<string> axes,
        int? firstDuration,
        RateKind kind,
        Problems problems
    )
    {
        var others = axes.FindAll(axis => axis != "age");
        if (
            others.Count != axes.Count - 1
            || others is not ([] or ["duration" or "year" or "years" or "yearofbirth" or "birthyear"])
        )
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

            // Some files swap the names of their axes, and a year cannot be taken for an age.
            var isAgeInside =
                outer is null
                || (firstDuration is null ? AxisColumns.ParseYear(outer.Trim()) is not null : axes[^1] == "age");
            var age = AxisColumns.ParseAge(isAgeInside ? inner : outer);
            var other = (isAgeInside ? outer : inner)?.Trim();
            var year =
                firstDuration is not null ? AxisColumns.Whole(other) ?? firstDuration
                : axes.Count == 1 ? 0
                : AxisColumns.ParseYear(other);

            if (age is not null && year is null && AxisColumns.Whole(other) is not null)
            {
                throw new InvalidInputException(
                    file,
                    Line(cell),
                    $"this table's years count from {other}, and are not calendar years. "
                        + "Give its rates in a CSV file, by age and calendar year."
                );
            }
            if (age is null || year is null)
            {
                problems.Add(file, Line(cell), "no label", () =>
                    "this value has no valid age or year in 't'. Download the table again."
                );
            }
            else if (
                !double.TryParse(cell.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var rate)
                || !(rate >= kind.Least && rate <= kind.Most)
            )
            {
                problems.Add(file, Line(cell), "not a rate", () =>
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
