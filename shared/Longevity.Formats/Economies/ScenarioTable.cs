using System.Collections;
using Longevity.Actuarial.Economies;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Economies;

/// <summary>Reads a table with a row for each scenario and year. The scenarios keep the order in which they first appear.</summary>
/// <param name="years">How many are kept.</param>
internal sealed class ScenarioTable(InputFile file, int years, Action<int, double[]> keep, Problems problems)
{
    private const int MostYears = 250;

    // Two curves of today that differ by less are the same but for rounding.
    private const double Rounding = 1e-7;

    private readonly OrderedDictionary<string, Seen> scenarios = [];
    private double[]? today;

    /// <summary>Null if there was any problem.</summary>
    public ScenarioSet? Read(TableOptions options)
    {
        var before = problems.Count;
        (ScenarioColumns Columns, ScenarioParts Parts)? reading = null;
        foreach (var table in TableChunks.Read(file, ScenarioColumns.Fields, options, problems))
        {
            var columns = reading?.Columns ?? new(table);
            reading ??= (columns, new(years, columns.Width, keep));
            Add(table, columns, reading.Value.Parts);
        }

        // A row that was refused would show as a gap too.
        if (problems.Count == before)
            RefuseGaps();
        if (problems.Count > before || reading is not var (layout, parts) || today is null)
            return null;
        problems.Readings.Add(Reading(layout));
        return new(scenarios.Count, years, layout.Maturities, today, parts.Finish(scenarios.Count))
        {
            InflationMaturities = layout.InflationMaturities,
        };
    }

    private static int? YearOf(ReadOnlySpan<char> cell) =>
        int.TryParse(cell is [.. var whole, '.' or ',', '0'] ? whole : cell, out var year)
        && year is >= 0 and <= MostYears
            ? year
            : null;

    private void Add(Table table, ScenarioColumns columns, ScenarioParts parts)
    {
        var names = table.Required(ScenarioColumns.Scenario).RequireValues();
        var yearCells = table.Required(ScenarioColumns.Year);
        var numbers = columns.Read(table);
        var figures = new double[columns.Width];
        for (var row = 0; row < table.Rows; row++)
        {
            if (YearOf(yearCells[row]) is not { } year)
            {
                yearCells.Refuse(
                    row,
                    $"is no whole year from 0 to {MostYears}. Count the years from 0 at the valuation date."
                );
                continue;
            }

            var name = names[row].ToString();
            if (!scenarios.TryGetValue(name, out var seen, out var scenario))
                scenarios.TryAdd(name, seen = new(), out scenario);
            if (seen.Years[year])
            {
                table.Refuse(row, "twice", () =>
                    $"scenario {Wording.Quote(name)} has year {year} twice. Keep one of the rows."
                );
                continue;
            }

            seen.Add(year, table.Line(row));
            for (var place = year == 0 ? ScenarioSet.Curves : 0; place < figures.Length; place++)
            {
                figures[place] = numbers[place][row];
                if (double.IsNaN(figures[place]) && columns.At(table, place) is var column && column.IsMissing(row))
                {
                    table.Refuse(row, $"missing {place}", () =>
                        $"scenario {Wording.Quote(name)} has no {Wording.Printable(column.Header)} in year {year}. Fill it in."
                    );
                }
            }

            if (year == 0)
                TakeToday(table, row, name, figures);
            else if (year <= years)
                parts.Add(scenario, year, figures);
        }
    }

    private void TakeToday(Table table, int row, string scenario, double[] figures)
    {
        figures.AsSpan(0, ScenarioSet.Curves).Clear();
        today ??= [.. figures];
        if (today.Zip(figures).Any(pair => Math.Abs(pair.First - pair.Second) > Rounding))
        {
            table.Refuse(row, "today", () =>
                $"scenario {Wording.Quote(scenario)} has another curve in year 0 than the scenarios above it. "
                + "Year 0 is today, so give every scenario the same."
            );
        }
    }

    private void RefuseGaps()
    {
        if (today is null)
        {
            var (name, first) = scenarios.GetAt(0);
            problems.Add(
                file.Name,
                first.LineOfLast,
                $"scenario {Wording.Quote(name)} has no year 0, and nor has any other. Add that year, with today's curve."
            );
        }

        foreach (var (name, seen) in scenarios)
        {
            var missing = Enumerable.Range(1, Math.Max(seen.Last, years)).FirstOrDefault(year => !seen.Years[year]);
            if (missing == 0)
                continue;
            if (missing < seen.Last)
            {
                problems.Add(file.Name, seen.LineOfLast, "gap", () =>
                    $"scenario {Wording.Quote(name)} has no year {missing}, but goes on to year {seen.Last}. Add the missing row."
                );
                continue;
            }

            problems.Add(
                file.Name,
                seen.LineOfLast,
                "short",
                () =>
                    $"scenario {Wording.Quote(name)} has no year {missing}, and the study needs {years}. Add the later years, or ask for earlier ones.",
                "years"
            );
        }
    }

    private FileReading Reading(ScenarioColumns columns)
    {
        var curves = columns.InflationMaturities.Length > 0 ? "spot rates and expected inflation" : "spot rates";
        return new(
            file.Name,
            null,
            Wording.Count(scenarios.Count, "scenario"),
            null,
            $"inflation, growth, and {curves}, compounded yearly",
            $"{columns.Maturities[0]}-{columns.Maturities[^1]}",
            $"0-{scenarios.Values.Min(seen => seen.Last)}"
        );
    }

    /// <summary>The years that one scenario has had so far.</summary>
    private sealed class Seen
    {
        public BitArray Years { get; } = new(MostYears + 1);

        public int Last { get; private set; } = -1;

        public int LineOfLast { get; private set; }

        public void Add(int year, int line)
        {
            Years[year] = true;
            if (year > Last)
                (Last, LineOfLast) = (year, line);
        }
    }
}
