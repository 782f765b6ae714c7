using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>A long table with a row for each year, age and sex.</summary>
internal static class PopulationTable
{
    public const double MostCount = 1e10;
    public const string CountRemedy = "Deaths and exposures are counts of zero or more.";

    public static Field Deaths { get; } =
        new(
            "deaths",
            "death",
            "d",
            "dx",
            "dxt",
            "died",
            "number of deaths",
            "death count",
            "todesfälle",
            "døde",
            "décès"
        );

    public static Field Exposure { get; } =
        new(
            "exposure",
            "exposures",
            "e",
            "ex",
            "ext",
            "exposure to risk",
            "exposed to risk",
            "central exposure",
            "person years",
            "pyrs",
            "risk time",
            "etr"
        );

    public static IReadOnlyList<Field> Fields { get; } =
    [AxisColumns.Year, AxisColumns.Age, SexColumns.Field, Deaths, Exposure];

    public static Population Read(Sheet sheet, Sex? onlySex, TableOptions options, Problems problems, OpenGroups open)
    {
        if (HmdTitle.Of(sheet) is not null)
        {
            throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                "an HMD file holds one quantity. "
                    + "Give both the deaths and the exposures file; in a study, as 'deaths:' and 'exposures:'.",
                "deaths",
                "exposures"
            );
        }
        if (Eurostat.Is(sheet))
        {
            throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                "one of Eurostat's downloads holds one quantity. Give demo_magec as 'deaths:' and demo_pjan as "
                    + "'counts:'.",
                "deaths",
                "counts"
            );
        }

        var table = Table.Find(sheet.RequireValues().WithoutFootnotes(), Fields, options, problems);
        table.Require([AxisColumns.Year], [AxisColumns.Age], [Deaths], [Exposure]);
        if (table.Optional(SexColumns.Field) is null && onlySex is null)
        {
            throw table.Refusal(
                "there is no 'sex' column. Add one, or add 'sex: female', 'male' or 'total' to the population.",
                "sex",
                "male",
                "total"
            );
        }
        var years = table.Required(AxisColumns.Year).Years();
        var ages = table.Required(AxisColumns.Age).Ages();
        open.Note(table.Required(AxisColumns.Age), ages, years);
        var sexes = table.Optional(SexColumns.Field)?.RequireValues().Sexes(allowTotal: true);
        table.CheckUnreadForSplits();
        SplitAmounts.Check(table.Required(Deaths), mayBeSmall: true);
        SplitAmounts.Check(table.Required(Exposure));
        var deaths = Collect(Deaths);
        var exposures = Collect(Exposure);
        return new(deaths.ToDictionary(pair => pair.Key, pair => new MortalityData(pair.Value, exposures[pair.Key])));

        Dictionary<Sex, AgeYearGrid> Collect(Field field)
        {
            var values = table.Required(field).Numbers(0, MostCount, CountRemedy);
            var cells = new CellCollector(table);
            for (var row = 0; row < table.Rows; row++)
            {
                if ((sexes is null ? onlySex : sexes[row]) is { } sex)
                    cells.Add(table.Line(row), sex, ages[row], years[row], values[row]);
            }

            return cells.ToGrids();
        }
    }

    /// <summary>Whether a sheet has the headers of such a table.</summary>
    public static bool Is(Sheet sheet) =>
        Table.FindHeader(sheet, [Deaths], new()).Matches == 1
        && Table.FindHeader(sheet, Fields, new()).Matches >= 3
        && Table.FindHeader(sheet, [AxisColumns.Year, new("qx")], new()) is (var row, 1)
        && !sheet.Cells(row).Select(Field.Key).Contains("qx");
}
