using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Formats;
using Longevity.Formats.Economies;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Funding;

namespace Longevity.Studies.Checks;

/// <summary>The index whose rate an economy gives.</summary>
/// <param name="Name">As a message gives it; null if no benefit follows an index.</param>
/// <param name="Margin">Its rate less that of the spot curve.</param>
/// <param name="Beside">The other curves that the fund follows, which keep their distance from it.</param>
internal sealed record DrivenIndex(string? Name, YieldCurve Spot, double Margin, IReadOnlyList<string> Beside);

/// <summary>Reads each economy's scenarios, and checks each funding against them and its fund.</summary>
internal sealed class FundingChecks(Study study, StudyInputs inputs, Action<string, int, double[]> keepScenarios)
{
    public void ReadAll()
    {
        foreach (var (name, economy) in study.Economies)
            Read(name, economy);
        foreach (var (name, funding) in study.Funding)
        {
            if (inputs.Funds.ContainsKey(funding.Valuation) && inputs.Problems.Try(() => IndexOf(funding)) is { } index)
                inputs.DrivenIndices[name] = index;
            if (inputs.Scenarios.TryGetValue(funding.Economy, out var set))
                CheckCount(funding, set);
        }
    }

    private void Read(string name, EconomySpec economy)
    {
        var years = study.YearsOfEconomy(name);
        if (years == 0 && economy.Place.File == study.File)
        {
            inputs.Problems.Warn(
                economy.Place.Subject,
                "economy-not-used",
                "Nothing uses this economy. Name it in an entry of 'funding'.",
                "funding"
            );
        }
        if (economy.Scenarios is not { } source || years == 0)
            return;
        var set = inputs.Problems.Try(() =>
            ScenarioReader.Read(
                inputs.Open(source.File),
                source,
                years,
                (part, rows) => keepScenarios(name, part, rows),
                inputs.Problems
            )
        );
        if (set is not null)
            inputs.Scenarios[name] = set;
    }

    private DrivenIndex IndexOf(FundingSpec funding)
    {
        var (terms, file) = inputs.Funds[funding.Valuation];
        var specs = study.Valuations[funding.Valuation].IndicesAmong(study.Indices);
        var roots = file.Indices.Select(RootOf).Distinct().ToList();
        if (funding.Index is null && roots.Count > 1)
        {
            throw funding.Place.Refusal(
                null,
                $"the fund follows {Wording.Quotes(roots)}, and the economy has one rate of inflation. Say with 'index' which it is.",
                "index"
            );
        }
        if (roots.Count == 0 || (funding.Index ?? roots[0]) is not { } name)
            return new(null, YieldCurve.Flat(0), 0, []);

        // The economy gives the rate of an index that is named, and otherwise that of the curve beneath any margin.
        var margin = funding.Index is null ? 0 : MarginOf(name);
        var words = margin == MarginOf(name) ? $"'{name}'" : $"'{name}' before its margin";
        var spot = terms.Indices[study.Indices.Keys.ToList().IndexOf(name)].Spot;
        return new(words, spot, margin, [.. roots.Where(root => root != RootOf(name))]);

        string RootOf(string index) => specs[index].Index is { } beneath ? RootOf(beneath) : index;

        double MarginOf(string index) =>
            specs[index].Margin + (specs[index].Index is { } beneath ? MarginOf(beneath) : 0);
    }

    private void CheckCount(FundingSpec funding, ScenarioSet set)
    {
        var (subject, paths) = (funding.Place.Subject, study.Simulation?.Paths ?? 0);
        var levels = (study.Simulation?.Quantiles ?? []).Select(level => level.Value).Prepend(funding.Level);
        if (
            levels.Where(level => Sample.CountToReach(level) > set.Count).Select(Figures.Level).Distinct().ToList()
            is [_, ..] rough
        )
        {
            var text =
                $"Economy '{funding.Economy}' has {Wording.Count(set.Count, "scenario")}, so fewer than {Sample.FewestInTail} lie beyond "
                + $"{Wording.List(rough)}. Those figures are rough, and more paths do not mend that. "
                + $"They need {levels.Max(Sample.CountToReach):N0} scenarios.";
            inputs.Problems.Warn(subject, "few-scenarios", text);
        }
        if (paths < set.Count)
        {
            inputs.Problems.Warn(
                subject,
                "scenarios-not-used",
                $"Only the first {paths:N0} of the {set.Count:N0} scenarios are used. Raise 'paths' to {set.Count:N0}.",
                "paths"
            );
        }
        else if (paths % set.Count > 0)
        {
            var text =
                $"The {paths:N0} paths take the first {paths % set.Count:N0} scenarios {(paths / set.Count) + 1:N0} times, and the others "
                + $"{paths / set.Count:N0} times. A multiple of {set.Count:N0} 'paths' gives them the same weight.";
            inputs.Problems.Assume(subject, [new("scenarios-weighted-unevenly", text, "paths")]);
        }
    }
}
