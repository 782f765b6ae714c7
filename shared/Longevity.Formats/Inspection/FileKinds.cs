using Longevity.Formats.Curves;
using Longevity.Formats.Dutch;
using Longevity.Formats.Populations;
using Longevity.Formats.Tables;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Inspection;

internal enum FileKind
{
    Unknown,
    Table,
    Scale,
    Curve,

    /// <summary>Deaths and exposures in one table.</summary>
    Population,
    Deaths,
    Exposures,

    /// <summary>People on 1 January.</summary>
    Counts,
    Members,

    /// <summary>A history of members, with each one's entry, and exit or death.</summary>
    Records,

    /// <summary>The parameters of the Dutch profession's model.</summary>
    AgParameters,

    /// <summary>A row for each person or policy, without the columns that members or records need.</summary>
    People,
}

/// <summary>Says what a file appears to be, from its layout, its words and what the readers make of it.</summary>
internal static class FileKinds
{
    /// <summary>Whether its rows are groups of ages, such as 60-64 and 65-69.</summary>
    public static bool HasAgeGroups(InputFile file, string? sheetName)
    {
        var sheet = SheetReader.ReadWhole(file, new() { Sheet = sheetName });
        var labels = Enumerable.Range(0, Math.Min(sheet.Rows, 100)).SelectMany(row => sheet.Cells(row).Take(4));
        return labels.Count(label => AgeLabel.Parse(label) is { } ages && ages.Last - ages.First >= 4) > 3;
    }

    public static FileKind Of(InputFile file, string? sheetName)
    {
        if (Xtbml.IsXml(file))
            return Xtbml.IsScale(file) ? FileKind.Scale : FileKind.Table;
        var sheet = SheetReader.ReadWhole(file, new() { Sheet = sheetName }).RequireValues();
        if (sheet.Name is { } name && AgWorkbook.Editions(file).Contains(name))
            return FileKind.AgParameters;
        if (SoaExport.Is(sheet))
            return SoaExport.IsScale(sheet) ? FileKind.Scale : FileKind.Table;
        if (HmdTitle.Of(sheet) is { } title)
        {
            return title.Quantity switch
            {
                HmdTitle.Deaths => FileKind.Deaths,
                HmdTitle.Exposures => FileKind.Exposures,
                HmdTitle.Counts => FileKind.Counts,
                HmdTitle.LifeTables or HmdTitle.DeathRates => FileKind.Table,
                _ => FileKind.Unknown,
            };
        }

        var words = string.Join(
            ' ',
            Enumerable
                .Range(0, Math.Min(sheet.Rows, 6))
                .SelectMany(sheet.Cells)
                .Append(sheet.Name)
                .Append(Path.GetFileName(file.Name))
        );
        if (Eurostat.Is(sheet))
            return words.Contains("pjan", StringComparison.OrdinalIgnoreCase) ? FileKind.Counts : FileKind.Deaths;
        var people = PeopleFiles.KindOf(sheet);
        if (people is FileKind.Records or FileKind.Members)
            return people.Value;
        if (CurveReader.IsCurve(sheet))
            return FileKind.Curve;
        if (PopulationTable.Is(sheet))
            return FileKind.Population;
        return people ?? FilesByAge.KindOf(sheet, words);
    }
}
