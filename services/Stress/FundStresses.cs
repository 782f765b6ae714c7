namespace Longevity.Stress;

/// <summary>
/// A fund's capital under each stress that needs no paths, and its risk margin, in one pass over the members.
/// </summary>
internal static class FundStresses
{
    private static readonly Dictionary<string, MortalityStress> LifeModule = new()
    {
        ["mortality"] = MortalityStress.Solvency2Mortality,
        ["longevity"] = MortalityStress.Solvency2Longevity,
        ["catastrophe"] = MortalityStress.Solvency2Catastrophe,
    };

    public static async Task Add(Step step, string name, string basisName, Basis basis)
    {
        var spec = step.Study.Valuations[name];
        var terms = (await step.Load(Artifacts.Fund(name))).Terms;
        var central = terms.CentralOn(basis);
        var named = new Dictionary<string, MortalityStress>();
        foreach (var stress in spec.Stresses)
        {
            if (await ApplyStressesConsumer.Resolve(step, stress) is { } resolved)
                named[stress] = resolved;
        }

        var hasLifeModule = spec.Stresses.Any(stress => step.Study.Stresses[stress] is LifeModuleSpec);
        var tallies = named
            .Values.Concat(hasLifeModule ? LifeModule.Values : [])
            .Distinct()
            .ToDictionary(
                stress => stress,
                stress => new Tally(new(stress, terms, central, basis.Domain.Years.Last), spec.MemberResults)
            );
        var future = spec.RiskMargin is null ? null : new FutureCapital(terms, central);
        var valuer = new MemberValuer(terms, central);
        var bestEstimate = 0.0;
        await foreach (var members in step.LoadMembers(name))
        {
            var unstressed = tallies.Count == 0 ? [] : valuer.Value(members);
            bestEstimate += unstressed.Sum();
            foreach (var tally in tallies.Values)
                tally.Add(members, unstressed);
            future?.Add(members);
        }

        string[] path = ["valuations", name, "bases", basisName];
        foreach (var stress in spec.Stresses)
        {
            var parts =
                step.Study.Stresses[stress] is LifeModuleSpec
                    ? LifeModule.ToDictionary(part => part.Key, part => tallies[part.Value].Capital)
                    : null;
            var tally = named.TryGetValue(stress, out var single) ? tallies[single] : null;
            var found = parts is null
                ? tally?.Capital
                : MortalityStress.AggregateLife(parts["mortality"], parts["longevity"], parts["catastrophe"]);
            if (found is { } capital)
            {
                step.Findings.Add(
                    new StressedLiability(bestEstimate + capital, capital, step.Study.Stresses[stress].Description)
                    {
                        Parts = parts,
                    },
                    [.. path, "stresses", stress]
                );
            }
            if (tally?.ByPerson is { } byPerson)
                await step.Save(Artifacts.MemberValues(name, basisName, stress), [.. byPerson]);
        }

        if (spec.RiskMargin is not { } rule || future?.ByYear() is not { } byYear)
            return;
        step.Findings.Add(rule.Value(byYear, terms.Interest), [.. path, "risk_margin"]);
        step.Findings.Add(rule, [.. path, "risk_margin_rule"]);
        step.Findings.Add(byYear, [.. path, "future_capital"]);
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
