using Longevity.Actuarial.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.Numerics;

public sealed class StratificationTests
{
    // The value is exp(0.05 × a normal), of which the score knows only a part, so its quantiles are in closed form.
    [Theory]
    [InlineData(0.001)]
    [InlineData(0.005)]
    [InlineData(0.02)]
    [InlineData(0.1)]
    [InlineData(0.35)]
    public void Quantiles_have_no_bias_and_their_intervals_hold(double unexplained)
    {
        const int Runs = 400;
        var truth = Math.Exp(0.05 * Normal.InvCDF(0, 1, 0.995) * double.Hypot(1, unexplained));
        var samples = Enumerable.Range(0, Runs).Select(Draw).ToList();
        var quantiles = samples.ConvertAll(sample => sample.Quantile(0.995));
        var held = samples
            .Select(sample => sample.QuantileInterval(0.995))
            .Count(ends => ends.Lower < truth && truth < ends.Upper);
        Assert.Equal(truth, quantiles.Mean(), 3 * quantiles.StandardDeviation() / Math.Sqrt(Runs));
        Assert.InRange(held / (double)Runs, 0.92, 0.98);

        Sample Draw(int seed)
        {
            var random = new RandomNumbers((ulong)seed);
            var scores = Enumerable.Range(0, 10_000).Select(_ => random.Normal()).ToArray();
            return Stratification.Of(
                [.. scores.Select(z => Math.Exp(0.05 * (z + (unexplained * random.Normal()))))],
                scores
            );
        }
    }

    [Fact]
    public void The_linear_part_of_a_linear_value_is_that_value()
    {
        var linear = LinearPart.Of(seed => Value(seed), new(1, "s", 0))!;
        Assert.All([1, 2, 3], path =>
            Assert.Equal(Value(new(1, "s", path)) / 5, linear.Score(new(1, "s", path)), 1e-12)
        );

        static double Value(PathSeed seed)
        {
            var first = seed.Stream("a");
            return (0 * first.Normal()) + (3 * first.Normal()) - (4 * seed.Stream("b", 1).Normal());
        }
    }

    [Fact]
    public void The_linear_part_follows_Poisson_deaths()
    {
        var linear = LinearPart.Of(seed => Deaths(seed), new(1, "s", 0))!;
        Assert.All([1, 2, 3], path =>
            Assert.Equal((Deaths(new(1, "s", path)) - 250_000) / 500, linear.Score(new(1, "s", path)), 0.01)
        );

        static double Deaths(PathSeed seed)
        {
            var random = seed.Stream("deaths");
            return random.Poisson(90_000) + random.Poisson(160_000);
        }
    }

    [Fact]
    public async Task A_precision_adds_paths_until_it_is_met_whatever_the_workers_and_an_average_stays_plain()
    {
        using var workspace = new Workspace();
        var study = $$"""
            simulation: { paths: 1000, precision: 0.3% }
            {{Cli.Denmark}}
            valuations: { v: { members: plain.csv, date: 2013-01-01, interest: 2%, bases: [lc] } }
            """;
        var fund = (await workspace.Results(study, "--workers", "1")).Valuations["v"].Bases["lc"];
        var bytes = File.ReadAllText(workspace["out/results.json"]);
        var paths = fund.Simulated!;
        Assert.True(paths is { Stratified: true, Paths: > 1000 and < 30_000 });
        Assert.InRange(paths.StandardErrors["0.995"] / (paths.Quantiles["0.995"] - fund.BestEstimate), 0.001, 0.003);
        await workspace.Results(study, "--workers", "3");
        Assert.Equal(bytes, File.ReadAllText(workspace["out/results.json"]));

        const string Average =
            "\n  cbd: { model: cbd, population: denmark }\n  both: { model: average, of: [lc, cbd] }";
        var averaged = study
            .Replace("0.3%", "3%")
            .Replace("\nvaluations", $"{Average}\nvaluations")
            .Replace("[lc]", "[both]");
        Assert.True(
            (await workspace.Results(averaged)).Valuations["v"].Bases["both"].Simulated
                is { Stratified: null, Paths: > 3000 }
        );
    }

    [Fact]
    public async Task A_quantile_beyond_the_reach_of_the_paths_is_warned_of_and_a_precision_reaches_it()
    {
        using var workspace = new Workspace();
        var study = $$"""
            simulation: { paths: 2000, quantiles: [0.5, 0.9995] }
            {{Cli.Denmark}}
            valuations: { v: { members: plain.csv, date: 2013-01-01, interest: 2%, bases: [lc] } }
            """;
        var warning = Assert.Single((await workspace.Results(study)).Warnings, IsOfReach);
        Near.Says(warning, "beyond the quantile 0.9995");
        Near.Says(warning, "Raise 'paths' to 20,000");

        var precise = await workspace.Results(study.Replace("paths: 2000", "paths: 2000, precision: 5%"));
        Assert.Equal(20_000, precise.Valuations["v"].Bases["lc"].Simulated!.Paths);
        Assert.DoesNotContain(precise.Warnings, IsOfReach);

        static bool IsOfReach(string warning) => warning.Contains("paths lie beyond");
    }
}
