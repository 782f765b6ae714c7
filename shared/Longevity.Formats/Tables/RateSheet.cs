using Longevity.Actuarial;
using Longevity.Formats.Populations;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>Any table of rates by age, or by age and year, in text or in a workbook.</summary>
internal static class RateSheet
{
    public static Field Rate { get; } = new("q");

    /// <summary>What 'columns' can name.</summary>
    public static IReadOnlyList<Field> Fields { get; } =
    [AxisColumns.Age, Rate, AxisColumns.Year, SexColumns.Field, .. Enum.GetValues<Sex>().Select(SexColumns.FieldOf)];

    public static List<RawRates> Read(Sheet sheet, TableSource source, RateKind kind, Problems problems)
    {
        var hmd = HmdTitle.Of(sheet);
        if (
            hmd is not null
            && (hmd.Quantity is not (HmdTitle.LifeTables or HmdTitle.DeathRates) || kind != RateKind.Mortality)
        )
        {
            throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                $"holds {hmd.Quantity.ToLowerInvariant()}, which is not a {kind.Name}. "
                    + "Use an HMD life table such as fltper_1x1.txt."
            );
        }

        var blocks = new AgeBlocks(
            sheet.RequireValues().WithAgesDown(source.Options, problems),
            source.Options,
            problems
        ).Find();
        if (blocks.Count == 0)
        {
            throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                $"no column {(sheet.Name is null ? "" : $"of the sheet {Wording.Quote(sheet.Name)} ")}runs "
                    + $"through the ages, so this is not a {kind.Name}. Choose another file or 'sheet'.",
                "sheet"
            );
        }

        if (
            kind == RateKind.Mortality
            && QuantityColumn.In(blocks[0])?.FilterFor(Quantities.Of(source.Rates.Quantity)) is { } filter
            && filter.Apply(sheet, problems) is var ofQuantity
            && ofQuantity.Rows < sheet.Rows
        )
        {
            return Read(ofQuantity, source, kind, problems);
        }

        var columns = new RateColumns(blocks, source, kind);
        var stated = source.Rates.Quantity ?? (hmd?.Quantity == HmdTitle.DeathRates ? Quantity.M : null);
        var read = columns
            .Choose()
            .SelectMany(chosen => Read(chosen, columns.All, source.Rates with { Quantity = stated }, kind, problems));
        return [.. read.Select(rates => rates with { IsHistory = hmd is { IsByCohort: false } })];
    }

    private static IEnumerable<RawRates> Read(
        Candidate chosen,
        List<Candidate> all,
        RateOptions options,
        RateKind kind,
        Problems problems
    )
    {
        var set = chosen.Set;
        var block = set.Block;
        var numbers = set.Numbers();
        var quantity =
            kind == RateKind.Mortality ? options.Quantity ?? QuantityOf(chosen, numbers, problems) : Quantity.Q;
        var range = kind.As(quantity);
        var per = quantity == Quantity.Survivors ? 1 : options.Per ?? PerOf(set, numbers, range);
        foreach (var (column, values) in set.Columns.Select(block.Column).Zip(numbers))
        {
            for (var row = 0; row < values.Length; row++)
                values[row] /= column[row].EndsWith('%') ? 1 : per;
            RequireWithin(column, values, range);
        }

        var where = all.Exists(one => one.Table > 1) ? $"{set} of table {chosen.Table}" : $"{set}";
        var open = new OpenGroups();
        var expectancies = Beside(chosen, all, Meaning.Expectancy);
        var survivors = quantity == Quantity.Survivors ? null : Beside(chosen, all, Meaning.Survivors);
        return set.ToGrids(numbers, open)
            .Select(one => new RawRates(one.Value, block.SexColumn is null ? chosen.Sex : one.Key, where, quantity)
            {
                Sheet = block.Table.Sheet.Name,
                Description = string.Join(
                    ' ',
                    [.. block.Titles, block.YearColumn?.Text, block.AgeColumn.Text, .. set.Words]
                ),
                Per = per,
                Open = open,
                Expectancies = expectancies?.GetValueOrDefault(one.Key),
                Survivors = survivors?.GetValueOrDefault(one.Key),
            });
    }

    private static Quantity QuantityOf(Candidate chosen, double[][] numbers, Problems problems)
    {
        var block = chosen.Set.Block;
        var meaning = chosen.Meaning;
        if (
            meaning is Meaning.Rate or Meaning.Unknown
            && block.YearColumn is null
            && block.SexColumn is null
            && Array.TrueForAll(numbers, column => Quantities.LookLikeSurvivors(ByAge(column)))
        )
        {
            return Quantity.Survivors;
        }
        if (
            meaning == Meaning.Unknown
            && chosen.Set.Words is [var sex]
            && Field.Key(block.AgeColumn.Text) == "alder"
            && Field.Key(sex) is "kvinder" or "mænd" or "maend"
        )
        {
            problems.Warn(
                Subject.InFile(block.Table.Sheet.File),
                "benchmark-read-as-q",
                $"{block.Table.Sheet.File} is laid out as the Danish benchmark is, which holds intensities at "
                    + "exact ages, and is read as probabilities q. Use 'model: danish-benchmark', "
                    + "or state the 'quantity'.",
                "model",
                "quantity"
            );
        }
        if (
            meaning is Meaning.Rate or Meaning.Unknown
            && block.Titles.Any(title => Quantities.Of([title]) == Meaning.M)
        )
        {
            problems.Warn(
                Subject.InFile(block.Table.Sheet.File),
                "death-rates-read-as-q",
                $"{block.Table.Sheet.File} has a title that speaks of death rates, and is read as probabilities "
                    + "q. State the 'quantity': m or q.",
                "quantity"
            );
        }
        return meaning switch
        {
            Meaning.M => Quantity.M,
            Meaning.Survivors => Quantity.Survivors,
            _ => Quantity.Q,
        };

        double[] ByAge(double[] column) =>
            [.. column.Zip(block.Ages(chosen.Set.Columns[0])).OrderBy(row => row.Second).Select(row => row.First)];
    }

    private static double PerOf(ValueSet set, double[][] numbers, RateKind range)
    {
        if (Units.Per(set.Words) is { } ofHeader)
            return ofHeader;
        if (Units.Per(set.Block.Titles) is not { } ofTitle)
            return 1;
        var largest = Units.Largest(numbers);
        var hasSigns = set.Block.Column(set.Columns[0])[0].EndsWith('%');
        if (range.IsScale)
            return hasSigns || largest > 0.08 ? ofTitle : throw set.Block.Table.Refusal(Units.Doubt(ofTitle), "per");

        // In a life table the title's unit may be another column's, so it counts only for numbers that need one.
        return largest > Math.Min(range.Most, 6) ? ofTitle : 1;
    }

    // All the columns of a table share their unit, and so one message.
    private static void RequireWithin(Column column, double[] values, RateKind range)
    {
        for (var row = 0; row < values.Length; row++)
        {
            if (!(values[row] < range.Least || values[row] > range.Most))
                continue;
            var cell = $"{Wording.Printable(column.Header)} {Wording.Quote(column[row])}";
            column.Table.Refuse(row, range.Remedy, () => $"{cell} is out of range. {range.Remedy}", range.Keys);
            values[row] = double.NaN;
        }
    }

    // The one column of the same life table that has a meaning. It only checks the rates, so its own faults do not
    // count.
    private static Dictionary<Sex, AgeYearGrid>? Beside(Candidate chosen, List<Candidate> all, Meaning meaning)
    {
        var block = chosen.Set.Block;
        var ages = block.AgeLabels(chosen.Set.Columns[0]);
        var found = all.FindAll(one =>
            one.Meaning == meaning
            && one.Set.Block == block
            && one.Sex == chosen.Sex
            && !one.Set.HasYearsAcross
            && block.AgeLabels(one.Set.Columns[0]) == ages
        );
        if (found is not [var only] || chosen.Set.HasYearsAcross)
            return null;
        var column = block.Column(only.Set.Columns[0]);
        var mark = NumberColumns.Mark([.. chosen.Set.Columns.Select(block.Column)]);
        return only.Set.ToGrids(
            [
                [.. Enumerable.Range(0, column.Rows).Select(row => NumberText.Parse(column[row], mark))],
            ],
            new()
        );
    }
}
