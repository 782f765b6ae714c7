using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Stresses;
using Longevity.Engine.Data;
using Longevity.Studies.Documents;
using Longevity.Studies.Stresses;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Stressing;

/// <summary>
/// A fund's capital under each stress that needs no paths, and its risk margin, in one pass over the members.
/// </summary>
internal sealed class FundStresses(StepInputs inputs, StepOutput output, Valued fund, ResolvedStresses resolved)
{
    private readonly ValuationSpec spec = inputs.Study.Valuations[fund.Name];

    // One for each change to the rates, an aggregate's parts included.
    private readonly Dictionary<MortalityStress, Tally> tallies = [];

    public void Add()
    {
        var basis = inputs.Basis(fund.Basis);
        var terms = inputs.Terms(fund.Name);
        foreach (var stress in resolved.ChangesIn(spec.Stresses, inputs.Study))
            tallies[stress] = new(new(stress, terms, basis), spec.MemberResults);
        var onBasicCurve = terms.OnBasicInterest();
        var future = spec.NeedsFutureCapital ? new FutureCapital(onBasicCurve, terms.CentralOn(basis)) : null;
        var bestEstimate = PassMembers(future);

        foreach (var stress in spec.Stresses)
            Report(stress, bestEstimate);
        if (future is null)
            return;
        var capital = future.ByYear();
        var margin = spec.RiskMargin?.Rule is { } rule
            ? new RiskMarginResult(rule.Value(capital, onBasicCurve.Interest), rule, capital)
            : null;
        if (margin is not null)
            output.Add(fund.RiskMargin, margin);
        output.Keep(Artifacts.RunOffOfRisk(fund.Name, fund.Basis), new(future.PresentValues(), margin?.RiskMargin));
    }

    private double PassMembers(FutureCapital? future)
    {
        var bestEstimate = 0.0;
        foreach (var (part, members) in inputs.Members(fund.Name).Index())
        {
            var unstressed = tallies.Count == 0 ? [] : inputs.Get(Artifacts.BenefitValues(fund.Name, fund.Basis, part));
            bestEstimate += unstressed.Sum();

            // Each stress has its own totals, so they share the cores.
            var stressing = tallies.Values.Select(tally => Task.Run(() => tally.Add(members, unstressed))).ToList();
            future?.Add(members);
            foreach (var task in stressing)
                task.GetAwaiter().GetResult();
        }

        return bestEstimate;
    }

    private void Report(string stressName, double bestEstimate)
    {
        var stress = inputs.Study.Stresses[stressName];
        var parts = stress.Parts.ToDictionary(part => part.Key, part => tallies[part.Value].Capital);
        var tally = resolved.ByName.TryGetValue(stressName, out var change) ? tallies[change] : null;
        if ((tally?.Capital ?? stress.Aggregate(parts)) is not { } capital)
            return;
        var result = new StressedLiability(bestEstimate + capital, capital, stress.Description)
        {
            Parts = parts.Count > 0 ? parts : null,
        };
        output.Add(fund.LiabilityUnder(stressName), result);
        if (tally?.ByPerson is { } byPerson)
            output.Keep(Artifacts.MemberValues(fund.Name, fund.Basis, stressName), [.. byPerson]);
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
