using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Measures;

/// <summary>
/// An annuity as an administrator uses it: at any exact age, with a guarantee and a spouse's pension, for one sex or a
/// blend. Its payments and its survival follow the rules of a fund's member.
/// </summary>
/// <param name="Terms">Its own life is not used.</param>
internal sealed record PensionFactor(Life Life, Annuity Terms) : LifeMeasure(Life)
{
    /// <summary>The part of a year since the life's last birthday.</summary>
    public double Fraction { get; init; }

    /// <summary>In years from the start.</summary>
    public double Guarantee { get; init; }

    public double SpouseFraction { get; init; }

    /// <summary>The years by which the man is older than the woman.</summary>
    public double AgeDifference { get; init; }

    /// <summary>For a unisex factor, the weight of the men's. Null for the life's own sex.</summary>
    public double? MaleShare { get; init; }

    private double MemberAge => Life.Age + Fraction;

    private (Sex Sex, double Weight)[] Sexes =>
        MaleShare is { } men ? [(Sex.Male, men), (Sex.Female, 1 - men)] : [(Life.Sex, 1)];

    internal override RateWindow Window(BasisDomain domain)
    {
        var members = Sexes.Select(one => (one.Sex, Age: MemberAge));
        var spouses = SpouseFraction > 0 ? Sexes.Select(one => SpouseOf(one.Sex)) : [];
        return RateWindow.Union(members.Concat(spouses).Select(one => WindowOf(one.Sex, one.Age)));

        RateWindow WindowOf(Sex sex, double age)
        {
            domain.Require(sex, age, Life.Year);
            return (Life with { Sex = sex, Age = (int)age }).Window(domain);
        }
    }

    internal override Func<Scenario, double> Valuer()
    {
        var frequency = Terms.Frequency;
        var endYear = Math.Min(Terms.Deferral + (Terms.Term ?? Lifetime.Horizon), Lifetime.Horizon - 1);
        var paid = new LegTerm(
            Contingency.MemberAlive,
            frequency,
            Terms.Timing,
            Terms.Deferral * frequency,
            endYear * frequency
        );
        var guaranteeEnd = Math.Min(paid.First + (int)Math.Ceiling((Guarantee * frequency) - 1e-6), paid.End);
        var certain = PresentValues(paid with { End = guaranteeEnd }, 1).Sum(payment => payment.Amount);
        var whileAlive = new SingleLifeWeights(PresentValues(paid with { First = guaranteeEnd }, 1), MemberAge % 1);
        var toSpouse = SpouseFraction > 0 ? PresentValues(paid with { First = 0 }, SpouseFraction) : null;
        var bySex = Array.ConvertAll(Sexes, one => (one.Weight, Value: ValuerFor(one.Sex)));
        return scenario => bySex.Sum(one => one.Weight * one.Value(scenario));

        Func<Scenario, double> ValuerFor(Sex sex)
        {
            var memberOn = Follower(sex, MemberAge, Life.Selection);
            var reversion = toSpouse is null ? null : ReversionValuer(sex, toSpouse);
            return scenario =>
            {
                var member = memberOn(scenario);
                var own = (certain * member.At(Terms.Deferral, 0)) + whileAlive.Value(member);
                return own + (reversion?.Invoke(scenario, member) ?? 0);
            };
        }
    }

    // A reversionary annuity is the spouse's own, less that on both lives.
    private Func<Scenario, ExactLife, double> ReversionValuer(Sex memberSex, Payment[] presentValues)
    {
        var (sex, age) = SpouseOf(memberSex);
        var spouseOn = Follower(sex, age, selection: null);
        var single = new SingleLifeWeights(presentValues, age % 1);
        var joint = new JointLifeWeights(presentValues, MemberAge % 1, age % 1);
        return (scenario, member) =>
        {
            var spouse = spouseOn(scenario);
            return single.Value(spouse) - joint.Value(member, spouse);
        };
    }

    private (Sex Sex, double Age) SpouseOf(Sex member) =>
        (member.Other(), MemberAge + (member == Sex.Male ? -AgeDifference : AgeDifference));

    private Payment[] PresentValues(LegTerm term, double pension) =>
        [
            .. new Leg(term, pension / term.Frequency, Growth.Steady(new(Terms.Escalation)))
                .Payments()
                .Select(payment => payment with { Amount = payment.Amount * Terms.Interest.Discount(payment.Time) }),
        ];

    // Each life that it gives overwrites the one before.
    private Func<Scenario, ExactLife> Follower(Sex sex, double age, Selection? selection)
    {
        var younger = new double[Lifetime.Horizon + 1];
        var older = age % 1 > 0 ? new double[Lifetime.Horizon + 1] : younger;
        return scenario =>
        {
            Life.Survival(scenario, sex, (int)age, 0, 1, younger, selection);
            if (older != younger)
                Life.Survival(scenario, sex, (int)age + 1, 0, 1, older, selection);
            return new(younger, older, age % 1, younger.AsSpan().LastIndexOfAnyExcept(0.0) + 1);
        };
    }
}
