using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Stresses;

namespace Longevity.Tests.Release;

/// <summary>The library refuses a wrong argument by its name.</summary>
public class ArgumentTests
{
    private static readonly Member Man = new(Sex.Male, 70, 1000);
    private static readonly YieldCurve Flat = YieldCurve.Flat(0.03);
    private static readonly Annuity Pension = new(new(Sex.Male, 65, 2020), Flat);

    private static readonly Dictionary<string, Func<object>> Faults = new()
    {
        ["Members[1].SpouseAge must be given"] = () => FundOf(Man with { SpouseFraction = 0.5 }),
        ["Members[1].Age must be from"] = () => FundOf(Man with { Age = double.NaN }),
        ["Members[1].Pension"] = () => FundOf(Man with { Pension = double.PositiveInfinity }),
        ["Members[1].Frequency"] = () => FundOf(default),
        ["Members[1].Age must be among"] = () => FundOf(Man with { Age = 111 }).Value(Given.Rates(110, (_, _) => 0.1)),
        ["Members[1].SpouseAge must be among"] = () =>
            FundOf(Man with { SpouseFraction = 0.5, SpouseAge = 115 }).Value(Given.Rates(110, (_, _) => 0.1)),
        ["Rating is -1"] = () => Man with { Rating = -1 },
        ["Members[1].Frequency must be a divisor"] = () => FundOf(Man with { Frequency = 5 }),
        ["Guarantee is -2"] = () => Man with { Guarantee = -2 },
        ["Maturities[1] is 2"] = () => new YieldCurve([5, 2], [0.01, 0.02]),
        ["Maturities[0] is 0"] = () => new YieldCurve([0, 2], [0.01, 0.02]),
        ["Maturities[0] is -1"] = () => Flat with { Maturities = [-1] },
        ["length of SpotRates"] = () => new YieldCurve([1, 2], [0.01]),
        ["SpotRates is -1"] = () => YieldCurve.Flat(-1),
        ["Age is -3"] = () => new Life(Sex.Male, -3, 2020),
        ["Deferral is -1"] = () => Pension with { Deferral = -1 },
        ["Escalation is NaN"] = () => Pension with { Escalation = double.NaN },
        ["QFactor is -0.2"] = () => new MortalityStress { QFactor = -0.2 },
        ["length of Values"] = () => new AgeYearGrid(new(60, 61), new(2020, 2020), [0.1]),
    };

    public static TheoryData<string> Messages => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_wrong_argument_is_named(string message) =>
        Near.Says(Assert.Throws<UnsuitableInputException>(Faults[message]).Message, message);

    private static Fund FundOf(Member second) => new([Man, second], new(2020, 1, 1), Flat);
}
