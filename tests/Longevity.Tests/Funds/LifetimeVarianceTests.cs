using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;

namespace Longevity.Tests.Funds;

public class LifetimeVarianceTests
{
    private static readonly Scenario Constant = Given.Rates(150, (_, _) => 0.2);

    [Fact]
    public void At_constant_mortality_it_is_the_geometric_variance_and_merged_people_die_apart()
    {
        // With no interest, K + 1 payments have the variance p / q².
        Member[] members = [new(Sex.Male, 20, 3), new(Sex.Male, 20, 4), new(Sex.Male, 20, 12)];
        var expected = Math.Sqrt(0.8 / (0.2 * 0.2)) * 13;
        var merged = Fund.Merge(members);
        Assert.Single(merged);
        Assert.All([members, merged], some =>
            Near.Relative(expected, Deviation(new(some, new(2020, 1, 1), YieldCurve.Flat(0)), Constant), 1e-9)
        );
    }

    [Theory]
    [InlineData(Timing.Advance)]
    [InlineData(Timing.Arrears)]
    public void For_a_couple_it_is_a_plain_sum_over_both_years_of_death(Timing timing)
    {
        var rates = Given.Rates(110, (age, _) => Math.Min(2e-5 * Math.Exp(0.1 * age), 0.9));
        var member = new Member(Sex.Male, 60, 100)
        {
            StartAge = 63,
            Guarantee = 5,
            Escalation = 0.01,
            SpouseFraction = 0.6,
            SpouseAge = 55,
            IsSpouseAssumed = true,
        };
        var fund = new Fund([member], new(2020, 1, 1), YieldCurve.Flat(0.03), timing) { Married = 0.7 };
        var late = timing == Timing.Arrears ? 1 : 0;

        double mean = 0,
            square = 0,
            third = 0;
        var liability = fund.Value(rates).Liability;
        foreach (var (own, ownChance) in Deaths(60))
        {
            foreach (
                var (spouse, spouseChance) in Deaths(55)
                    .Select(death => (death.Year, 0.7 * death.Chance))
                    .Append((-1, 0.3))
            )
            {
                var value = Enumerable
                    .Range(0, 60)
                    .Sum(t => Payment(t, own, spouse) * Math.Pow(1.01, t) / Math.Pow(1.03, t + late));
                mean += ownChance * spouseChance * value;
                square += ownChance * spouseChance * value * value;
                third += ownChance * spouseChance * Math.Pow(value - liability, 3);
            }
        }

        Near.Relative(mean, liability, 1e-9);
        Near.Relative(third, new LifetimeVariance(fund, rates).Moments(Person.In([member]).Single()).Third, 1e-9);
        Near.Relative(Math.Sqrt(square - (mean * mean)), Deviation(fund, rates), 1e-9);

        // Each life sees the anniversaries up to its year of death.
        double Payment(int t, int own, int spouse)
        {
            var isPaid = t >= 3 && (t < 8 ? own >= 3 : own >= t + late);
            return (isPaid ? 100 : 0) + (own < t + late && spouse >= t + late ? 60 : 0);
        }

        IEnumerable<(int Year, double Chance)> Deaths(int age)
        {
            var alive = 1.0;
            for (var t = 0; age + t <= 110; t++)
            {
                yield return (t, alive * rates[Sex.Male][age + t, 2020]);
                alive *= 1 - rates[Sex.Male][age + t, 2020];
            }
        }
    }

    [Fact]
    public async Task For_the_sample_extract_it_is_that_of_drawn_lifetimes_and_the_report_says_what_its_range_leaves_out()
    {
        using var workspace = new Workspace();
        workspace.Write("members.csv", string.Join('\n', File.ReadAllLines(workspace["members.csv"]).Take(400)));
        var study = File.ReadAllText(workspace.Sample(8000)).Replace("[standard, danish, one-year]", "[standard]");
        var without = (await workspace.Results(study)).Valuations["fund"].Bases["lc"];
        Near.Says(File.ReadAllText(workspace["out/report.html"]), "That range leaves out idiosyncratic risk");

        var drawn = (await workspace.Results(study.Replace("risk_margin: true", "random_lifetimes: true")))
            .Valuations["fund"]
            .Bases["lc"]
            .Simulated!;
        Near.Says(File.ReadAllText(workspace["out/report.html"]), "That range includes idiosyncratic risk");
        Near.Relative(
            drawn.StandardDeviation,
            double.Hypot(without.Simulated!.StandardDeviation, without.LifetimeStandardDeviation!.Value),
            0.025
        );
        var top = drawn.Levels()[^1];
        Near.Relative(
            drawn.Quantiles[top.Text] - without.BestEstimate,
            without.WithLifetimes(top)!.Value - without.BestEstimate,
            0.1
        );
    }

    private static double Deviation(Fund fund, Scenario rates) =>
        new LifetimeVariance(fund, rates).Add(fund.Members).StandardDeviation;
}
