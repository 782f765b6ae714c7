using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.Bases;

/// <summary>'trend_returns_to', on the sample data, which ends in 2012.</summary>
public class LongRunTests
{
    private const string Cells = "ages: 50-95, years: 1983-2012, drift_half_life: 4";
    private const string Fading = "clip_cohorts: 3, cohort_half_life: 7";

    [Theory]
    [InlineData("model: lee-carter")]
    [InlineData("model: cbd, link: log")]
    [InlineData($"model: apc, {Fading}")]
    [InlineData($"model: apc, {Fading}, old_age_trend: {{ ages: 80-100 }}")]
    [InlineData($"model: plat, {Fading}")]
    public void In_the_far_future_each_age_improves_at_its_share_of_the_rate(string model)
    {
        var q = Given.Basis($"{model}, {Cells}, trend_returns_to: {{ rate: 1.5%, taper: 80-100 }}").Central(2151)[
            Sex.Male
        ];
        foreach (var (age, share) in new[] { (55, 1.0), (80, 1), (90, 0.5), (95, 0.25) })
            Assert.Equal(share * Math.Log(1 - 0.015), LogM(q[age, 2151]) - LogM(q[age, 2150]), 1e-5);
    }

    [Fact]
    public void Each_path_draws_one_rate_for_both_sexes_with_the_stated_uncertainty()
    {
        const int Ahead = 40;
        var window = RateWindow.Rectangle(70, new(2012 + Ahead, 2012 + Ahead));
        var uncertain = Paths("0.4%");
        var known = Paths("0%");
        var persistence = Math.Pow(0.5, 1.0 / 8);
        var accruedYears = Enumerable.Range(0, Ahead).Sum(year => 1 - Math.Pow(persistence, year));

        var draws = new List<double>();
        for (var path = 0; path < 4_000; path++)
        {
            var seed = new PathSeed(1, "b", path);
            var (with, without) = (uncertain.Simulate(seed)!, known.Simulate(seed)!);
            double Draw(Sex sex) =>
                (LogM(without[sex][70, 2012 + Ahead]) - LogM(with[sex][70, 2012 + Ahead])) / accruedYears;
            Assert.Equal(Draw(Sex.Female), Draw(Sex.Male), 1e-9);
            draws.Add(Draw(Sex.Male));
        }

        Assert.Equal(0, draws.Mean(), 3 * 0.004 / Math.Sqrt(draws.Count));
        Near.Relative(0.004, draws.StandardDeviation(), 3 / Math.Sqrt(2 * draws.Count));

        PathGenerator Paths(string uncertainty) =>
            Given
                .Basis($"model: lee-carter, {Cells}, trend_returns_to: {{ rate: 1.5%, uncertainty: {uncertainty} }}")
                .Paths(window);
    }

    [Fact]
    public void The_one_year_refits_and_the_run_off_both_centre_on_the_central_value()
    {
        var basis = Given.Basis("model: recommended, edition: 2");
        Measure annuity = new Annuity(new(Sex.Female, 55, 2013), YieldCurve.Flat(0.02)) { Deferral = 10 };
        var paths = basis.Paths(annuity.Window(basis.Domain));
        var nextYear = Values(paths.NextYear);
        var runOff = Values(paths.Simulate);

        // The annuity is not linear in the shocks, so a tenth of a standard deviation is allowed beside chance.
        foreach (var values in new[] { nextYear, runOff })
            Assert.Equal(basis.Value(annuity), values.Mean(), 0.2 * values.StandardDeviation());
        Assert.InRange(nextYear.StandardDeviation(), double.Epsilon, runOff.StandardDeviation());

        double[] Values(Func<PathSeed, Scenario?> simulate) =>
            [.. Enumerable.Range(0, 900).Select(path => annuity.Value(simulate(new(1, "b", path))!))];
    }

    [Fact]
    public async Task A_long_term_rate_wins_and_says_what_it_does_to_capital()
    {
        var q = Given.Basis("model: recommended, edition: 2, long_term_rate: 1%").Central(2061)[Sex.Male];
        Assert.Equal(0.99, q[70, 2061] / q[70, 2060], 2e-4);

        var results = await Cli.Results(
            """
            populations: { denmark: { file: denmark.csv } }
            bases: { b: { model: recommended, edition: 2, population: denmark, long_term_rate: 1% } }
            stresses: { var: { type: one-year-var, paths: 200, level: 90% } }
            annuities: { a: { basis: b, sex: male, age: 65, year: 2013, interest: 2%, stresses: [var] } }
            """
        );
        Near.Says(string.Join('\n', results.Warnings), "'long_term_rate' wins", "the one-year capital is");
    }

    private static double LogM(double q) => Math.Log(-Math.Log(1 - q));
}
