using Longevity.Actuarial.Schemes;
using Longevity.Formats.Tabular;
using Longevity.Studies.Members;

namespace Longevity.Studies.Changes;

/// <summary>The scheme's terms under which the later member file is valued, on the way from one valuation to another.</summary>
internal sealed class TermsBetween
{
    private static readonly BenefitTerms None = new();
    private readonly SchemeTerms later;

    /// <param name="earlierTranches">Those that the earlier member file has.</param>
    public TermsBetween(SchemeTerms earlier, IReadOnlyList<string> earlierTranches, SchemeTerms later)
    {
        this.later = later;
        var gone = earlier.Tranches.Keys.Where(name => later.OfTranche(name) is null).ToList();
        var come = later
            .Tranches.Keys.Where(name =>
                !earlier.Tranches.Keys.Concat(earlierTranches).Any(old => Names.AreSame(old, name))
            )
            .ToList();
        Renamed = gone.Count == come.Count ? [.. gone.Zip(come)] : [];
        Opening = Completed(earlier, earlierTranches);
        WithLaterRises = Opening with
        {
            Usual = WithRisesOf(Opening.Usual, later.Usual),
            Tranches = Opening.Tranches.ToDictionary(
                one => one.Key,
                one => WithRisesOf(one.Value, later.OfTranche(one.Key) ?? None)
            ),
            Actives =
                Opening.Actives is { } own && later.Actives is { } other
                    ? own with
                    {
                        SalaryGrowth = other.SalaryGrowth,
                    }
                    : Opening.Actives,
            Expenses =
                Opening.Expenses is { } costs && later.Expenses is { } now
                    ? costs with
                    {
                        Escalation = now.Escalation,
                    }
                    : Opening.Expenses,
        };
    }

    /// <summary>The earlier terms. Where the later file needs a term that they lack, it is the later valuation's.</summary>
    public SchemeTerms Opening { get; }

    public SchemeTerms WithLaterRises { get; }

    /// <summary>Where as many tranches have come as have gone, they are paired in the studies' order.</summary>
    public List<(string Earlier, string Later)> Renamed { get; }

    /// <summary>The tranches that only the later valuation knows.</summary>
    public List<string> NewTranches { get; } = [];

    /// <summary>The keys that are still to change after the rises.</summary>
    public List<string> OtherKeys => Differences(WithLaterRises, later);

    /// <summary>The keys of a valuation in which two sets of terms differ.</summary>
    public static List<string> Differences(SchemeTerms one, SchemeTerms other)
    {
        var tranches = one.Tranches.Keys.Union(other.Tranches.Keys);
        (string Key, bool IsSame)[] keys =
        [
            ("escalation", one.Usual.Escalation == other.Usual.Escalation),
            ("revaluation", one.Usual.Revaluation == other.Usual.Revaluation),
            ("frequency", one.Frequency == other.Frequency),
            ("timing", one.Usual.Timing.GetValueOrDefault() == other.Usual.Timing.GetValueOrDefault()),
            ("increase_date", one.Usual.IncreaseDay == other.Usual.IncreaseDay),
            ("start_age", one.Usual.StartAge == other.Usual.StartAge),
            ("children_until", one.ChildrenUntil == other.ChildrenUntil),
            ("spouses", one.Spouses == other.Spouses),
            ("actives", one.Usual.Accrual == other.Usual.Accrual && AreSame(one.Actives, other.Actives)),
            ("commutation", one.Usual.Commutation == other.Usual.Commutation),
            ("expenses", one.Expenses == other.Expenses),
            ("tranches", tranches.All(name => Unplaced(one, name) == Unplaced(other, name))),
        ];
        return [.. keys.Where(key => !key.IsSame).Select(key => key.Key)];

        static BenefitTerms Unplaced(SchemeTerms scheme, string name) =>
            (scheme.OfTranche(name) ?? None) with
            {
                Place = 0,
            };
    }

    private static bool AreSame(ActiveTerms? one, ActiveTerms? other) =>
        one is null || other is null
            ? one == other
            : one.Withdrawal.SequenceEqual(other.Withdrawal) && one with { Withdrawal = other.Withdrawal } == other;

    private static BenefitTerms WithRisesOf(BenefitTerms terms, BenefitTerms other) =>
        terms with
        {
            Escalation = other.Escalation,
            Revaluation = other.Revaluation,
        };

    private SchemeTerms Completed(SchemeTerms earlier, IReadOnlyList<string> earlierTranches)
    {
        var tranches = earlier.Tranches.ToDictionary();
        foreach (var (old, name) in Renamed)
        {
            tranches[name] = tranches[old];
            tranches.Remove(old);
        }

        foreach (var (name, terms) in later.Tranches)
        {
            var key = tranches.Keys.Concat(earlierTranches).FirstOrDefault(other => Names.AreSame(other, name));
            if (key is null)
                NewTranches.Add(name);
            tranches[key ?? name] = key is null
                ? terms
                : Completed(tranches.GetValueOrDefault(key, None), terms, earlier.Usual);
        }

        return earlier with
        {
            Usual = Completed(earlier.Usual, later.Usual, None),
            ChildrenUntil = earlier.ChildrenUntil ?? later.ChildrenUntil,
            Spouses = earlier.Spouses with
            {
                AgeDifference = earlier.Spouses.AgeDifference ?? later.Spouses.AgeDifference,
            },
            Actives = earlier.Actives ?? (later.Actives is { } actives ? actives with { AreLinked = false } : null),
            Tranches = tranches,
        };
    }

    // A start age and an accrual have no default.
    private static BenefitTerms Completed(BenefitTerms earlier, BenefitTerms later, BenefitTerms usual) =>
        earlier with
        {
            StartAge = earlier.StartAge ?? (usual.StartAge is null ? later.StartAge : null),
            Accrual = earlier.Accrual ?? (usual.Accrual is null ? later.Accrual : null),
        };
}
