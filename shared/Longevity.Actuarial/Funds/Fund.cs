using System.Runtime.InteropServices;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Funds;

/// <summary>Members and the terms on which they are valued.</summary>
public sealed record Fund(Member[] Members, DateOnly Date, YieldCurve Interest, Timing Timing = Timing.Advance)
{
    public Member[] Members
    {
        get;
        init => field = MemberChecks.Complete(value);
    } = MemberChecks.Complete(Members);

    /// <summary>The names of the members' segments; empty if there are none.</summary>
    public IReadOnlyList<string> Segments { get; init; } = [];

    /// <summary>The names of the benefits' tranches; empty if there are none.</summary>
    internal IReadOnlyList<string> Tranches { get; init; } = [];

    /// <summary>What rating factors need to know of the members; empty if no basis has any.</summary>
    internal IReadOnlyList<LifeProfile> Profiles { get; init; } = [];

    /// <summary>The inflation indices that a benefit may follow.</summary>
    internal IReadOnlyList<InflationIndex> Indices { get; init; } = [];

    /// <summary>Whether any benefit follows one.</summary>
    internal bool IsIndexed { get; init; }

    /// <summary>Whether a spouse has the commonest value of every rating factor that is a column, in place of the member's.</summary>
    internal bool SpousesAreUnrated { get; init; }

    /// <summary>The probability that a spouse who is not recorded exists.</summary>
    internal double Married { get; init; } = 1;

    internal FundRules Rules { get; init; } = new();

    /// <summary>The basic risk-free curve, where the best estimate is on another. The risk margin is on it.</summary>
    internal YieldCurve? BasicInterest { get; init; }

    /// <summary>The payments that count are the sum of these; null for every payment in full.</summary>
    internal IReadOnlyList<Portion>? Portions { get; init; }

    /// <summary>Null unless the members are as they were at an earlier date.</summary>
    internal RollForward? Roll { get; init; }

    internal int MonthsRolled => Roll?.Months ?? 0;

    /// <summary>The date of the members' ages, from which their survival counts.</summary>
    internal DateOnly AsAt => Roll?.AsAt ?? Date;

    /// <summary>The lowest whole age among members and spouses.</summary>
    internal int YoungestAge =>
        (int)Members.Min(member => member.HasSpouse ? Math.Min(member.Age, member.SpouseAge) : member.Age);

    /// <summary>The part of the calendar year that has passed at <see cref="AsAt"/>.</summary>
    internal double YearFraction => YearFractionAt(AsAt);

    /// <summary>The year of the valuation. The end of 31 December is the start of the next.</summary>
    internal int FirstYearAhead => Date.AddDays(1).Year;

    /// <summary>A basis's central projection over every year that a valuation reads.</summary>
    public Scenario CentralOn(Basis basis) => basis.CentralForLives(YearsOn(basis).Last, AsAt.Year);

    /// <summary>Values each member's payments on one scenario.</summary>
    public FundValue Value(Scenario scenario)
    {
        MemberChecks.RequireRates(this, scenario);
        var payments = new ExpectedPayments();
        var values = new MemberValuer(this, scenario) { Payments = payments }.Value(Members);
        return new(values, values.Sum(), payments.ByYear(), payments.Duration(Interest));
    }

    /// <summary>
    /// The liability as a measure on this basis, whose cost does not depend on the number of members.
    /// </summary>
    public Measure LiabilityOn(Basis basis)
    {
        var central = CentralOn(basis);
        return Reduce(central, Value(central).Liability);
    }

    /// <summary>
    /// People with one benefit who differ only in their pension become one. No figure changes, since a stress moves
    /// them all the same way.
    /// </summary>
    internal static Member[] Merge(Member[] members)
    {
        var merged = new List<Member>(members.Length);
        var places = new Dictionary<Member, int>();
        foreach (var person in Person.In(members))
        {
            ref readonly var member = ref person.First;
            if (person.Count > 1 || member.LumpSum > 0 || member.YearsAccrual > 0)
            {
                merged.AddRange(person.Benefits);
                continue;
            }

            ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(
                places,
                member with
                {
                    Pension = 0,
                },
                out var isKnown
            );
            if (isKnown)
            {
                var others = merged[place];
                merged[place] = member with
                {
                    Pension = others.Pension + member.Pension,
                    PensionProducts = others.PensionProducts + (others.Pension * member.Pension),
                };
                continue;
            }

            place = merged.Count;
            merged.Add(member);
        }

        return merged.Count == members.Length ? members : [.. merged];
    }

    /// <summary>The part of the calendar year that has passed.</summary>
    internal static double YearFractionAt(DateOnly date) =>
        (date.DayOfYear - 1.0) / (DateTime.IsLeapYear(date.Year) ? 366 : 365);

    internal static RateWindow Window(int youngest, int year, double yearFraction, BasisDomain domain) =>
        RateWindow.Union(
            Enumerable
                .Range(year, yearFraction > 0 ? 2 : 1)
                .Select(start => RateWindow.Cohorts(youngest, start, domain.OldestAge))
        );

    internal YearRange YearsOn(Basis basis) => new(AsAt.Year, Date.Year + basis.Domain.OldestAge + 1);

    internal FundLiability Reduce(Scenario central, double bestEstimate) =>
        new FundReducer(this, central, new RatingNodes().Count(Members)).Add(Members).Reduce(bestEstimate);

    /// <summary>For a person with a spouse's pension, the probability that there is a spouse.</summary>
    internal double ProbabilityOfSpouse(Person person) => person.Spouse is { IsAssumed: true } ? Married : 1;

    internal DiscountFactors Discounts() => new(Interest, MonthsRolled);

    internal IndexLevels Levels() => new(Indices, Rules.Service);

    /// <summary>The same fund as the risk margin values it: Regulation 2015/35, articles 37 and 38.</summary>
    internal Fund OnBasicInterest() => this with { Interest = BasicInterest ?? Interest };

    /// <summary>The same members and terms, with only some of their payments.</summary>
    internal Fund Only(params IReadOnlyList<Portion> portions) => this with { Portions = portions };
}

/// <param name="ByMember">Present values, in the order of the members.</param>
/// <param name="CashFlows">Expected payments in each year from the valuation date, not discounted.</param>
/// <param name="Duration">Macaulay's: the mean time to payment in years, weighted by present value.</param>
public sealed record FundValue(double[] ByMember, double Liability, IReadOnlyList<double> CashFlows, double Duration);
