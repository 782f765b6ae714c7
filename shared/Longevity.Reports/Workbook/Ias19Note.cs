using Longevity.Formats;
using Longevity.Reports.Summary;
using Longevity.Studies.Changes;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Workbook;

/// <summary>An analysis of change as the note on a defined benefit obligation, by paragraphs 140 to 147 of IAS 19.</summary>
internal sealed class Ias19Note(StudyResults results, ChangeResult change)
{
    // Each band of the maturity analysis ends with one of these years.
    private static readonly int[] LastYears = [1, 2, 5, 10, 20, 30];
    private static readonly string[] FactsInWords = ["Members", "Increases", "Payments", "Other rules", "Mortality"];
    private readonly AssumptionWords later = new(results, change.To);
    private readonly AssumptionWords earlier = new(results, change.From);
    private readonly LiabilityResult closing = results.Valuations[change.To].Bases.Values.First();
    private readonly LiabilityResult opening = results.Valuations[change.From].Bases.Values.First();

    public FigureTable Sheet(string title) =>
        FigureTable.Of(
            title,
            ["Item", $"{change.ToDate:d MMMM yyyy}", $"{change.FromDate:d MMMM yyyy}", "Paragraph", "Note"],
            [.. Reconciliation(), .. ByStatus(), .. Assumptions(), .. Sensitivities(), .. Maturity(), .. NotCovered()]
        ) with
        {
            IsLaidOut = true,
        };

    private static Cell[] Heading(string text, string paragraph, string note = "") =>
        [Cell.Heading(text), Cell.None, Cell.None, paragraph, note];

    private static Cell[] Line(string label, double amount, string paragraph, string note = "") =>
        [label, Cell.Money(amount), Cell.None, paragraph, note];

    private static Cell[] Both(string label, Cell now, Cell before, string note = "") =>
        [label, now, before, Cell.None, note];

    private static IEnumerable<Cell[]> NotCovered() =>
        [
            Heading("Not in this note", "140 to 147"),
            Both(
                "Plan assets and the asset ceiling",
                Cell.None,
                Cell.None,
                "Paragraphs 140(a)(i) and (iii), 142 and 143."
            ),
            Both(
                "Past service cost and settlements",
                Cell.None,
                Cell.None,
                "Paragraph 141(d). Move the effect of any plan amendment, curtailment or settlement out of the "
                    + "remeasurements."
            ),
            Both(
                "Contributions, currencies and business combinations",
                Cell.None,
                Cell.None,
                "Paragraphs 141(e), (f) and (h), and 147(b)."
            ),
            Both("Investment and funding policy", Cell.None, Cell.None, "Paragraphs 146 and 147(a)."),
        ];

    private IEnumerable<Cell[]> Reconciliation()
    {
        var (mortality, inflation, interest, other) = change.Assumptions;
        var currency = results.Currency is { } symbol ? $"Amounts are in {symbol}. " : "";
        yield return Heading(
            "Change in the defined benefit obligation",
            "140(a)(ii)",
            $"{currency}A loss is positive, and a gain is negative."
        );
        yield return Line("Opening obligation", change.Opening, "");
        yield return Line(
            "Current service cost",
            change.ServiceCost,
            "141(a)",
            change.ServiceCost > 0 ? "Of those who were active at the start, before their own contributions." : ""
        );
        yield return Line(
            "Interest cost",
            change.Interest,
            "141(b)",
            opening.FlatInterest is null
                ? ""
                : "At the opening curve's rates for the period, and not at its single equivalent rate."
        );
        yield return Line(
            "Benefits paid",
            -(change.Paid ?? change.ExpectedBenefits()),
            "141(g)",
            change.Paid is null ? "As expected. Give the change 'paid' to show the real amount." : ""
        );
        if (change.ExpectedExpenses is { } expenses)
            yield return Line("Expenses released from the obligation", -expenses, "", "As expected.");
        yield return Line(
            "Remeasurement: experience",
            change.Experience + (change.PaidLessExpected ?? 0),
            "141(c)",
            ExperienceNote()
        );
        yield return Line("Remeasurement: demographic assumptions", mortality + other, "141(c)(ii)", OtherNote(other));
        yield return Line("Remeasurement: financial assumptions", inflation + interest, "141(c)(iii)");
        yield return Line("Closing obligation", change.Closing, "", ExpensesNote());
    }

    private string ExperienceNote()
    {
        (string What, double? Amount)[] parts =
        [
            ("joiners", change.Joiners),
            ("leavers", change.Leavers),
            ("benefits paid less those expected", change.PaidLessExpected),
        ];
        List<string> some =
        [
            .. parts
                .Where(part => part.Amount is not (null or 0))
                .Select(part => $"{Figures.Money(part.Amount ?? 0)} for {part.What}"),
        ];
        return some.Count == 0
            ? ""
            : $"It includes {Wording.List(some)}. Accounts usually show new active members under service cost, "
                + "and transfers under benefits paid.";
    }

    private string OtherNote(double other) =>
        other == 0
            ? ""
            : $"It includes {Figures.Money(other)} from {Wording.Quotes(change.OtherKeys)}. "
                + "A change to the benefits themselves is past service cost.";

    private string ExpensesNote() =>
        (closing.Expenses ?? opening.Expenses) is null
            ? ""
            : $"It includes {Figures.Money(closing.Expenses ?? 0)} of expenses, which accounts usually leave "
                + "out of the obligation. For that, value both dates without 'expenses'.";

    private IEnumerable<Cell[]> ByStatus()
    {
        // A server withholds them where they would show a small group.
        if (closing.Statuses is null || opening.Statuses is null)
            yield break;
        yield return Heading("The obligation by kind of member", "137");
        foreach (var status in closing.Statuses.Keys.Union(opening.Statuses.Keys))
        {
            yield return Amounts(Wording.Capitalised(status), one =>
                one.Statuses?.GetValueOrDefault(status)?.BestEstimate ?? 0
            );
        }
    }

    private IEnumerable<Cell[]> Assumptions()
    {
        yield return Heading("Principal assumptions", "144");
        var onCurve = (closing.FlatInterest ?? opening.FlatInterest) is null
            ? ""
            : "For a curve, the one rate that gives the same obligation.";
        yield return Both(
            "Discount rate",
            Cell.Percent(later.DiscountRate(), 2),
            Cell.Percent(earlier.DiscountRate(), 2),
            onCurve
        );
        foreach (var index in (closing.MeanRises ?? []).Keys.Union((opening.MeanRises ?? []).Keys))
        {
            yield return Both(
                $"Increases by {index}",
                Rise(closing, index),
                Rise(opening, index),
                "The yearly mean over the duration, after any floor and cap."
            );
        }
        foreach (var yearsAhead in (int[])[0, AssumptionWords.YearsToRetirement])
        {
            foreach (var (lives, age, years) in later.Expectancies(yearsAhead))
            {
                var before = earlier
                    .Expectancies(yearsAhead)
                    .Where(one => (one.Lives, one.Age) == (lives, age))
                    .Select(one => (double?)one.Years);
                yield return Both(
                    $"Life expectancy at {age} of {lives} now aged {age - yearsAhead}",
                    Cell.Fixed(years, 1),
                    Cell.Fixed(before.FirstOrDefault(), 1)
                );
            }
        }

        foreach (var (label, text) in later.All().Where(fact => FactsInWords.Contains(fact.Label)))
        {
            yield return Both(label, Cell.None, Cell.None, text);
            if (earlier.All().FirstOrDefault(fact => fact.Label == label) is { } before && before.Text != text)
                yield return Both($"{label}, at the earlier date", Cell.None, Cell.None, before.Text);
        }

        static Cell Rise(LiabilityResult liability, string index) =>
            liability.MeanRises?.TryGetValue(index, out var rise) == true ? Cell.Percent(rise, 2) : Cell.None;
    }

    private IEnumerable<Cell[]> Sensitivities()
    {
        yield return Heading(
            "Change in the obligation if one assumption changes",
            "145",
            "Each is a full revaluation with the other assumptions unchanged, by the same method at both dates."
        );
        (string Label, Func<LiabilityResult, double?> Of)[] all =
        [
            ("Discount rate 0.5% higher", one => one.Sensitivities?.Interest.Up - one.BestEstimate),
            ("Discount rate 0.5% lower", one => one.Sensitivities?.Interest.Down - one.BestEstimate),
            ("Inflation 0.5% higher, with all that follows it", one =>
                one.Sensitivities?.Inflation?.Up - one.BestEstimate
            ),
            ("Inflation 0.5% lower, with all that follows it", one =>
                one.Sensitivities?.Inflation?.Down - one.BestEstimate
            ),
            ("Life expectancy one year longer", one => one.OneMoreYear?.Cost),
        ];
        foreach (var (label, of) in all.Where(one => (one.Of(closing) ?? one.Of(opening)) is not null))
            yield return Amounts(label, of);
    }

    private IEnumerable<Cell[]> Maturity()
    {
        yield return Heading("Maturity", "147(c)");
        yield return Both(
            "Weighted average duration, in years",
            Cell.Fixed(closing.Duration, 1),
            Cell.Fixed(opening.Duration, 1)
        );
        foreach (
            var (label, years) in ConfidenceTables.Bands(
                Math.Max(closing.CashFlows.Count, opening.CashFlows.Count),
                LastYears
            )
        )
        {
            yield return Amounts(
                $"Expected payments in {(years.End.Value - years.Start.Value > 1 ? "years" : "year")} {label}, "
                    + "not discounted",
                one => one.CashFlows.Take(years).Sum()
            );
        }
    }

    private Cell[] Amounts(string label, Func<LiabilityResult, double?> of) =>
        Both(label, Cell.Money(of(closing)), Cell.Money(of(opening)));
}
