using CsCheck;
using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.Payments;

/// <summary>Every kernel that reads legs, on benefits whose rises fall in any month.</summary>
public class LegTests
{
    private static readonly Scenario Rates = Given.Rates(110, (age, _) => Q(age));
    private static readonly InflationIndex Index = new(new([1, 3, 10], [0.06, 0.04, 0.03]), Cap: 0.05);
    private static readonly YieldCurve Interest = new([1, 20], [0.01, 0.035]);

    private static readonly Gen<Member> Benefits =
        from age in Gen.Int[40, 95]
        from deferment in Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 14])
        from years in Gen.OneOf(Gen.Const(0.0), Gen.Double[0.5, 30])
        from guarantee in Gen.OneOf(0, 0.6, 5)
        from frequency in Gen.OneOf(1, 2, 3, 4, 6, 12)
        from riseMonth in Gen.Int[0, 12]
        from inPayment in Gen.OneOf<Rise>(new Rise(0.02), new Rise(0, 1))
        from inDeferment in Gen.OneOf<Rise?>(null, new Rise(0.045), new Rise(0, 1))
        from spouse in Gen.OneOf(0, 0.5)
        from lumpSum in Gen.OneOf(0.0, 3_000)
        select new Member(Sex.Male, age, 1_000)
        {
            StartAge = deferment > 0 ? age + deferment : 0,
            EndAge = years > 0 ? age + years : 0,
            Guarantee = guarantee,
            Frequency = frequency,
            RiseMonth = (byte)riseMonth,
            InPayment = inPayment,
            InDeferment = deferment > 0 ? inDeferment : null,
            SpouseFraction = spouse,
            SpouseAge = age - 3,
            LumpSum = lumpSum,
        };

    private static readonly Gen<Fund> Funds = Gen.Select(Benefits, Gen.Enum<Timing>(), (benefit, timing) =>
        FundOf(timing, benefit)
    );

    [Fact]
    public void The_exact_value_and_cash_flows_are_the_sum_of_each_payment() => Property.Holds(Funds, fund =>
        {
            var payments = PlainPayments(fund.Members[0], fund.Timing).ToList();
            var value = fund.Value(Rates);
            Assert.Equal(payments.Sum(one => one.Amount * Interest.Discount(one.Time)), value.Liability, 1e-7);
            Assert.All(value.CashFlows, (flow, year) =>
                Assert.Equal(payments.Where(one => one.Year == year).Sum(one => one.Amount), flow, 1e-7)
            );
        });

    // Between anniversaries the survival of two lives is not linear, so only one life is reduced exactly.
    [Fact]
    public void The_reduction_of_one_life_is_exact() =>
        Property.Holds(Funds.Where(fund => !fund.Members[0].HasSpouse), fund =>
            Assert.Equal(0, fund.Reduce(Rates, fund.Value(Rates).Liability).Offset, 1e-7)
        );

    [Fact]
    public void A_paths_payments_under_other_inflation_and_interest_give_the_fund_reduced_on_those() =>
        Property.Holds(
            Gen.Select(Benefits.Array[1, 4], Gen.Enum<Timing>(), Gen.Double[0, 0.9]),
            sample =>
            {
                var (benefits, timing, fraction) = sample;
                var fund = FundOf(
                    timing,
                    [.. benefits.Select(benefit => benefit with { Age = benefit.Age + fraction })]
                );
                var other = fund with { Indices = [new(YieldCurve.Flat(0.01))], Interest = YieldCurve.Flat(0.05) };
                var path = Given.Rates(110, (age, year) => Q(age) * Math.Pow(0.98, year - 2000));

                var reduced = new FundPayments(fund, Rates, new RatingNodes().Count(fund.Members)).Add(fund.Members);
                var expected = (other.Reduce(Rates, 0) with { Offset = 0 }).Value(path);
                Assert.Equal(expected, reduced.On(path, other.Indices).PresentValue(other.Interest), 1e-7);
            },
            count: 60
        );

    [Theory]
    [InlineData(Timing.Advance)]
    [InlineData(Timing.Arrears)]
    public void Drawn_lifetimes_average_the_exact_value_of_the_whole_and_of_a_cover(Timing timing)
    {
        var random = new PCG(1, 7);
        var fund = FundOf(timing, [.. Enumerable.Range(0, 30).Select(_ => Benefits.Generate(random, null, out var _))]);
        var cover = new Cover([], [], Years: 8);
        var draws = new RandomLifetimes(fund, "f") { Covers = new() { ["c"] = cover } }.Draws();
        var paths = Enumerable
            .Range(0, 20_000)
            .Select(path => (Whole: draws.Value(Seeded(path)), Covered: draws.Covered[0]))
            .ToList();

        AssertMean(fund.Value(Rates).Liability, paths.Select(path => path.Whole));
        var covered = fund
            .Members.SelectMany(benefit => PlainPayments(benefit, timing))
            .Where(payment => payment.Year < 8);
        var expected = covered.Sum(payment => payment.Amount * Interest.Discount(payment.Time));
        AssertMean(expected, paths.Select(path => path.Covered));
        Near.Relative(expected, fund.Only(new Portion(cover)).Value(Rates).Liability, 1e-12);

        static void AssertMean(double expected, IEnumerable<double> values) =>
            Assert.Equal(expected, values.Mean(), 3.5 * values.StandardDeviation() / Math.Sqrt(20_000));
    }

    private static double Q(int age) => Math.Min(2e-5 * Math.Exp(0.098 * age), 0.9);

    private static Scenario Seeded(int path)
    {
        Rates.Seed = new PathSeed(1, "", path);
        return Rates;
    }

    private static Fund FundOf(Timing timing, params Member[] benefits) =>
        new(benefits, new(2020, 1, 1), Interest, timing) { Indices = [Index] };

    // Rise j falls at s/12 + j − 1 years, and applies to the periods that begin then or later. It is by the revaluation if
    // it falls no later than the start.
    private static IEnumerable<(int Year, double Time, double Amount)> PlainPayments(Member benefit, Timing timing)
    {
        var months = Enumerable
            .Range(0, 90 * benefit.Frequency)
            .Select(period => period * 12 / benefit.Frequency)
            .ToList();
        var start = months.First(month =>
            benefit.Age + (month / 12.0) >= benefit.StartAge - (1e-6 / benefit.Frequency)
        );
        foreach (var month in months)
        {
            var level = 1.0;
            for (var j = 1; benefit.RiseMonth + (12 * (j - 1)) is var falls && falls <= month; j++)
            {
                var rise = falls <= start ? benefit.InDeferment ?? benefit.InPayment : benefit.InPayment;
                level *= 1 + (rise.Index > 0 ? Index.Rises(j + 1)[j] : rise.Rate);
            }

            var begins = month / 12.0;
            var reached = Alive(benefit.Age, start / 12.0);
            if (month == start)
                yield return (month / 12, begins, benefit.LumpSum * level * reached);
            if (benefit.EndAge > 0 && benefit.Age + begins >= benefit.EndAge - (1e-6 / benefit.Frequency))
                continue;
            var due = begins + (timing == Timing.Arrears ? 1.0 / benefit.Frequency : 0);
            var member =
                month < start ? 0
                : month - start < (12 * benefit.Guarantee) - 1e-9 ? reached
                : Alive(benefit.Age, due);
            var spouse = benefit.SpouseFraction * Alive(benefit.SpouseAge, due) * (1 - Alive(benefit.Age, due));
            yield return (month / 12, due, benefit.Pension / benefit.Frequency * level * (member + spouse));
        }
    }

    // From a whole age, with deaths uniform in each year.
    private static double Alive(double age, double years)
    {
        var alive = 1.0;
        for (var year = 0; year < years; year++)
            alive *= 1 - (Math.Min(years - year, 1) * (age + year >= 110 ? 1 : Q((int)age + year)));
        return alive;
    }
}
