using ExcelDataReader;
using Longevity.Actuarial.Economies;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Economies;

/// <summary>
/// De Nederlandsche Bank's scenario set. Its sheets have no headers. Those of the scenarios have a row for each, and a
/// column for each year.
/// </summary>
/// <param name="years">How many are kept.</param>
internal sealed class DnbWorkbook(InputFile file, int years)
{
    private const string Growth = "4_Aandelenrendement",
        EuroPrices = "5_Prijsinflatie_EU",
        NationalPrices = "6_Prijsinflatie_NL",
        Phi = "7_Renteparameter_phi_N",
        Psi = "8_Renteparameter_Psi_N",
        AsPublished = "Use the whole workbook as it was published.";

    private static readonly string[] States =
    [
        .. Enumerable.Range(1, 3).Select(state => $"{state}_Toestandsvariabele_{state}"),
    ];

    public static bool Is(InputFile file) => file.IsWorkbook && Workbook.Open(file, reader => TryFind(reader, Phi));

    public ScenarioSet Read(DutchPrices? prices, Action<int, double[]> keep, Problems problems) =>
        Workbook.Open(file, reader =>
        {
            var inflationSheet = prices == DutchPrices.EuroArea ? EuroPrices : NationalPrices;

            // The states and φ start in year 0, and the returns in year 1.
            var states = Array.ConvertAll(States, sheet => Rows(reader, sheet, years + 1, InScenario(firstYear: 0)));
            var growth = Rows(reader, Growth, years, InScenario(firstYear: 1));
            var inflation = Rows(reader, inflationSheet, years, InScenario(firstYear: 1));
            var phi = Rows(reader, Phi, years + 1, (row, column) => $"maturity {row + 1} has no year {column}");
            var psi = Rows(reader, Psi, States.Length, (row, column) =>
                $"maturity {row + 1} has no state {column + 1}"
            );
            RequireAlike([.. States.Zip(states), (Growth, growth), (inflationSheet, inflation)]);
            RequireAlike([(Phi, phi), (Psi, psi)]);

            var parts = new ScenarioParts(years, ScenarioSet.Curves + States.Length, keep);
            for (var scenario = 0; scenario < growth.Count; scenario++)
            {
                for (var year = 1; year <= years; year++)
                {
                    parts.Add(
                        scenario,
                        year,
                        [inflation[scenario][year - 1], growth[scenario][year - 1], .. StatesIn(scenario, year)]
                    );
                }
            }

            Report(growth.Count, inflationSheet, phi.Count, isStated: prices is not null, problems);
            double[] maturities = [.. Enumerable.Range(1, phi.Count).Select(maturity => (double)maturity)];
            return new ScenarioSet(
                growth.Count,
                years,
                maturities,
                [0, 0, .. StatesIn(0, 0)],
                parts.Finish(growth.Count)
            )
            {
                Affine = new(ByColumn(phi), ByColumn(psi)),
            };

            double[] StatesIn(int scenario, int year) => Array.ConvertAll(states, state => state[scenario][year]);
        });

    private static Func<int, int, string> InScenario(int firstYear) =>
        (row, column) => $"scenario {row + 1} has no year {column + firstYear}";

    private static double[][] ByColumn(List<double[]> rows) =>
        [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray())];

    private static bool TryFind(IExcelDataReader reader, string sheet)
    {
        do
        {
            if (reader.Name.Trim().Equals(sheet, StringComparison.OrdinalIgnoreCase))
                return true;
        } while (reader.NextResult());
        return false;
    }

    /// <param name="describeGap">Says what an empty cell lacks, from its row and column.</param>
    private List<double[]> Rows(IExcelDataReader reader, string sheet, int columns, Func<int, int, string> describeGap)
    {
        // The sheets are wanted in their published order, so the search rarely starts again.
        if (!TryFind(reader, sheet))
        {
            reader.Reset();
            if (!TryFind(reader, sheet))
                throw new InvalidInputException(file.Name, null, $"has no sheet '{sheet}'. {AsPublished}");
        }

        Workbook.RequireWithinLimits(file, reader);
        List<double[]> rows = [];
        for (var line = 1; reader.Read(); line++)
        {
            var cells = Enumerable
                .Range(0, columns)
                .Select(column => column < reader.FieldCount ? reader.GetValue(column) : null)
                .ToArray();
            if (Array.TrueForAll(cells, cell => cell is null))
                continue;
            if ((line > rows.Count + 1 ? 0 : Array.FindIndex(cells, cell => cell is not double)) is >= 0 and var gap)
            {
                var remedy = gap >= reader.FieldCount ? "Ask for earlier years." : AsPublished;
                throw new InvalidInputException(
                    file.Name,
                    rows.Count + 1,
                    $"on sheet '{sheet}', {describeGap(rows.Count, gap)}. {remedy}"
                );
            }

            rows.Add([.. cells.Cast<double>()]);
        }

        return rows.Count > 0
            ? rows
            : throw new InvalidInputException(file.Name, null, $"sheet '{sheet}' is empty. {AsPublished}");
    }

    private void RequireAlike(List<(string Name, List<double[]> Rows)> sheets)
    {
        var (shortest, longest) = (sheets.MinBy(sheet => sheet.Rows.Count), sheets.MaxBy(sheet => sheet.Rows.Count));
        if (shortest.Rows.Count < longest.Rows.Count)
        {
            throw new InvalidInputException(
                file.Name,
                null,
                $"sheet '{shortest.Name}' has {shortest.Rows.Count:N0} rows, and '{longest.Name}' has {longest.Rows.Count:N0}. {AsPublished}"
            );
        }
    }

    private void Report(int scenarios, string inflationSheet, int maturities, bool isStated, Problems problems)
    {
        problems.Readings.Add(
            new(
                file.Name,
                inflationSheet,
                Wording.Count(scenarios, "scenario"),
                null,
                "inflation, growth, and spot rates from the states",
                $"1-{maturities}",
                $"0-{years}"
            )
        );
        if (!isStated)
        {
            problems.AssumeOf(
                file.Name,
                "dutch-prices",
                "Inflation is that of Dutch prices. 'prices: euro-area' takes the other sheet.",
                "prices"
            );
        }
    }
}
