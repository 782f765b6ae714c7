using CsCheck;
using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;

namespace Longevity.Tests.Measures;

public class AnnuityTests
{
    private const double Q = 0.04,
        Rate = 0.03;
    private static readonly Scenario Constant = Given.Rates(150, (_, _) => Q);
    private static readonly Annuity Plain = new(new(Sex.Male, 60, 2020), YieldCurve.Flat(Rate)) { Term = 20 };
    private static readonly Gen<Scenario> AnyRates = Gen.Double[0, 1]
        .Array[111]
        .Select(q => Given.Rates(110, (age, year) => q[age] * q[year % 100]));

    [Theory]
    [InlineData(Timing.Advance, 0, 0)]
    [InlineData(Timing.Arrears, 0, 0)]
    [InlineData(Timing.Advance, 7, 0.02)]
    [InlineData(Timing.Arrears, 7, -0.01)]
    public void At_constant_mortality_it_is_a_geometric_series(Timing timing, int deferral, double escalation)
    {
        var ratio = (1 - Q) * (1 + escalation) / (1 + Rate);
        var expected =
            Math.Pow(ratio, deferral)
            * (1 - Math.Pow(ratio, 20))
            / (1 - ratio)
            * (timing == Timing.Arrears ? (1 - Q) / (1 + Rate) : 1);
        Assert.Equal(
            expected,
            (Plain with { Timing = timing, Deferral = deferral, Escalation = escalation }).Value(Constant),
            1e-12
        );
    }

    [Fact]
    public void Monthly_values_follow_the_textbook_formulas()
    {
        var yearly = Plain.Value(Constant);
        var endowment = Math.Pow((1 - Q) / (1 + Rate), 20);
        var im = 12 * (Math.Pow(1 + Rate, 1 / 12.0) - 1);
        var dm = 12 * (1 - Math.Pow(1 + Rate, -1 / 12.0));
        var alpha = Rate * Rate / (1 + Rate) / (im * dm);
        var beta = (Rate - im) / (im * dm);
        var monthly = Plain with { Frequency = 12 };

        Assert.Equal((alpha * yearly) - (beta * (1 - endowment)), monthly.Value(Constant), 1e-10);
        Assert.Equal(
            yearly - (11 / 24.0 * (1 - endowment)),
            (monthly with { WithinYear = WithinYear.Woolhouse }).Value(Constant),
            1e-12
        );
        Assert.Equal(
            (1 - endowment) / 12 / (1 - Math.Pow((1 - Q) / (1 + Rate), 1 / 12.0)),
            (monthly with { WithinYear = WithinYear.ConstantForce }).Value(Constant),
            1e-10
        );
    }

    [Theory]
    [InlineData(WithinYear.Udd)]
    [InlineData(WithinYear.ConstantForce)]
    [InlineData(WithinYear.Woolhouse)]
    public void Arrears_lose_the_first_instalment(WithinYear method)
    {
        var due = Plain with { Term = null, Frequency = 4, WithinYear = method };
        Assert.Equal(due.Value(Constant) - 0.25, (due with { Timing = Timing.Arrears }).Value(Constant), 1e-12);
    }

    [Fact]
    public void Under_de_Moivre_life_expectancy_is_half_the_years_left() =>
        Assert.Equal(
            17.5,
            new LifeExpectancy(new(Sex.Female, 65, 2020)).Value(Given.Rates(99, (age, _) => 1.0 / (100 - age))),
            1e-12
        );

    [Fact]
    public void A_cohort_reads_the_diagonal_and_a_period_table_one_year()
    {
        var rates = Given.Rates(62, (_, year) => year == 2020 ? 0.1 : 0.5);
        Assert.Equal(0.5 + 0.9 + 0.45, new LifeExpectancy(new(Sex.Male, 60, 2020)).Value(rates), 1e-15);
        Assert.Equal(
            0.5 + 0.9 + 0.81,
            new LifeExpectancy(new(Sex.Male, 60, 2020, TableKind.Period)).Value(rates),
            1e-15
        );
    }

    [Fact]
    public void Survival_never_rises() => Property.Holds(Gen.Select(AnyRates, Gen.Int[0, 110]), sample =>
        {
            var survival = new double[130];
            new Life(Sex.Male, sample.Item2, 2020).Survival(sample.Item1, survival);
            Assert.Equal((1, 0), (survival[0], survival[^1]));
            Assert.Equal(survival.OrderDescending(), survival);
        });

    [Fact]
    public void A_deferred_annuity_is_never_negative_and_completes_the_temporary_one() =>
        Property.Holds(
            Gen.Select(AnyRates, Gen.Int[0, 110], Gen.Int[1, 120], Gen.Enum<WithinYear>(), Gen.Int[1, 12]),
            sample =>
            {
                var (rates, age, years, method, frequency) = sample;
                var forLife = new Annuity(new(Sex.Female, age, 2020), YieldCurve.Flat(Rate))
                {
                    WithinYear = method,
                    Frequency = frequency,
                };
                var deferred = (forLife with { Deferral = years }).Value(rates);
                Assert.True(deferred >= 0);
                Assert.Equal(forLife.Value(rates), deferred + (forLife with { Term = years }).Value(rates), 1e-11);
            }
        );

    [Fact]
    public void Last_survivor_is_single_plus_single_less_joint_up_to_the_last_age() =>
        Property.Holds(Gen.Select(AnyRates, Gen.Int[50, 110], Gen.Int[50, 110]), sample =>
        {
            var (rates, x, y) = sample;
            Life member = new(Sex.Male, x, 2020),
                spouse = new(Sex.Female, y, 2020);
            double[] one = new double[70],
                other = new double[70];
            member.Survival(rates, one);
            spouse.Survival(rates, other);
            var joint = Enumerable.Range(0, 70).Sum(t => one[t] * other[t] / Math.Pow(1 + Rate, t));
            var fund = new Fund(
                [new(Sex.Male, x, 1) { SpouseFraction = 1, SpouseAge = y }],
                new(2020, 1, 1),
                YieldCurve.Flat(Rate)
            );
            Assert.Equal(
                new Annuity(member, fund.Interest).Value(rates)
                    + new Annuity(spouse, fund.Interest).Value(rates)
                    - joint,
                fund.Value(rates).Liability,
                1e-11
            );
        });
}
