using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;

namespace Longevity.Tests.Funds;

public class RealMemberTests
{
    private static readonly YieldCurve Curve = new([1, 10, 30], [0.01, 0.025, 0.03]);
    private static readonly Scenario Gompertz = Given.Rates(110, (age, _) => Math.Min(2e-5 * Math.Pow(1.1, age), 0.7));

    [Theory]
    [InlineData(1, 1, Timing.Advance)]
    [InlineData(8, 17, Timing.Arrears)]
    public void The_reduced_valuation_is_within_a_fiftieth_of_a_per_cent_of_a_plain_one(
        int month,
        int day,
        Timing timing
    )
    {
        var fund = new Fund(RandomMembers(10_000), new(2015, month, day), Curve, timing);
        var central = fund.CentralOn(Given.LeeCarter);
        var value = fund.Value(central);
        var reduced = fund.Reduce(central, value.Liability);
        var path = Given.LeeCarter.Paths(RateWindow.Rectangle(30, new(2012, 2120))).Simulate(new(1, "lc", 2))!;
        var plain = Plain(fund, central);
        var plainOnPath = Plain(fund, path);

        Near.Relative(plain, value.Liability, 0.0002);
        Near.Relative(plainOnPath, reduced.Value(path), 0.0002);
        Near.Relative(plainOnPath - plain, reduced.Value(path) - value.Liability, 0.005);
    }

    [Theory]
    [InlineData(Timing.Advance)]
    [InlineData(Timing.Arrears)]
    public void Without_improvements_each_member_is_valued_exactly(Timing timing)
    {
        var fund = new Fund(RandomMembers(300), new(2015, 5, 5), Curve, timing);
        Assert.All(fund.Members.Zip(fund.Value(Gompertz).ByMember), one =>
            Near.Relative(Plain(fund with { Members = [one.First] }, Gompertz), one.Second, 1e-10)
        );
    }

    [Fact]
    public void Survival_from_a_fractional_age_is_conditional_on_it_and_never_rises() =>
        Property.Holds(CsCheck.Gen.Double[30, 120.99], age =>
        {
            var fund = new Fund([new(Sex.Male, age, 1)], new(2015, 10, 1), Curve);
            var life = new SurvivalCurves(fund, fund.CentralOn(Given.LeeCarter)).Of(new(Sex.Male, (int)age, 1.3), age);
            var survival = Enumerable
                .Range(0, 12 * 95)
                .Select(month => life.At(month / 12, month % 12 / 12.0))
                .ToList();
            Assert.Equal(1, survival[0], 1e-14);
            Assert.Equal(0, survival[^1]);
            Assert.All(survival.Zip(survival.Skip(1)), pair => Assert.InRange(pair.Second, 0, pair.First + 1e-15));
        });

    [Theory]
    [InlineData(Timing.Advance)]
    [InlineData(Timing.Arrears)]
    public void Random_lifetimes_average_to_the_expected_value(Timing timing)
    {
        var fund = new Fund(RandomMembers(200), new(2015, 5, 5), Curve, timing);
        var sample = Draw(fund, Gompertz);
        Assert.Equal(
            fund.Value(Gompertz).Liability,
            sample.Mean,
            3.5 * sample.StandardDeviation / Math.Sqrt(sample.Count)
        );
    }

    [Fact]
    public void Random_lifetimes_have_the_geometric_variance_and_duration_its_closed_form()
    {
        // At q = 0.2 and no interest a pension is paid 1/q times on average, with variance (1 − q)/q² and duration (1 −
        // q)/q.
        var fund = new Fund(
            [.. Enumerable.Repeat(new Member(Sex.Male, 20, 1), 25)],
            new(2015, 1, 1),
            YieldCurve.Flat(0)
        );
        var rates = Given.Rates(150, (_, _) => 0.2);
        Near.Relative(Math.Sqrt(25 * 0.8 / 0.04), Draw(fund, rates).StandardDeviation, 0.03);
        Assert.Equal(4, fund.Value(rates).Duration, 1e-8);

        // With no interest, one more year of life costs one more year of pensions.
        var expectancy = new MeanExpectancy(fund, rates);
        expectancy.Add(fund.Members);
        var factor = expectancy.FactorForOneMoreYear() ?? 0;
        Assert.Equal(5 / 6.0, factor, 1e-8);
        Assert.Equal(
            25,
            fund.Value(rates.Map((q, age, year) => factor * q[age, year])).Liability - fund.Value(rates).Liability,
            1e-6
        );
    }

    [Fact]
    public void A_curve_has_constant_forward_rates_between_and_beyond_its_maturities()
    {
        Assert.Equal(Math.Pow(1.025, -10), Curve.Discount(10), 1e-15);
        Assert.Equal(Math.Pow(1.01, -0.5), Curve.Discount(0.5), 1e-15);
        Assert.Equal(Math.Sqrt(Curve.Discount(10) * Curve.Discount(30)), Curve.Discount(20), 1e-15);
        Assert.Equal(Curve.Discount(30) / Curve.Discount(10), Curve.Discount(50) / Curve.Discount(30), 1e-14);
    }

    private static Sample Draw(Fund fund, Scenario rates)
    {
        var paths = new FixedPaths(rates.Map((q, age, year) => q[age, year]));
        var valuer = new RandomLifetimes(fund, "f").Valuer();
        return new([.. Enumerable.Range(0, 10_000).Select(path => valuer(paths.Simulate(new(1, "b", path))!))]);
    }

    private static Member[] RandomMembers(int count)
    {
        var random = new Random(8);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => 40 + (60 * random.NextDouble()))
                .Select(age => new Member((Sex)random.Next(2), age, random.Next(1_000, 50_000))
                {
                    StartAge = random.Next(60, 68),
                    Escalation = random.Next(3) * 0.015,
                    Frequency = random.GetItems([12, 12, 12, 4, 1], 1)[0],
                    Guarantee = random.Next(3) * 10 * random.NextDouble(),
                    Rating = 0.6 + (1.4 * random.NextDouble()),
                    SpouseFraction = random.Next(3) * 0.3,
                    SpouseAge = age - 8 + (14 * random.NextDouble()),
                    SpouseSex = (Sex)random.Next(2),
                }),
        ];
    }

    // Payment by payment. Each year of age takes the rates of the calendar years that it spans, with deaths uniform
    // inside it.
    private static double Plain(Fund fund, Scenario rates)
    {
        var now = fund.Date.Year + ((fund.Date.DayOfYear - 1) / 365.0);
        double[] discounts = [.. Enumerable.Range(0, 12 * 100).Select(month => fund.Interest.Discount(month / 12.0))];
        return fund.Members.Sum(member =>
        {
            var alive = Survival(member.Sex, member.Age, member.Rating);
            var spouseAlive = Survival(member.SpouseSex, member.SpouseAge, 1);
            var value = 0.0;
            var started = (double?)null;
            for (var period = 0; period < 95 * member.Frequency; period++)
            {
                var begins = (double)period / member.Frequency;
                var month = (period + (fund.Timing == Timing.Arrears ? 1 : 0)) * 12 / member.Frequency;
                started ??= member.Age + begins >= member.StartAge ? begins : null;
                var own =
                    started is not { } start ? 0
                    : begins < start + member.Guarantee - 1e-9 ? alive(start)
                    : alive(month / 12.0);
                var share = own + (member.SpouseFraction * spouseAlive(month / 12.0) * (1 - alive(month / 12.0)));
                value +=
                    member.Pension
                    / member.Frequency
                    * Math.Pow(1 + member.Escalation, period / member.Frequency)
                    * share
                    * discounts[month];
            }

            return value;
        });

        Func<double, double> Survival(Sex sex, double age, double rating)
        {
            var q = rates[sex];
            var lives = new double[220];
            lives[(int)age] = 1;
            for (var x = (int)age; x < q.Ages.Last; x++)
            {
                var birthday = now + x - age;
                lives[x + 1] =
                    lives[x]
                    * (
                        1
                        - Math.Min(rating * double.Lerp(q[x, (int)birthday], q[x, (int)birthday + 1], birthday % 1), 1)
                    );
            }

            return years => At(age + years) / At(age);

            double At(double exact) => double.Lerp(lives[(int)exact], lives[(int)exact + 1], exact % 1);
        }
    }
}
