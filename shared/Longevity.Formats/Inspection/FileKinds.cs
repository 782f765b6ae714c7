using System.Text.RegularExpressions;
using Longevity.Formats.Curves;
using Longevity.Formats.Dutch;
using Longevity.Formats.Populations;
using Longevity.Formats.Records;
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
}

/// <summary>Says what a file appears to be, from its layout and words alone.</summary>
internal static partial class FileKinds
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
        if (RecordFields.IsHistory(sheet))
            return FileKind.Records;
        if (CurveReader.IsCurve(sheet))
            return FileKind.Curve;
        if (PopulationTable.Is(sheet))
            return FileKind.Population;
        if (
            Table.FindHeader(sheet, [SexColumns.Field], new()) is (var header, 1)
            && sheet.Cells(header).Any(Benefit().IsMatch)
        )
        {
            return FileKind.Members;
        }
        return ByNumbers(sheet, words);
    }

    private static FileKind ByNumbers(Sheet sheet, string words)
    {
        var quiet = new Problems();
        var sets = new AgeBlocks(sheet.WithAgesDown(new(), quiet), new(), quiet)
            .Find()
            .SelectMany(ValueSet.In)
            .ToList();
        if (sets.Count == 0)
            return FileKind.Unknown;
        if (sets.Exists(set => Quantities.Of(set.Words) is Meaning.Q or Meaning.Survivors))
            return FileKind.Table;
        var numbers = sets[0].Numbers();
        if (Improvement().IsMatch(words) || numbers.Any(column => column.Any(value => value < 0)))
            return FileKind.Scale;

        var isByYear = sets[0].HasYearsAcross || sets[0].Block.YearColumn is not null;
        var areRates =
            numbers.All(column => !column.Any(value => value > 20))
            || numbers.All(Quantities.LookLikeSurvivors)
            || Units.Per([words]) is not null;
        if (areRates || !isByYear)
            return FileKind.Table;

        // Far more people are 30 than 85, and far more die at 85.
        var block = sets[0].Block;
        var byAge = block.AgeLabels(sets[0].Columns[0]);
        double Total(int from, int to) =>
            numbers[^1]
                .Where(
                    (value, row) => value > 0 && AgeLabel.Parse(byAge[row])?.First is { } age && age >= from && age < to
                )
                .Sum();
        var young = Total(25, 40);
        if (young > 0 ? Total(75, 90) > 2 * young : Deaths().IsMatch(words))
            return FileKind.Deaths;
        return Counts.NewYear().IsMatch(words) ? FileKind.Counts : FileKind.Exposures;
    }

    [GeneratedRegex("pension|annuity|benefit|rente|amount|pensioen|ydelse", RegexOptions.IgnoreCase)]
    private static partial Regex Benefit();

    [GeneratedRegex("improve|forbedring|reduction factor|scale|trend", RegexOptions.IgnoreCase)]
    private static partial Regex Improvement();

    [GeneratedRegex("death|gestorbene|sterbefälle|décès|døde|döda", RegexOptions.IgnoreCase)]
    private static partial Regex Deaths();
}
