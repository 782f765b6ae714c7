using Longevity.Actuarial.Funds;
using Longevity.Formats.Members;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <summary>The tables that tie a valuation to its member file.</summary>
internal static class FundTables
{
    public static WideColumns ByBasis(ValuationResult valuation, string figure) =>
        new("Basis", [.. valuation.Bases.Keys], figure);

    public static FigureTable Members(IEnumerable<KeyValuePair<string, ValuationResult>> valuations) =>
        FigureTable.Of(
            "Members",
            [
                "Valuation",
                "Date",
                "Members",
                "Benefits",
                "Women",
                Terms.NotInPayment,
                "With spouse",
                "Ages",
                "Pensions a year",
                "Not valued",
                "Columns ignored",
            ],
            from pair in valuations
            let m = pair.Value.Members
            select (Cell[])
                [
                    pair.Key,
                    $"{pair.Value.Date:yyyy-MM-dd}",
                    Cell.Fixed(m.Members, 0),
                    Cell.Fixed(m.Benefits, 0),
                    Cell.Fixed(m.Women, 0),
                    Cell.Fixed(m.Deferred, 0),
                    Cell.Fixed(m.WithSpouse, 0),
                    Figures.Range(m.Ages),
                    Cell.Money(m.TotalPension),
                    Cell.Fixed(m.NotValued, 0),
                    m.Columns is null ? string.Join(", ", m.IgnoredColumns) : "",
                ]
        );

    public static FigureTable Columns(string name, ValuationResult valuation) =>
        Columns(name, valuation.Members.Columns);

    public static FigureTable Columns(string name, IEnumerable<ColumnReading>? columns) =>
        FigureTable.Of(
            $"{name}: how each column was read",
            ["Header", "Read as", "Unit"],
            (columns ?? []).Select(column => (Cell[])[column.Header, column.ReadAs, column.Unit ?? ""])
        );

    /// <summary>
    /// Amounts are in full, to tick against the administration system. Each basis has a column once the fund is
    /// valued.
    /// </summary>
    public static FigureTable Statuses(string name, ValuationResult valuation)
    {
        var members = valuation.Members;
        var rows = (members.Statuses ?? [])
            .Select(status =>
                (
                    IsValued: Enum.Parse<MemberStatus>(status.Key, ignoreCase: true).IsValued(),
                    Name: status.Key,
                    Total: status.Value
                )
            )
            .ToList();
        var valued = rows.Where(row => row.IsValued)
            .Select(row =>
                Row(row.Name, row.Total, liability => liability.Statuses?.GetValueOrDefault(row.Name)?.BestEstimate)
            );
        var all = Row("All valued", new(members.Members, members.Benefits ?? 0, members.TotalPension), liability =>
            liability.BestEstimate
        );
        var notValued = rows.Where(row => !row.IsValued)
            .Select(row => Row($"{row.Name}, not valued", row.Total, _ => null));
        return FigureTable.Of(
            $"{name}: totals by status",
            [
                "Status",
                "People",
                "Benefits",
                "Pensions a year",
                .. valuation.Bases.Select(basis =>
                    Figures.Marked($"Best estimate, {basis.Key}", basis.Value.Implausible)
                ),
            ],
            rows.Count == 0 ? [] : [.. valued, all, .. notValued]
        ) with
        {
            Wide = ByBasis(valuation, "Best estimate"),
        };

        Cell[] Row(string label, StatusTotal total, Func<LiabilityResult, double?> value) =>
            [
                label,
                Cell.Fixed(total.People, 0),
                Cell.Fixed(total.Benefits, 0),
                Cell.Fixed(total.Pension, 2),
                .. valuation.Bases.Values.Select(liability => Cell.Fixed(value(liability), 0)),
            ];
    }

    public static FigureTable Tranches(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"{name}: best estimate by tranche",
            ["Tranche", "Pensions a year", .. valuation.Bases.Keys],
            from tranche in valuation.Bases.Values.First().Tranches ?? []
            select (Cell[])
                [
                    tranche.Key,
                    Cell.Money(tranche.Value.Pension),
                    .. valuation.Bases.Values.Select(liability =>
                        Cell.Money(liability.Tranches?[tranche.Key].BestEstimate)
                    ),
                ]
        ) with
        {
            Wide = ByBasis(valuation, "Best estimate"),
        };

    /// <summary>The best estimate by segment and sex.</summary>
    public static FigureTable Parts(string name, ValuationResult valuation)
    {
        var all = valuation.Bases.Values.ToList();
        var hasSegments = all[0].Segments is not null;
        IEnumerable<(string? Segment, string? Sex)> rows =
        [
            .. (all[0].Segments ?? []).SelectMany(
                segment => segment.Value.Sexes?.Keys.Append(null) ?? [null],
                (segment, sex) => (segment.Key, sex)
            ),
            .. (all[0].Sexes ?? []).Keys.Select(sex => ((string?)null, sex)),
        ];
        return FigureTable.Of(
            $"{name}: best estimate by {(hasSegments ? "segment and " : "")}sex",
            ["Segment", "Sex", "Pensions a year", .. valuation.Bases.Keys],
            rows.Select(row =>
                (Cell[])
                    [
                        row.Segment ?? (hasSegments ? "All segments" : ""),
                        row.Sex ?? "both",
                        Cell.Money(Part(all[0], row)?.Pension),
                        .. all.Select(liability => Cell.Money(Part(liability, row)?.BestEstimate)),
                    ]
            )
        ) with
        {
            Wide = ByBasis(valuation, "Best estimate"),
        };

        static PartResult? Part(LiabilityResult liability, (string? Segment, string? Sex) row) =>
            row.Sex is null
                ? liability.Segments?[row.Segment ?? ""]
                : (row.Segment is null ? liability.Sexes : liability.Segments?[row.Segment].Sexes)?[row.Sex];
    }

    /// <summary>Those that IAS 19 asks for, beside that to longer lives.</summary>
    public static FigureTable InterestAndInflation(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"{name}: the liability at other rates",
            ["Basis", "Assumption", "Liability", "Change", "Share"],
            from basis in valuation.Bases
            from rate in new[]
            {
                (Name: "Interest", Values: basis.Value.Sensitivities?.Interest),
                (Name: "Inflation", Values: basis.Value.Sensitivities?.Inflation),
                (Name: "Long-run improvement", Values: basis.Value.Sensitivities?.LongRunRate),
            }
            where rate.Values is not null
            from shifted in new[]
            {
                (Way: "higher", Liability: rate.Values.Up),
                (Way: "lower", Liability: rate.Values.Down),
            }
            let change = shifted.Liability - basis.Value.BestEstimate
            select (Cell[])
                [
                    basis.Key,
                    $"{rate.Name} half a point {shifted.Way}",
                    Cell.Money(shifted.Liability),
                    Cell.Money(change),
                    Cell.Share(change, basis.Value.BestEstimate),
                ]
        );

    public static FigureTable Sensitivities(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"{name}: sensitivities",
            [
                "Basis",
                "Duration (years)",
                "Cost of one more year of life",
                "Share",
                Terms.DeviationOfPaths,
                Terms.TrendDeviation,
                Terms.IdiosyncraticDeviation,
            ],
            from basis in valuation.Bases
            let one = basis.Value
            select (Cell[])
                [
                    basis.Key,
                    Cell.Fixed(one.Duration, 1),
                    Cell.Money(one.OneMoreYear?.Cost),
                    one.OneMoreYear is null ? Cell.None : Cell.Share(one.OneMoreYear.Cost, one.BestEstimate),
                    Cell.Money(one.Simulated?.StandardDeviation),
                    Cell.Money(one.SimulatedTrendOnly?.StandardDeviation),
                    Cell.Money(one.LifetimeStandardDeviation),
                ]
        );
}
