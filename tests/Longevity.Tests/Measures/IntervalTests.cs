using Longevity.Actuarial;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Models;

namespace Longevity.Tests.Measures;

public sealed class IntervalTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public void The_score_is_the_width_and_twenty_times_a_miss_at_ninety_per_cent() =>
        Assert.Equivalent(
            new IntervalScore(2, 2, -1, 0.5, 4, 14),
            IntervalScore.Of([new(1, 10, 8, 12, 9), new(2, 10, 8, 12, 13)], 0.9) is var score
                ? score with
                {
                    Score = Math.Round(score.Score, 9),
                }
                : null
        );

    [Fact]
    public async Task True_rates_hold_a_small_populations_outcomes_only_because_its_chance_is_allowed_for()
    {
        var data = Given.Deaths(new(60, 95), new(1900, 2200), 300, seed: 3, (age, _) => M(age));
        var rows = WeightedData
            .Of(data)
            .Cells()
            .Select(cell => $"{cell.Year},{cell.Age},M,{data.Deaths[cell.Age, cell.Year]},300");
        workspace.Write("p.csv", string.Join('\n', rows.Prepend("year,age,sex,deaths,exposure")));
        workspace.Write(
            "t.csv",
            "age,q\n" + string.Concat(new AgeRange(60, 115).Each().Select(age => $"{age},{1 - Math.Exp(-M(age))}\n"))
        );
        workspace.Write("one.csv", "id,sex,age,pension\n1,M,65,1");
        var results = await workspace.Results(
            """
            populations: { p: { file: p.csv } }
            bases:
              a: &truth { model: table, male: t.csv, year: 1900, history_until: 1900 }
              b: *truth
              certain: { model: average, of: [a, b] }
            backtests: { past: { bases: [certain], population: p, paths: 300 } }
            valuations: { v: { members: one.csv, date: 2000-01-01, interest: 0%, bases: [a] } }
            life_expectancies: { e: { basis: a, sex: male, age: 65, year: 2000 } }
            """
        );
        var judged = results.Backtests["past"].Intervals!["certain"];
        var years = judged.LifeExpectancy["male"].All;
        Assert.Equal(300, years.Forecasts);
        Assert.InRange(years.Covered, 0.85, 0.95);

        // At no interest, a pension of 1 in advance is worth the life expectancy and a half.
        Assert.Equal(years.Covered, judged.Fund!.All.Covered, 0.01);
        Near.Relative(years.Width / (results.LifeExpectancies["e"].Value + 0.5), judged.Fund.All.Width, 0.01);

        static double M(int age) => 0.012 * Math.Exp(0.1 * (age - 65));
    }

    public void Dispose() => workspace.Dispose();
}
