using Longevity.Formats;
using Longevity.Reports.Summary;
using Longevity.Reports.Web;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Keys;
using Longevity.Studies.Results;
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
                Figures.Marked(entry.Key, one.Implausible),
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
        var heading = results.Valuations.Count > 1 ? Parts.Heading(name) : Html.None;
        var lead = string.Join(' ', Sentences(valuation, liability));
        var cards = Cards($"{basis} ({results.Bases[basis].Values.First().Model})", liability);
        return Html.Of(
            $"""
            {heading}<p class="lead">{lead}</p>
            <div class="cards">{cards}</div>
            {Parts.Note("Amounts are in the member file's currency; m is million and bn is thousand million.")}
            """
        );
    }

    private static IEnumerable<string> Sentences(ValuationResult valuation, LiabilityResult liability)
    {
        var best = liability.BestEstimate;
        yield return $"At {valuation.Date:d MMMM yyyy} the pensions of "
            + $"{Wording.Count(valuation.Members.Members, "member")} are expected to cost "
            + $"{Figures.Money(best)}.";
        if (liability.Implausible is true)
        {
            yield return "That figure, and those that follow from it, rest on an implausible projection: "
                + "see the warnings.";
        }
        foreach (var sentence in Uncertainty(liability))
            yield return sentence;
        if (liability.Stresses?.Values.FirstOrDefault() is { } stressed)
        {
            yield return $"The capital to hold on top of the best estimate is {Figures.Money(stressed.Capital)}, "
                + $"or {Figures.Share(stressed.Capital, best)} ({stressed.Description}).";
        }
        if (valuation.ModelRisk is { } risk)
        {
            yield return $"Across the {valuation.Bases.Count} bases, the best estimate runs from "
                + $"{End(risk.LowestBasis, risk.Lowest)} to {End(risk.HighestBasis, risk.Highest)}.";
        }

        string End(string basis, double value) =>
            Figures.Marked(Figures.Money(value), valuation.Bases[basis].Implausible);
    }

    // The range, and what it leaves out.
    private static IEnumerable<string> Uncertainty(LiabilityResult liability)
    {
        var chance = liability.LifetimeStandardDeviation is { } deviation
            ? $"a standard deviation of {Figures.Money(deviation)}"
            : null;
        if (Range(liability) is not var (paths, low, high))
        {
            if (chance is not null)
            {
                yield return "Even if those death rates are right, the chance in when each member dies gives "
                    + $"{chance}.";
            }
            yield break;
        }

        yield return $"Future mortality is uncertain: {Figures.Level(high.Value - low.Value)} of "
            + $"{paths.Paths:N0} simulated futures cost between {Figures.Money(paths.Quantiles[low.Text])} and "
            + $"{Figures.Money(paths.Quantiles[high.Text])}.";
        if (liability.WithLifetimes(low) is { } from && liability.WithLifetimes(high) is { } to)
        {
            yield return $"That range leaves out the chance in when each member dies, which has {chance} and would "
                + $"widen it to about {Figures.Money(from)} to {Figures.Money(to)}.";
        }
        else if (liability.SimulatedTrendOnly is { Paths: > 0 })
        {
            yield return "That range includes the chance in when each member "
                + $"dies{(chance is null ? "" : $", which has {chance}")}.";
        }
        else if (liability.SimulatedTrendOnly is not null)
        {
            yield return "That range is only the chance in when each member dies: this basis takes future death "
                + "rates as certain.";
        }
        yield return "It does not cover a basis that is wrong for these members, or changes in interest and inflation.";
    }

    private static IEnumerable<Html> Cards(string basis, LiabilityResult liability)
    {
        var best = liability.BestEstimate;
        yield return Parts.Card(
            Figures.Marked("Best estimate", liability.Implausible),
            Figures.Money(best),
            $"Present value, on the basis {basis}"
        );
        if (Range(liability) is var (paths, low, high))
        {
            var from = paths.Quantiles[low.Text];
            var to = paths.Quantiles[high.Text];
            var leftOut = liability.SimulatedTrendOnly is null ? ", without members' own chance" : "";
            yield return Parts.Card(
                $"Range, {Figures.Level(low.Value)} to {Figures.Level(high.Value)}",
                $"{Figures.Change(from, best)} to {Figures.Change(to, best)}",
                $"{Figures.Money(from)} to {Figures.Money(to)}{leftOut}"
            );
        }

        foreach (var (name, stressed) in (liability.Stresses ?? []).Take(2))
        {
            yield return Parts.Card(
                $"Capital, {name}",
                Figures.Money(stressed.Capital),
                $"{stressed.Description}; {Figures.Share(stressed.Capital, best)} of the best estimate"
            );
        }
    }

    private static (Simulated Paths, Level Low, Level High)? Range(LiabilityResult liability) =>
        liability.Simulated is { StandardDeviation: > 0 } paths && paths.Levels() is [var low, .., var high]
            ? (paths, low, high)
            : null;
}
