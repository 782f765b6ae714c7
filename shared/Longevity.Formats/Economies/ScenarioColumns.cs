using System.Text.RegularExpressions;
using Longevity.Actuarial.Economies;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Economies;

/// <summary>The columns of a table of scenarios, in the order of a <see cref="ScenarioSet"/>'s rows.</summary>
internal sealed partial class ScenarioColumns
{
    private const int LongestMaturity = 150;
    private const string AsFraction = "Write 3% as 0.03 or 3%, or put % in the header.";

    private static readonly Field Inflation = new("inflation"),
        Growth = new("growth");

    private readonly int[] places;
    private DecimalMark? mark;

    public ScenarioColumns(Table table)
    {
        if (table.Headers.FirstOrDefault(ShorterStep().IsMatch) is { } step)
        {
            throw table.Refusal(
                $"{Wording.Quote(step)} counts steps of less than a year. Give one row for each year, with the whole year's inflation and return, and remove that column."
            );
        }

        table.Require([Scenario], [Year], [Inflation], [Growth]);
        var (spots, expected) = (Curve(table, "spot"), Curve(table, "inflation"));
        if (spots.Count == 0)
        {
            throw table.Refusal(
                "no column has spot rates. Head each with its maturity in years, as in spot_1 and spot_30."
            );
        }
        (Maturities, InflationMaturities) = ([.. spots.Keys], [.. expected.Keys]);
        places = [table.Required(Inflation).Index, table.Required(Growth).Index, .. spots.Values, .. expected.Values];
        mark = table.Options.DecimalMark;
        if (table.Ignored.Except(places.Select(place => table.Headers[place])).ToList() is [_, ..] unused)
        {
            var text = $"{table.Sheet.File}: Nothing is read from {Wording.Quotes(unused)}.";
            table.Problems.Warn(Subject.InFile(table.Sheet.File), "columns-not-used", text, "columns");
        }
    }

    public static Field Scenario { get; } = new("scenario", "path", "simulation", "trial");

    public static Field Year { get; } = new("year");

    public static IReadOnlyList<Field> Fields { get; } = [Scenario, Year, Inflation, Growth];

    public double[] Maturities { get; }

    public double[] InflationMaturities { get; }

    public int Width => places.Length;

    /// <summary>Each column's numbers in a chunk of the table; NaN where one is missing or refused.</summary>
    public double[][] Read(Table table)
    {
        List<Column> columns = [.. places.Select(place => new Column(table, place))];
        mark ??= NumberColumns.Mark(columns);
        return
        [
            .. columns.Select(
                (column, place) =>
                    place == ScenarioSet.Growth
                        ? column.Numbers(mark.Value).Within(column, -1, 10, AsFraction)
                        : column.Numbers(mark.Value).Within(column, -0.3, 0.75, AsFraction)
            ),
        ];
    }

    public Column At(Table table, int place) => new(table, places[place]);

    // The place of each maturity's column.
    private static SortedDictionary<double, int> Curve(Table table, string word)
    {
        var curve = new SortedDictionary<double, int>();
        foreach (var (place, header) in table.Headers.Index())
        {
            var match = WithMaturity().Match(header);
            if (!match.Groups["word"].Value.Equals(word, StringComparison.OrdinalIgnoreCase))
                continue;
            var maturity = double.Parse(match.Groups["years"].Value.Replace(',', '.'));
            if (maturity > LongestMaturity)
            {
                throw table.Refusal(
                    $"{Wording.Quote(header)} would be a maturity of {maturity} years. Give the maturities in years, and not in months."
                );
            }
            if (maturity <= 0 || !curve.TryAdd(maturity, place))
            {
                throw table.Refusal(
                    $"{Wording.Quote(header)} repeats a maturity, or has none. Remove or rename that column."
                );
            }
        }

        return curve;
    }

    [GeneratedRegex("^(month|quarter)s?$", RegexOptions.IgnoreCase)]
    private static partial Regex ShorterStep();

    [GeneratedRegex(@"^(?<word>[a-z]+)[ _]?(?<years>[0-9]{1,3}([.,][0-9]+)?)y?\s*(\(?%\)?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex WithMaturity();
}
