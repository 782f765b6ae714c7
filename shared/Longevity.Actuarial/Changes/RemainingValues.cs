using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Changes;

/// <summary>The value at a later date of one person's remaining payments, by whether they are alive by then.</summary>
/// <param name="Survives">The probability that they are.</param>
/// <param name="IfAlive">The spouse is then taken as expected.</param>
/// <param name="Guaranteed">The part of <paramref name="Expected"/> that is guaranteed payments after their death.</param>
/// <param name="ToSpouse">The part that is a spouse's pension after it.</param>
internal readonly record struct RemainingValue(
    double Survives,
    double Expected,
    double IfAlive,
    double Guaranteed,
    double ToSpouse
)
{
    public double Dies => 1 - Survives;

    /// <summary>The probability that there is a spouse, and that the spouse is alive by then.</summary>
    public double SpouseLives { get; init; }

    /// <summary>The part of <see cref="IfAlive"/> that is the cost of keeping them on the books.</summary>
    public double Upkeep { get; init; }

    /// <summary>The value of the spouse's pension, given a death; it allows for there being no spouse.</summary>
    public double ToSpouseIfDead => Dies > 0 ? ToSpouse / Dies : 0;
}

/// <summary>Gives the <see cref="RemainingValue"/> of one person after another.</summary>
/// <param name="fund">Its extract is rolled forward to the later date.</param>
/// <param name="monthsObserved">From the extract to the day on which it is known who is alive.</param>
internal sealed class RemainingValues(Fund fund, Scenario central, int monthsObserved)
{
    private readonly PersonLegs personLegs = new(fund);
    private readonly SurvivalCurves curves = new(fund, central);
    private readonly LegList reversions = new();

    private MemberValuer Valuer => field ??= new(fund, curves);

    public RemainingValue Of(Person person)
    {
        var life = curves.Of(person);
        var survives = life.After(monthsObserved);
        var legs = personLegs.Of(person);
        var values = Valuer.Value(person, legs, life);
        double own = 0,
            ownIfAlive = 0,
            upkeep = 0,
            widowed = 0;
        reversions.Clear();
        for (var leg = 0; leg < legs.Length; leg++)
        {
            var value = values[leg];
            var term = legs[leg].Term;
            if (term.Contingency is Contingency.SpouseSurvives or Contingency.WidowedAfterStart)
            {
                reversions.Add(legs[leg]);
                widowed += value;
                continue;
            }

            // A guarantee that has started by then needs only that the member reached its start.
            var condition =
                term.Contingency == Contingency.MemberReachedStart ? Math.Max(life.Reaches(term), survives) : survives;
            var ifAlive = survives > 0 ? value / condition : 0;
            own += value;
            ownIfAlive += ifAlive;
            upkeep += personLegs.ShareOfBenefit(leg) == 0 ? ifAlive : 0;
        }

        var widowedIfAlive =
            survives > 0 ? Kernels.Sum(Valuer.Value(person, reversions.All, life.GivenAliveAfter(monthsObserved))) : 0;
        var spouse = reversions.Count == 0 ? null : curves.OfSpouse(person);
        return new(
            survives,
            own + widowed,
            ownIfAlive + widowedIfAlive,
            own - (survives * ownIfAlive),
            widowed - (survives * widowedIfAlive)
        )
        {
            SpouseLives = fund.ProbabilityOfSpouse(person) * (spouse?.After(monthsObserved) ?? 0),
            Upkeep = upkeep,
        };
    }
}
