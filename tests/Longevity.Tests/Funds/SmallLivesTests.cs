using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;

namespace Longevity.Tests.Funds;

public sealed class SmallLivesTests
{
    [Fact]
    public async Task A_large_fund_with_one_huge_pension_has_the_mean_and_variance_of_its_closed_form()
    {
        using var workspace = new Workspace();
        var rows = Enumerable.Range(0, 6000).Select(i => $"M,{60 + (i % 20)},{(i == 0 ? 80_000 : 1000)}");
        workspace.Write("m.csv", string.Join('\n', rows.Prepend("sex,age,pension")));
        workspace.Write("t.csv", Records.Schemes.Table);
        var results = await workspace.Results(
            """
            simulation: { paths: 20000 }
            bases: { t: { model: table, file: t.csv, year: 2013 } }
            valuations: { v: { members: m.csv, date: 2013-01-01, interest: 2%, bases: [t], random_lifetimes: true } }
            """
        );
        var fund = results.Valuations["v"].Bases["t"];
        var deviation = fund.LifetimeStandardDeviation!.Value;
        Assert.Equal(fund.BestEstimate, fund.Simulated!.Mean, 3.5 * deviation / Math.Sqrt(20_000));
        Near.Relative(deviation, fund.Simulated.StandardDeviation, 0.02);

        // The huge pension can end at once but cannot last for ever, and a normal sum would not show that.
        var quantiles = fund.Simulated.Quantiles;
        Assert.True(fund.BestEstimate - quantiles["0.005"] > 1.05 * (quantiles["0.995"] - fund.BestEstimate));
    }

    // Under one death is expected among them all, so the sum is far from normal: no path can pay more than if none die.
    [Fact]
    public void Many_lives_of_which_few_die_are_all_drawn_and_as_many_pensioners_are_not()
    {
        var rates = Given.Rates(110, (age, _) => Math.Min(1e-5 * Math.Exp(0.1 * age), 0.9));
        Assert.Equal(3_000, Drawn(new(Sex.Male, 20, 10_000) { EndAge = 25 }));
        Assert.Equal(0, Drawn(new(Sex.Male, 70, 10_000)));

        int Drawn(Member member)
        {
            var members = Enumerable.Repeat(member, 3_000).ToArray();
            var ratings = new RatingNodes();
            ratings.Count(members);
            return SmallLives.Split(new(members, new(2020, 1, 1), YieldCurve.Flat(0.02)), rates, ratings).Drawn.Length;
        }
    }
}
