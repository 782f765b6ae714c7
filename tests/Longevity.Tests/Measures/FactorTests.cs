using Longevity.Actuarial;
using Longevity.Actuarial.Measures;
using Longevity.Tests.Funds;

namespace Longevity.Tests.Measures;

public class FactorTests
{
    [Fact]
    public async Task A_book_of_unisex_factors_by_month_is_the_plain_sum()
    {
        using var workspace = new Workspace();
        workspace.Write(
            "q.csv",
            string.Join(
                '\n',
                Enumerable
                    .Range(40, 71)
                    .Select(age => $"{age},{Q(age, 1):R},{Q(age, 0.7):R}")
                    .Prepend("age,male,female")
            )
        );
        var results = await workspace.Results(
            """
            bases: { t: { model: table, file: q.csv, year: 2020 } }
            annuities:
              f: { basis: t, sex: unisex, male_share: 60%, age: 64.5, ages: 60-61, age_steps: 12, year: 2020, interest: 3%, frequency: 12,
                   timing: arrears, escalation: 2%, deferral: 2, guarantee: 5, spouse: { fraction: 50%, age_difference: 3 } }
            """
        );
        var factor = results.Annuities["f"];
        Assert.Equal(("unisex", 64.5, 24), (factor.Sex, factor.Age, factor.Grid!.Count));
        Near.Relative(Unisex(64.5), factor.Value, 1e-11);
        Near.Each(
            Enumerable.Range(0, 24).Select(month => Unisex(60 + (month / 12.0))),
            factor.Grid.Values.Select(byYear => byYear[2020].Value),
            1e-10
        );
        Assert.Contains(
            "60.0833",
            File.ReadAllText(Directory.GetFiles(workspace["out"], "factors.csv", SearchOption.AllDirectories).Single())
        );

        static double Unisex(double age) =>
            (0.6 * Plain(Survival(age, 1), Survival(age - 3, 0.7)))
            + (0.4 * Plain(Survival(age, 0.7), Survival(age + 3, 1)));

        static double Plain(Func<double, double> alive, Func<double, double> spouse) =>
            Enumerable
                .Range(0, 12 * 70)
                .Sum(month =>
                {
                    var paidAt = (month + 1) / 12.0;
                    var own = month < 24 ? 0 : alive(month < 84 ? 2 : paidAt);
                    return Math.Pow(1.02, month / 12)
                        / 12
                        * (own + (0.5 * spouse(paidAt) * (1 - alive(paidAt))))
                        / Math.Pow(1.03, paidAt);
                });
    }

    [Theory]
    [InlineData(12, Timing.Advance)]
    [InlineData(4, Timing.Arrears)]
    [InlineData(1, Timing.Arrears)]
    public void A_conversion_rate_at_any_frequency_is_the_plain_sum_for_a_family(int frequency, Timing timing)
    {
        var rate = new ConversionRate(
            new(Sex.Male, 65, 2020),
            YieldCurve.Flat(0.03),
            new FamilyAtRetirement(0.8, -3, 0.5, 15)
        )
        {
            Frequency = frequency,
            Timing = timing,
            SpouseFraction = 0.6,
            ChildFraction = 0.1,
            OrphanFraction = 0.2,
        };
        var (alive, spouse) = (Survival(65, 1), Survival(62, 1));
        var value = Enumerable
            .Range(0, 60 * frequency)
            .Sum(period =>
            {
                var time = (period + (timing == Timing.Arrears ? 1.0 : 0)) / frequency;
                var children = period < 10 * frequency ? 0.5 * ((0.1 * alive(time)) + (0.2 * (1 - alive(time)))) : 0;
                return (alive(time) + children + (0.48 * spouse(time) * (1 - alive(time))))
                    / frequency
                    / Math.Pow(1.03, time);
            });
        Near.Relative(1 / value, rate.Value(Given.Rates(110, (age, _) => Q(age, 1))), 1e-11);
    }

    private static double Q(int age, double factor) => age >= 110 ? 1 : factor * RuledScheme.Q(age);

    private static Func<double, double> Survival(double age, double factor)
    {
        return years => Lives(age + years) / Lives(age);

        double Lives(double exact) =>
            Enumerable
                .Range(0, (int)exact)
                .Aggregate(1 - (exact % 1 * Q((int)exact, factor)), (lives, x) => lives * (1 - Q(x, factor)));
    }
}
