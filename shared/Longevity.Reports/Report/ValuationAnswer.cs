using Longevity.Formats;
using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Keys;
using Longevity.Studies.Results;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Report;

/// <summary>What a fund owes on its first basis, what that assumes, and how wrong it could be.</summary>
internal sealed class ValuationAnswer
{
    private const int StressCards = 2;
    private const double MuchWider = 1.25;
    private readonly StudyResults results;
    private readonly string name;
    private readonly ValuationResult valuation;
    private readonly LiabilityResult liability;
    private readonly MoneyUnit unit;

    public ValuationAnswer(StudyResults results, string name)
    {
        this.results = results;
        this.name = name;
        valuation = results.Valuations[name];
        liability = valuation.Bases.Values.First();
        unit = MoneyUnit.For([liability.BestEstimate]) with { Currency = results.Currency };
    }

    private (Simulated Paths, Level Low, Level High)? Range =>
        liability.Simulated is { StandardDeviation: > 0 } paths && paths.Levels() is [var low, .., var high]
            ? (paths, low, high)
            : null;

    public Together Exhibits(bool isNamed) =>
        Together.Of(
            isNamed ? new Subheading(name) : Together.Nothing,
            new Paragraph(string.Join(' ', Owed()), IsLead: true),
            new CardRow([.. Cards()]),
            new Subheading("What is assumed"),
            new FactList(new AssumptionWords(results, name).All()),
            new Subheading("How wrong it could be"),
            new Paragraph(string.Join(' ', Uncertainty().Concat(LeftOut()))),
            Together.Of(Capital(), Sensitivities()) with
            {
                IsSideBySide = true,
            },
            RiskMargin(),
            new Remark(
                $"Amounts are in {results.Currency ?? "the member file's currency"}; m is million and bn is thousand "
                    + "million. Capital is held on top of the best estimate, and shares are of that. "
                    + "The measures of capital are alternatives, and are not added."
            )
        );

    private IEnumerable<string> Owed()
    {
        yield return $"At {valuation.Date:d MMMM yyyy} the pensions of "
            + $"{Wording.Count(valuation.Members.Members, "member")} are expected to cost "
            + $"{unit.Show(liability.BestEstimate)}. They come to {unit.Show(valuation.Members.TotalPension)} a year"
            + (valuation.Members.Deferred > 0 ? ", counting those that have not yet started." : ".");
        if (liability.Implausible is true)
        {
            yield return "That figure, and those that follow from it, rest on an implausible projection: "
                + "see the warnings.";
        }
    }

    private IEnumerable<Card> Cards()
    {
        var best = liability.BestEstimate;
        yield return new(
            Figures.Marked("Best estimate", liability.Implausible),
            unit.Show(best),
            $"The present value of all future pensions{(liability.Expenses > 0 ? " and expenses" : "")}"
        );
        if (Range is var (paths, low, high))
        {
            var from = paths.Quantiles[low.Text];
            var to = paths.Quantiles[high.Text];
            var leftOut = liability.SimulatedTrendOnly is null ? ", without idiosyncratic risk" : "";

            // In a small fund, most of the risk is idiosyncratic.
            if (
                liability.WithLifetimes(low) is { } lower
                && liability.WithLifetimes(high) is { } upper
                && upper - lower > MuchWider * (to - from)
            )
            {
                from = lower;
                to = upper;
                leftOut = " (approximate), with idiosyncratic risk";
            }
            yield return new(
                $"Range of {Figures.Level(high.Value - low.Value)} of futures",
                $"{Figures.Change(from, best)} to {Figures.Change(to, best)}",
                $"{unit.Show(from)} to {unit.Show(to)}{leftOut}"
            );
        }

        foreach (var (stress, stressed) in (liability.Stresses ?? []).Take(StressCards))
            yield return new("Capital", unit.Show(stressed.Capital), PlainNames.Stress(liability, stress));
    }

    private IEnumerable<string> Uncertainty()
    {
        var size = liability.LifetimeStandardDeviation is { } deviation
            ? $"a standard deviation of {unit.Show(deviation)}"
            : null;
        if (Range is not var (paths, low, high))
        {
            yield return "No range is given for future death rates, though they are uncertain.";
            if (size is not null)
                yield return $"Even if they are right, it is uncertain when each member dies. That idiosyncratic risk has {size}.";
            yield break;
        }

        yield return $"Future mortality is uncertain: {Figures.Level(high.Value - low.Value)} of "
            + $"{paths.Paths:N0} simulated futures cost between {unit.Show(paths.Quantiles[low.Text])} and "
            + $"{unit.Show(paths.Quantiles[high.Text])}.";
        if (liability.WithLifetimes(low) is { } from && liability.WithLifetimes(high) is { } to)
        {
            yield return $"That range leaves out idiosyncratic risk, which is the uncertainty in when each member dies. That risk has {size}, and would "
                + $"widen the range to about {unit.Show(from)} to {unit.Show(to)}.";
        }
        else if (liability.SimulatedTrendOnly is { Paths: > 0 })
        {
            yield return "That range includes idiosyncratic risk, which is the uncertainty in when each member "
                + $"dies.{(size is null ? "" : $" That risk has {size}.")}";
        }
        else if (liability.SimulatedTrendOnly is not null)
        {
            yield return "That range is only idiosyncratic risk, which is the uncertainty in when each member dies. "
                + "This basis takes future death rates as certain.";
        }
    }

    private IEnumerable<string> LeftOut()
    {
        yield return "None of this allows for a basis that is wrong for these members, or for changes in interest and inflation.";
        if (valuation.ModelRisk is { } risk)
        {
            yield return $"Across the {valuation.Bases.Count} bases, the best estimate runs from "
                + $"{End(risk.LowestBasis, risk.Lowest)} to {End(risk.HighestBasis, risk.Highest)}.";
        }

        string End(string basis, double value) => Figures.Marked(unit.Show(value), valuation.Bases[basis].Implausible);
    }

    private FigureTable Capital() =>
        Changes(
            "Capital, by each measure",
            "Measure",
            CapitalTables.Measures(liability).Select(row => (row.Plain, row.Capital))
        );

    private FigureTable RiskMargin() =>
        Changes(
            "The cost of holding capital, which adds to the liability",
            "Measure",
            CapitalTables.RiskMargin(liability).Select(row => (row.Plain, row.Capital))
        );

    private FigureTable Sensitivities()
    {
        var best = liability.BestEstimate;
        (string Change, double? Amount)[] changes =
        [
            ("Interest half a point lower", liability.Sensitivities?.Interest.Down - best),
            ("Interest half a point higher", liability.Sensitivities?.Interest.Up - best),
            ("Inflation half a point higher", liability.Sensitivities?.Inflation?.Up - best),
            ("Inflation half a point lower", liability.Sensitivities?.Inflation?.Down - best),
            ("Members live one year longer", liability.OneMoreYear?.Cost),
        ];
        return Changes(
            "Change in the liability",
            "If",
            changes.Where(one => one.Amount is not null).Select(one => (one.Change, one.Amount.GetValueOrDefault()))
        );
    }

    private FigureTable Changes(string title, string header, IEnumerable<(string Label, double Amount)> rows) =>
        FigureTable.Of(
            title,
            [header, "Amount", "Share"],
            rows.Select(row =>
                (Cell[])
                    [row.Label, new(unit.Show(row.Amount), row.Amount), Cell.Share(row.Amount, liability.BestEstimate)]
            )
        );
}
