using Longevity.Actuarial.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.Numerics;

public sealed class PoissonTests
{
    // The counts step up where the normal's probability equals the Poisson's, which is where an expansion would err.
    [Fact]
    public void The_count_is_exact_on_both_sides_of_every_step()
    {
        for (var mean = 0.05; mean < 30_000; mean *= 1.07)
        {
            var steps = Enumerable
                .Range(0, (int)(mean + (7 * Math.Sqrt(mean)) + 7))
                .Select(count => (Count: count, Z: Normal.InvCDF(0, 1, Poisson.CDF(mean, count))))
                .Where(step => Math.Abs(step.Z) < 5)
                .ToList();
            double[] z = [.. steps.SelectMany(step => new[] { step.Z - 1e-6, step.Z + 1e-6 })];
            double[] expected = [.. steps.SelectMany(step => new double[] { step.Count, step.Count + 1 })];

            Assert.Equal(expected, z.Select(one => PoissonQuantiles.At(mean, one)));
            PoissonQuantiles.At([.. z.Select(_ => mean)], z);
            Assert.Equal(expected, z);
        }
    }

    [Theory]
    [InlineData(0, 3, 0, 0)]
    [InlineData(double.NaN, 3, 0, 0)]
    [InlineData(1e-9, 3, 0, 0)]
    [InlineData(2, 9, 20, 30)]
    [InlineData(70, -9, 5, 15)]
    [InlineData(70, 9, 140, 170)]
    public void The_far_ends_give_a_count(double mean, double z, int least, int most) =>
        Assert.InRange(PoissonQuantiles.At(mean, z), least, most);

    [Theory]
    [InlineData(0.7)]
    [InlineData(12)]
    [InlineData(2500)]
    public void Many_draws_at_once_are_independent_and_follow_the_distribution(double mean)
    {
        var counts = new double[400_003];
        new RandomNumbers(2).Poisson([.. counts.Select(_ => mean)], counts);

        var below = 0.0;
        foreach (var (count, times) in counts.CountBy(count => count).OrderBy(pair => pair.Key))
            Assert.Equal(Poisson.CDF(mean, count), below += times / (double)counts.Length, 0.003);

        // The two draws from one point of the polar method lie 128 apart.
        double[] squares = [.. counts.Select(count => Math.Pow(count - mean, 2))];
        foreach (var lag in (int[])[1, 128, 256])
        {
            Assert.Equal(0, Correlation.Pearson(counts[lag..], counts[..^lag]), 0.006);
            Assert.Equal(0, Correlation.Pearson(squares[lag..], squares[..^lag]), 0.006);
        }
    }
}
