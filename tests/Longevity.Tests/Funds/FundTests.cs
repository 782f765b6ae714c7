using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Stresses;

namespace Longevity.Tests.Funds;

public class FundTests
{
    private static readonly Scenario Central = Given.LeeCarter.Central(2120);

    [Fact]
    public void The_reduced_portfolio_equals_a_plain_sum_over_members_on_any_path()
    {
        var random = new Random(3);
        Member[] members =
        [
            .. Enumerable
                .Range(0, 2_000)
                .Select(_ => new Member((Sex)random.Next(2), random.Next(30, 121), random.Next(50_000))
                {
                    StartAge = random.Next(55, 70),
                    Escalation = random.Next(3) * 0.015,
                    SpouseFraction = random.Next(3) * 0.3,
                    SpouseAge = random.Next(30, 121),
                    SpouseSex = (Sex)random.Next(2),
                }),
        ];
        var fund = new Fund(Fund.Merge(members), new(2013, 1, 1), YieldCurve.Flat(0.02));
        var value = fund.Value(Central);
        var reduced = fund.Reduce(Central, value.Liability);
        var path = Given.LeeCarter.Paths(RateWindow.Rectangle(30, new(2013, 2120))).Simulate(new(1, "lc", 0))!;

        Near.Relative(members.Sum(member => PlainValue(member, Central)), value.Liability, 1e-12);
        Near.Relative(value.Liability, value.CashFlows.Select((flow, t) => flow / Math.Pow(1.02, t)).Sum(), 1e-12);
        Assert.Equal(0, reduced.Offset / value.Liability, 1e-12);
        Near.Relative(members.Sum(member => PlainValue(member, path)), reduced.Value(path), 1e-12);
        Near.Relative(
            reduced.Value(path),
            reduced.Value(Given.LeeCarter.Paths(reduced.Window(Given.LeeCarter.Domain)).Simulate(new(1, "lc", 0))!),
            1e-12
        );
    }

    [Fact]
    public void The_standard_stress_counts_only_members_whose_liability_rises()
    {
        // The second member's own pension is far off, so a later death only delays the spouse's.
        Member[] members =
        [
            new(Sex.Male, 70, 1000),
            new(Sex.Male, 80, 1000)
            {
                StartAge = 110,
                SpouseFraction = 1,
                SpouseAge = 40,
            },
        ];
        var fund = new Fund(members, new(2013, 1, 1), YieldCurve.Flat(0.02));
        var stress = MortalityStress.Solvency2Longevity;
        var lighter = Central.Map((q, age, year) => 0.8 * q[age, year]);

        Assert.True(PlainValue(members[1], lighter) < PlainValue(members[1], Central));
        Near.Relative(
            PlainValue(members[0], lighter) - PlainValue(members[0], Central),
            stress.Capital(fund, Central, 2012, fund.Value(Central)),
            1e-12
        );
    }

    private static double PlainValue(Member member, Scenario rates)
    {
        double value = 0,
            alive = 1,
            spouseAlive = 1;
        for (var t = 0; t <= 90; t++)
        {
            var share =
                (member.Age + t >= member.StartAge ? alive : 0) + (member.SpouseFraction * spouseAlive * (1 - alive));
            value += member.Pension * share * Math.Pow((1 + member.Escalation) / 1.02, t);
            alive *= 1 - rates[member.Sex][Math.Min((int)member.Age + t, 120), 2013 + t];
            spouseAlive *= 1 - rates[member.SpouseSex][Math.Clamp((int)member.SpouseAge + t, 30, 120), 2013 + t];
        }

        return value;
    }
}
