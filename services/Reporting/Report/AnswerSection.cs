using Longevity.Reporting.Web;

namespace Longevity.Reporting.Report;

/// <summary>What the fund owes and how wrong that could be, in plain words, with the warnings.</summary>
internal static class AnswerSection
{
    public static Html Of(StudyResults results) => Html.Join([.. results.Valuations.Select(pair => Valuation(pair.Key, pair.Value, results.Valuations.Count > 1)), Parts.Warnings(results.Warnings)]);

    private static Html Valuation(string name, ValuationResult valuation, bool isOneOfSeveral)
    {
        var (basis, liability) = valuation.Bases.First();
        var best = liability.BestEstimate;
        List<string> sentences = [$"At {valuation.Date:d MMMM yyyy} the pensions of {Wording.Count(valuation.Members.Members, "member")} are expected to cost {Figures.Money(best)}, on the basis {basis}."];
        List<Html> cards = [Parts.Card("Best estimate", Figures.Money(best), "Present value of the expected pensions")];
        if (liability.Simulated is { StandardDeviation: > 0 } simulated && simulated.Levels() is [var low, .., var high])
        {
            var (from, to) = (simulated.Quantiles[low.Text], simulated.Quantiles[high.Text]);
            sentences.Add($"Future mortality is uncertain: {Figures.Level(high.Value - low.Value)} of {simulated.Paths:N0} simulated futures cost between {Figures.Money(from)} and {Figures.Money(to)}.");
            cards.Add(Parts.Card($"Range, {Figures.Level(low.Value)} to {Figures.Level(high.Value)}", $"{Figures.Change(from, best)} to {Figures.Change(to, best)}", $"{Figures.Money(from)} to {Figures.Money(to)}"));
        }

        foreach (var (stress, stressed) in (liability.Stresses ?? []).Take(1))
            sentences.Add($"Under the stress {stress} ({stressed.Description}), the capital is {Figures.Money(stressed.Capital)}, or {Figures.Share(stressed.Capital, best)} of the best estimate.");
        if (valuation.ModelRisk is { } risk)
            sentences.Add($"Across the {valuation.Bases.Count} bases, the best estimate runs from {Figures.Money(risk.Lowest)} to {Figures.Money(risk.Highest)}.");
        cards.AddRange((liability.Stresses ?? []).Take(2).Select(stress =>
            Parts.Card($"Capital, {stress.Key}", Figures.Money(stress.Value.Capital), $"{stress.Value.Description}; {Figures.Share(stress.Value.Capital, best)} of the best estimate")));
        return Html.Of($"""
            {(isOneOfSeveral ? Parts.Heading(name) : Html.None)}<p class="lead">{string.Join(' ', sentences)}</p>
            <div class="cards">{cards}</div>
            {Parts.Note("Amounts are in the member file's currency; m is million and bn is thousand million.")}
            """);
    }
}
