using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>Eurostat's deaths (demo_magec) and people on 1 January (demo_pjan), as TSV or SDMX-CSV.</summary>
internal static class Eurostat
{
    private const int Open = -1;
    private const int Unknown = -2;
    private const int Total = -3;

    public static bool Is(Sheet sheet) =>
        Dimensions(sheet) is var names
        && names.Contains("geo")
        && names.Contains("age")
        && (IsWide(sheet) || names.Contains("obs_value"));

    public static (Counts, string Column) Read(Sheet sheet, string? country, Problems problems)
    {
        var dimensions = Dimensions(sheet);
        if (!dimensions.Contains("sex"))
        {
            throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                "has no sexes. Download demo_magec or demo_pjan."
            );
        }
        var geo = dimensions.IndexOf("geo");
        var rows = Enumerable
            .Range(1, sheet.Rows - 1)
            .ToLookup(row => Codes(sheet, row).ElementAtOrDefault(geo) ?? "", StringComparer.OrdinalIgnoreCase);
        var chosen = country ?? (rows.Count == 1 ? rows.First().Key : null);
        if (chosen is null || !rows.Contains(chosen))
        {
            throw new InvalidInputException(
                sheet.File,
                null,
                $"{(chosen is null ? "has several countries" : $"has no country {Wording.Quote(chosen)}")}. "
                    + "Choose one with 'country:', from: "
                    + $"{Wording.Printable(string.Join(", ", rows.Select(one => one.Key).Take(80)))}.",
                "country"
            );
        }

        var observed = rows[chosen].SelectMany(row => Observations(sheet, row, dimensions, problems)).ToList();
        var open = new OpenGroups();
        var cells = new CellCollector(sheet.File, sheet.Line(0), problems);
        foreach (var alike in observed.Where(one => one.Age >= Open).GroupBy(one => (one.Sex, one.Year)))
        {
            // The open group starts after the year's last single age. A year with nothing else has no ages.
            var lastSingle = alike.Max(one => one.Age);
            foreach (var one in alike.Where(_ => lastSingle >= 0))
            {
                cells.Add(one.Line, one.Sex, one.Age == Open ? lastSingle + 1 : one.Age, one.Year, one.Value);
                if (one.Age == Open)
                    open.Add(lastSingle + 1, one.Year);
            }
        }

        WarnOfUnknownAges(sheet.File, observed, problems);
        return (new(sheet.File, cells.ToGrids(), open, "Eurostat"), $"country {Wording.Printable(chosen)}");
    }

    private static bool IsWide(Sheet sheet) => sheet[0, 0].Contains('\\');

    private static List<string> Dimensions(Sheet sheet) =>
        [
            .. (IsWide(sheet) ? sheet[0, 0].ToString().Split('\\')[0].Split(',') : sheet.Cells(0)).Select(name =>
                name.Trim().ToLowerInvariant()
            ),
        ];

    // A download with labels writes "FI:Finland".
    private static string[] Codes(Sheet sheet, int row) =>
        IsWide(sheet)
            ? sheet[row, 0].ToString().Split(',')
            : Array.ConvertAll(sheet.Cells(row), cell => cell.Length > 1 ? cell.Split(':')[0] : cell);

    private static IEnumerable<Observation> Observations(
        Sheet sheet,
        int row,
        List<string> dimensions,
        Problems problems
    )
    {
        var codes = Codes(sheet, row);
        var line = sheet.Line(row);
        Sex? sex = Code("sex") switch
        {
            "F" => Sex.Female,
            "M" => Sex.Male,
            "T" => Sex.Total,
            _ => null,
        };
        if (sex is null || AgeOf(Code("age")) is not { } age)
        {
            problems.Add(sheet.File, line, "codes", () =>
                $"{Wording.Quote($"{Code("sex")},{Code("age")}")} is not a sex and a single age in Eurostat's "
                + "codes. Download demo_magec or demo_pjan, with codes and not labels."
            );
            yield break;
        }

        var cells = IsWide(sheet)
            ? sheet.Cells(0).Zip(sheet.Cells(row)).Skip(1)
            : [(Code("time_period"), Code("obs_value"))];
        foreach (var (label, cell) in cells)
        {
            // Flags such as p for provisional follow a blank.
            var text = cell.Split(' ')[0];
            if (Column.IsMissing(text))
                continue;
            if (
                NumberText.Parse(text, DecimalMark.Point) is >= 0 and <= PopulationTable.MostCount and var value
                && AxisColumns.ParseYear(label) is { } year
            )
            {
                yield return new(line, sex.Value, age, year, value);
            }
            else
            {
                problems.Add(sheet.File, line, "value", () =>
                    $"{Wording.Quote(cell)} under {Wording.Quote(label)} is not a count in a year. "
                    + "Download the file again."
                );
            }
        }

        string Code(string dimension) => codes.ElementAtOrDefault(dimensions.IndexOf(dimension)) ?? "";
    }

    private static int? AgeOf(string code) =>
        code switch
        {
            "TOTAL" => Total,
            "UNK" => Unknown,
            "Y_OPEN" => Open,
            "Y_LT1" => 0,
            ['Y', .. var number] when AxisColumns.Whole(number) is >= 0 and < Lifetime.OldestAge and var age => age,
            _ => null,
        };

    private static void WarnOfUnknownAges(string file, List<Observation> observed, Problems problems)
    {
        var bySex = observed.Exists(one => one.Sex != Sex.Total)
            ? observed.FindAll(one => one.Sex != Sex.Total)
            : observed;
        var unknown = bySex.FindAll(one => one.Age == Unknown && one.Value > 0);
        if (unknown.Count == 0)
            return;
        var most = unknown.MaxBy(one => one.Value);
        problems.Warn(
            Subject.InFile(file),
            "unknown-ages-left-out",
            $"{file}: {unknown.Sum(one => one.Value):N0} of unknown age are left out, "
                + $"in {Wording.Count(unknown.DistinctBy(one => one.Year).Count(), "year")}. "
                + $"The most are {most.Value:N0} {most.Sex.Name()} in {most.Year}."
        );
    }

    /// <param name="Age">Or one of the codes for the rows that are no single age.</param>
    private readonly record struct Observation(int Line, Sex Sex, int Age, int Year, double Value);
}
