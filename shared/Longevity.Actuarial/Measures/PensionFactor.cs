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

    private (Sex Sex, double Weight)[] Sexes =>
        MaleShare is { } men ? [(Sex.Male, men), (Sex.Female, 1 - men)] : [(Life.Sex, 1)];

    internal override RateWindow Window(BasisDomain domain)
    {
        var members = Sexes.Select(one => (one.Sex, Age: Life.Age + Fraction));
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
        var whileAlive = PresentValues(paid with { First = guaranteeEnd }, 1);
        var toSpouse = SpouseFraction > 0 ? PresentValues(paid with { First = 0 }, SpouseFraction) : [];
        return scenario => Sexes.Sum(one => one.Weight * ValueFor(one.Sex, scenario));

        double ValueFor(Sex sex, Scenario scenario)
        {
            var member = Exact(scenario, sex, Life.Age + Fraction, Life.Selection);
            var value = certain * member.At(Terms.Deferral, 0);
            foreach (var (year, shareOfYear, amount) in whileAlive)
                value += amount * member.At(year, shareOfYear);
            if (toSpouse.Length == 0)
                return value;
            var (spouseSex, spouseAge) = SpouseOf(sex);
            var spouse = Exact(scenario, spouseSex, spouseAge, selection: null);
            foreach (var (year, shareOfYear, amount) in toSpouse)
                value += amount * spouse.At(year, shareOfYear) * (1 - member.At(year, shareOfYear));
            return value;
        }
    }

    private (Sex Sex, double Age) SpouseOf(Sex member) =>
        (member.Other(), Life.Age + Fraction + (member == Sex.Male ? -AgeDifference : AgeDifference));

    private Payment[] PresentValues(LegTerm term, double pension) =>
        [
            .. new Leg(term, pension / term.Frequency, Growth.Steady(new(Terms.Escalation)))
                .Payments()
                .Select(payment => payment with { Amount = payment.Amount * Terms.Interest.Discount(payment.Time) }),
        ];

    private ExactLife Exact(Scenario scenario, Sex sex, double age, Selection? selection)
    {
        var younger = new double[Lifetime.Horizon + 1];
        var older = age % 1 > 0 ? new double[Lifetime.Horizon + 1] : younger;
        Life.Survival(scenario, sex, (int)age, 0, 1, younger, selection);
        if (older != younger)
            Life.Survival(scenario, sex, (int)age + 1, 0, 1, older, selection);
        return new(younger, older, age % 1, Array.FindLastIndex(younger, alive => alive > 0) + 1);
    }
}
