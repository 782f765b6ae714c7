using Longevity.Formats;
using Longevity.Reports.Summary;
using Longevity.Reports.Web;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Report;

/// <summary>What the fund owes and how wrong that could be, in plain words, with the warnings.</summary>
internal static class AnswerSection
{
    public static Html Of(StudyResults results) =>
        Html.Join(
            results.Valuations.Count > 0
                ? Html.Join(results.Valuations.Select(pair => Valuation(pair.Key, pair.Value, results)))
                : Measures(results),
            Parts.Warnings(results.Warnings)
        );

    // A study with no fund leads with its first measures.
    private static Html Measures(StudyResults results)
    {
        var cards = (
            from kind in MeasureKind.Of(results)
            from entry in kind.Entries
            let one = entry.Value
            select Parts.Card(
                entry.Key,
                kind.Show(one.Value).Text,
                $"{kind.Name} ({kind.Unit}): {one.Sex}, {one.Age} in {one.Year}"
            )
        )
            .Take(4)
            .ToList();
        return cards.Count == 0 ? Html.None : Html.Of($"<div class=\"cards\">{cards}</div>");
    }

    private static Html Valuation(string name, ValuationResult valuation, StudyResults results)
    {
        var (basis, liability) = valuation.Bases.First();
        var best = liability.BestEstimate;
        List<string> sentences =
        [
            $"At {valuation.Date:d MMMM yyyy} the pensions of "
                + $"{Wording.Count(valuation.Members.Members, "member")} are expected to cost "
                + $"{Figures.Money(best)}.",
        ];
        List<Html> cards =
        [
            Parts.Card(
                "Best estimate",
                Figures.Money(best),
                $"Present value, on the basis {basis} ({results.Bases[basis].Values.First().Model})"
            ),
        ];
        if (
            liability.Simulated is { StandardDeviation: > 0 } simulated
            && simulated.Levels() is [var low, .., var high]
        )
        {
            var from = simulated.Quantiles[low.Text];
            var to = simulated.Quantiles[high.Text];
            sentences.Add(
                $"Future mortality is uncertain: {Figures.Level(high.Value - low.Value)} of "
                    + $"{simulated.Paths:N0} simulated futures cost between {Figures.Money(from)} and "
                    + $"{Figures.Money(to)}."
            );
            cards.Add(
                Parts.Card(
                    $"Range, {Figures.Level(low.Value)} to {Figures.Level(high.Value)}",
                    $"{Figures.Change(from, best)} to {Figures.Change(to, best)}",
                    $"{Figures.Money(from)} to {Figures.Money(to)}"
                )
            );
        }

        foreach (var stressed in (liability.Stresses ?? []).Values.Take(1))
        {
            sentences.Add(
                $"The capital to hold on top of the best estimate is {Figures.Money(stressed.Capital)}, "
                    + $"or {Figures.Share(stressed.Capital, best)} ({stressed.Description})."
            );
        }
        if (valuation.ModelRisk is { } risk)
        {
            sentences.Add(
                $"Across the {valuation.Bases.Count} bases, the best estimate runs from "
                    + $"{Figures.Money(risk.Lowest)} to {Figures.Money(risk.Highest)}."
            );
        }
        cards.AddRange(
            (liability.Stresses ?? [])
                .Take(2)
                .Select(stress =>
                    Parts.Card(
                        $"Capital, {stress.Key}",
                        Figures.Money(stress.Value.Capital),
                        $"{stress.Value.Description}; {Figures.Share(stress.Value.Capital, best)} of the best estimate"
                    )
                )
        );
        return Html.Of(
            $"""
            {(results.Valuations.Count > 1 ? Parts.Heading(name) : Html.None)}<p class="lead">{string.Join(
                ' ',
                sentences
            )}</p>
            <div class="cards">{cards}</div>
            {Parts.Note("Amounts are in the member file's currency; m is million and bn is thousand million.")}
            """
        );
    }
}
