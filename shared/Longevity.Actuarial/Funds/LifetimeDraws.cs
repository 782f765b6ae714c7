using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>Values <see cref="RandomLifetimes"/> on one path after another.</summary>
internal sealed class LifetimeDraws
{
    private const int MostKept = 2_000;
    private readonly Fund fund;
    private readonly string name;
    private readonly Cover[] covers;
    private readonly Func<Scenario, RandomNumbers?, double[]>? valueSmallLives;
    private readonly PersonLegs personLegs;
    private readonly DiscountFactors discounts;
    private readonly IndexLevels levels;
    private readonly Memo<Schedule, double[]> annuitiesCertain;

    public LifetimeDraws(Fund fund, string name, Cover[] covers, SmallLives? small)
    {
        this.fund = fund;
        this.name = name;
        this.covers = covers;
        valueSmallLives = small?.Valuer();
        personLegs = new(fund);
        discounts = fund.Discounts();
        levels = fund.Levels();
        annuitiesCertain = new(MostKept, AnnuitiesCertain);
        Covered = new double[covers.Length];
    }

    /// <summary>The value of each cover on the last path.</summary>
    public double[] Covered { get; }

    public double Value(Scenario scenario)
    {
        Array.Clear(Covered);
        var ofDrawn = fund.Members.Length > 0 ? OneByOne(scenario) : 0;
        if (valueSmallLives?.Invoke(scenario, scenario.Seed?.Stream($"small lives/{name}")) is not { } ofSmall)
            return ofDrawn;
        Kernels.AddScaled(Covered, 1, ofSmall.AsSpan(1));
        return ofSmall[0] + ofDrawn;
    }

    // The periods that are paid, from the first to before the end, when the deaths are known.
    private static (int First, int End) Paid(LegTerm term, in DrawnDeath death, in DrawnDeath? spouseDeath)
    {
        var begun = death.PeriodsBegun(term.Frequency);
        if (term.Contingency == Contingency.MemberReachedStart)
            return (term.FirstOwed, begun > term.First ? term.End : term.FirstOwed);

        // In arrears, the period in which a life ends is not paid.
        var memberEnd = Math.Clamp(begun - term.Delay, term.FirstOwed, term.End);
        if (term.Contingency == Contingency.MemberAlive)
            return (term.FirstOwed, memberEnd);
        if (term.Contingency == Contingency.WidowedAfterStart && begun <= term.First)
            return default;
        var spouseBegun = spouseDeath?.PeriodsBegun(term.Frequency) ?? 0;
        return (memberEnd, Math.Clamp(spouseBegun - term.Delay, memberEnd, term.End));
    }

    private double OneByOne(Scenario scenario)
    {
        if (scenario.Seed?.Stream($"lifetimes/{name}") is not { } random)
            return fund.Value(scenario).Liability;
        var curves = new SurvivalCurves(fund, scenario);
        var value = 0.0;
        foreach (var person in Person.In(fund.Members))
        {
            var death = new DrawnDeath(curves.Of(person), random.Uniform());
            var spouseDeath = DrawSpouse(person, curves, random);
            var legs = personLegs.Of(person);
            for (var leg = 0; leg < legs.Length; leg++)
                value += Value(legs[leg], leg, Paid(legs[leg].Term, death, spouseDeath));
        }

        return value;
    }

    // Null if there is no spouse, or if an assumed one turns out not to exist.
    private DrawnDeath? DrawSpouse(Person person, SurvivalCurves curves, RandomNumbers random)
    {
        if (curves.OfSpouse(person) is not { } spouse)
            return null;
        var death = new DrawnDeath(spouse, random.Uniform());
        var married = fund.ProbabilityOfSpouse(person);
        return married < 1 && random.Uniform() > married ? null : death;
    }

    // It also adds to each cover its part of the leg.
    private double Value(in Leg leg, int place, (int First, int End) paid)
    {
        if (paid.End == paid.First)
            return 0;
        var term = leg.Term;
        var upTo = annuitiesCertain[new(term.Frequency, term.Timing, term.RiseMonth, leg.Growth)];
        for (var cover = 0; cover < covers.Length; cover++)
        {
            var end = Math.Min(paid.End, term.Within(covers[cover].Years).End);
            if (end > paid.First && covers[cover].Includes(fund.Members[personLegs.BenefitOf(place)]))
                Covered[cover] += personLegs.ShareOfBenefit(place) * leg.Instalment * (upTo[end] - upTo[paid.First]);
        }

        return leg.Instalment * (upTo[paid.End] - upTo[paid.First]);
    }

    // The present value of the first 0, 1, 2, … instalments of 1.
    private double[] AnnuitiesCertain(Schedule schedule)
    {
        var (frequency, timing, riseMonth, growth) = schedule;
        var term = new LegTerm(
            Contingency.MemberReachedStart,
            frequency,
            timing,
            0,
            Lifetime.Horizon * frequency,
            riseMonth
        );
        var risen = levels.Of(growth);
        var upTo = new double[term.End + 1];
        for (var period = 0; period < term.End; period++)
        {
            var (year, periodOfYear) = Math.DivRem(period, frequency);
            upTo[period + 1] =
                upTo[period] + (risen[term.RisesBy(period)] * discounts.InMonth(term.Month(periodOfYear))[year]);
        }

        return upTo;
    }

    private readonly record struct Schedule(int Frequency, Timing Timing, byte RiseMonth, Growth Growth);
}
