using Longevity.Actuarial.Numerics;
using MathNet.Numerics.Distributions;

namespace Longevity.Tests.Numerics;

public class NumericsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(256)]
    [InlineData(601)]
    public void Many_normal_draws_at_once_are_those_that_come_one_by_one(int count)
    {
        RandomNumbers singly = new(1),
            together = new(1);
        var draws = new double[count];
        for (var round = 0; round < 3; round++)
        {
            together.Normals(draws);
            Assert.All(draws, draw => Assert.Equal(singly.Normal(), draw, 1e-12));
        }

        Assert.Equal(singly.Uniform(), together.Uniform());
    }

    [Fact]
    public void A_normal_sample_has_the_normal_quantile_shortfall_and_error()
    {
        var random = new RandomNumbers(1);
        var sample = new Sample([.. Enumerable.Range(0, 1_000_000).Select(_ => random.Normal())]);
        var density = Normal.PDF(0, 1, 2.5758);
        Assert.Equal(1, sample.StandardDeviation, 0.003);
        Assert.Equal(2.5758, sample.Quantile(0.995), 0.015);
        Assert.Equal(density / 0.005, sample.ExpectedShortfall(0.995), 0.02);
        Near.Relative(Math.Sqrt(0.995 * 0.005 / 1e6) / density, sample.StandardError(0.995), 0.2);
    }

    [Fact]
    public void Quantiles_interpolate_and_the_shortfall_splits_a_value()
    {
        var sample = new Sample([40, 10, 30, 20]);
        Assert.Equal(17.5, sample.Quantile(0.25), 1e-12);
        Assert.Equal((40 + (0.6 * 30)) / 1.6, sample.ExpectedShortfall(0.6), 1e-12);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(9.9)]
    [InlineData(10)]
    [InlineData(2500)]
    public void Poisson_draws_follow_the_distribution(double mean)
    {
        var random = new RandomNumbers(2);
        var below = 0.0;
        foreach (
            var (count, times) in Enumerable
                .Range(0, 400_000)
                .Select(_ => random.Poisson(mean))
                .CountBy(count => count)
                .OrderBy(pair => pair.Key)
        )
        {
            Assert.Equal(Poisson.CDF(mean, count), below += times / 400_000.0, 0.003);
        }
    }

    [Fact]
    public void Each_seed_subject_path_and_purpose_has_its_own_numbers()
    {
        PathSeed[] seeds = [new(1, "a", 0), new(2, "a", 0), new(1, "b", 0), new(1, "a", 1)];
        Assert.Equal(
            12,
            seeds
                .SelectMany(seed => new[] { seed.Stream("x"), seed.Stream("y"), seed.Stream("x", 1), seed.Stream("x") })
                .Select(stream => stream.Uniform())
                .Distinct()
                .Count()
        );
    }
}
