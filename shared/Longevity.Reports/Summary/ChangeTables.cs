using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Studies.Changes;
using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Summary;

/// <summary>The tables of an analysis of change, for the terminal, the report, the workbook and a comparison alike.</summary>
internal sealed class ChangeTables(string name, ChangeResult change)
{
    /// <summary>What happened to the members, line by line, or as one line where they cannot be followed.</summary>
    public static (string Label, double Amount)[] Experience(ChangeResult change) =>
        change is { Deaths: { } deaths, Leavers: { } leavers, Joiners: { } joiners, Amounts: { } amounts }
            ? [("Deaths", deaths), ("Leavers", leavers), ("Joiners", joiners), ("Amounts", amounts)]
            : [("Members' experience", change.Experience)];

    public static (string Label, double Amount)[] Assumptions(ChangeResult change) =>
        [
            ("Mortality assumption", change.Assumptions.Mortality),
            ("Inflation assumption", change.Assumptions.Inflation),
            ("Discount rate", change.Assumptions.Interest),
            ("Other assumptions", change.Assumptions.Other),
            .. change.Version is { } version ? new[] { ("Longevity's version", version) } : [],
        ];

    public static (string Label, double Amount)[] Expected(ChangeResult change) =>
        [("Service cost", change.ServiceCost), ("Expected payments", change.Payments), ("Interest", change.Interest)];

    private string Observed =>
        change.ExtractDates is [var from, var to] ? $", from {from:yyyy-MM-dd} to {to:yyyy-MM-dd}" : "";

    public IEnumerable<FigureTable> All() => [Lines(), Amounts(), Deaths(), Payments(), Movements()];

    public FigureTable Lines() =>
        FigureTable.Of(
            $"{name}: what moved the best estimate",
            ["Cause", "Amount", "Share"],
            [
                [$"Best estimate at {change.FromDate:yyyy-MM-dd}", Cell.Money(change.Opening), Cell.None],
                .. Expected(change).Select(Row),
                [$"Expected at {change.ToDate:yyyy-MM-dd}", Cell.Money(change.Expected), Cell.None],
                .. Experience(change).Concat(Assumptions(change)).Select(Row),
                [$"Best estimate at {change.ToDate:yyyy-MM-dd}", Cell.Money(change.Closing), Cell.None],
            ]
        );

    public FigureTable Amounts()
    {
        (string, double Amount)[] causes = change.AmountsByCause is not { } of
            ? []
            :
            [
                ("Increases, against those assumed", of.Increases),
                ("Salaries and service of those still active", of.Salaries),
                ("Withdrawals from service", of.Withdrawals),
                ("Retirements, made or put off", of.Retirements),
                ("Corrections to sex, birth, status or rating", of.Corrections),
                ("Rows with no id", of.WithoutIds),
                ("Other differences: spouses, rounded ages and other cells", of.Other),
            ];
        return FigureTable.Of(
            $"{name}: the amounts, by cause",
            ["Cause", "Amount", "Share"],
            causes.Where(cause => cause.Amount != 0).Select(Row)
        );
    }

    public FigureTable Deaths()
    {
        Cell[][] rows = change is not { DeathsPValues: { } chance, ExpectedDeaths: > 0 }
            ? []
            :
            [
                [
                    "By lives",
                    Cell.Fixed(change.ActualDeaths, 0),
                    Cell.Fixed(change.ExpectedDeaths, change.ExpectedDeaths < 10 ? 2 : 1),
                    Ratio(change.ActualDeaths, change.ExpectedDeaths),
                    Cell.None,
                    .. Verdict(chance.Lives),
                ],
                [
                    "By yearly pension",
                    Cell.Money(change.ActualDeathsByAmounts),
                    Cell.Money(change.ExpectedDeathsByAmounts),
                    Ratio(change.ActualDeathsByAmounts, change.ExpectedDeathsByAmounts),
                    Cell.None,
                    .. Verdict(chance.Amounts),
                ],
                [
                    "Effect on the liability",
                    Cell.Money(change.Deaths),
                    Cell.Money(0),
                    Cell.None,
                    Cell.Money(change.DeathsStandardDeviation),
                    .. Verdict(chance.Liability),
                ],
            ];
        return FigureTable.Of(
            $"{name}: deaths against those expected{Observed}",
            ["Measure", "Actual", "Expected", "Ratio", "Std. dev.", "p-value", "More than chance"],
            rows
        );

        static Cell Ratio(double? actual, double? expected) =>
            expected > 0 ? Cell.Percent(actual / expected, 0) : Cell.None;

        static Cell[] Verdict(double? pValue) =>
            [
                Cell.PValue(pValue),
                pValue is null ? "see the warnings"
                : pValue < DeathPValues.Significant ? "yes"
                : "no",
            ];
    }

    public FigureTable Payments() =>
        FigureTable.Of(
            $"{name}: benefits paid against those expected",
            ["Paid", "Expected", "Difference"],
            change.Paid is null
                ? []
                :
                [
                    [
                        Cell.Money(change.Paid),
                        Cell.Money(change.ExpectedBenefits()),
                        Cell.Money(change.PaidLessExpected),
                    ],
                ]
        );

    /// <summary>A row for each earlier status, and a column for each later one.</summary>
    public FigureTable Movements()
    {
        var rows = change.Movements;
        var later = Enum.GetValues<MemberStatus>()
            .Select(status => status.Name())
            .Append(Reconciliation.NotFollowed)
            .Where(status => rows.Values.Any(row => row.ContainsKey(status)))
            .ToList();
        return FigureTable.Of(
            $"{name}: people by their earlier status and their later one",
            ["Earlier status", .. later.Select(Words), "Total"],
            [.. rows.Select(row => Counts(Words(row.Key), [row.Value])), Counts("Total", rows.Values)]
        );

        Cell[] Counts(string label, IReadOnlyCollection<Dictionary<string, int>> some) =>
            [
                label,
                .. later.Select(status => Cell.Fixed(some.Sum(row => row.GetValueOrDefault(status)), 0)),
                Cell.Fixed(some.Sum(row => row.Values.Sum()), 0),
            ];

        static string Words(string status) => Wording.Capitalised(status.Replace('_', ' '));
    }

    private Cell[] Row((string Label, double Amount) line) =>
        [line.Label, Cell.Money(line.Amount), Cell.Share(line.Amount, change.Opening)];
}
