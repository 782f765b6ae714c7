using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Stresses;
using Longevity.Hosting;
using Longevity.Studies.Stresses;
using Longevity.Studies.Valuations;

namespace Longevity.Stress;

/// <summary>
/// A fund's capital under each stress that needs no paths, and its risk margin, in one pass over the members.
/// </summary>
internal sealed class FundStresses(Step step, string name, string basisName)
{
    private readonly ValuationSpec spec = step.Study.Valuations[name];
    private readonly string[] path = ["valuations", name, "bases", basisName];

    // The stresses that are one change to the rates, by name; and a tally for each change, an aggregate's parts
    // included.
    private readonly Dictionary<string, MortalityStress> single = [];
    private readonly Dictionary<MortalityStress, Tally> tallies = [];

    public async Task Add(Basis basis)
    {
        var terms = (await step.Load(Artifacts.Fund(name))).Terms;
        foreach (var stress in spec.Stresses)
        {
            if (await ApplyStressesConsumer.Resolve(step, stress) is { } resolved)
                single[stress] = resolved;
        }

        var parts = spec.Stresses.SelectMany(stress => step.Study.Stresses[stress].Parts.Values);
        foreach (var stress in single.Values.Union(parts))
            tallies[stress] = new(new(stress, terms, basis), spec.MemberResults);
        var future = spec.RiskMargin is null ? null : new FutureCapital(terms, terms.CentralOn(basis));
        var bestEstimate = await PassMembers(future);

        foreach (var stress in spec.Stresses)
            await Report(stress, bestEstimate);
        if (spec.RiskMargin is { } rule && future is not null)
            ReportRiskMargin(rule, future.ByYear(), terms.Interest);
    }

    private async Task<double> PassMembers(FutureCapital? future)
    {
        var bestEstimate = 0.0;
        await foreach (var (part, members) in step.LoadMembers(name).Index())
        {
            var unstressed = tallies.Count == 0 ? [] : await step.Load(Artifacts.BenefitValues(name, basisName, part));
            bestEstimate += unstressed.Sum();
            foreach (var tally in tallies.Values)
                tally.Add(members, unstressed);
            future?.Add(members);
        }

        return bestEstimate;
    }

    private async Task Report(string stressName, double bestEstimate)
    {
        var stress = step.Study.Stresses[stressName];
        var parts = stress.Parts.ToDictionary(part => part.Key, part => tallies[part.Value].Capital);
        var tally = single.TryGetValue(stressName, out var change) ? tallies[change] : null;
        if ((tally?.Capital ?? stress.Aggregate(parts)) is not { } capital)
            return;
        var result = new StressedLiability(bestEstimate + capital, capital, stress.Description)
        {
            Parts = parts.Count > 0 ? parts : null,
        };
        step.Findings.Add(result, [.. path, "stresses", stressName]);
        if (tally?.ByPerson is { } byPerson)
            await step.Save(Artifacts.MemberValues(name, basisName, stressName), [.. byPerson]);
    }

    private void ReportRiskMargin(RiskMargin rule, double[] futureCapital, YieldCurve interest)
    {
        step.Findings.Add(rule.Value(futureCapital, interest), [.. path, "risk_margin"]);
        step.Findings.Add(rule, [.. path, "risk_margin_rule"]);
        step.Findings.Add(futureCapital, [.. path, "future_capital"]);
    }

    private sealed class Tally(StressedFund fund, bool keepsPeople)
    {
        public double Capital { get; private set; }

        /// <summary>Each person's best estimate and capital together.</summary>
        public List<double>? ByPerson { get; } = keepsPeople ? [] : null;

        public void Add(Member[] members, double[] unstressed)
        {
            var changes = fund.Changes(members, unstressed);
            Capital += changes.Sum();
            ByPerson?.AddRange(Person.In(members).Zip(changes, (person, change) => person.Total(unstressed) + change));
        }
    }
}
