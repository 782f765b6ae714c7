using Longevity.Actuarial.Numerics;

namespace Longevity.Tests.Numerics;

public sealed class ExponentialTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(20_001)]
    public void The_exponential_is_within_a_few_units_in_the_last_place(int count)
    {
        double[] x = [.. Enumerable.Range(0, count).Select(i => 700 * Math.Pow(Math.Sin(i + 1), 5))],
            values = [.. x];
        Exponentials.Exp(values);
        Assert.All(x.Zip(values), pair => Near.Relative(Math.Exp(pair.First), pair.Second, 1e-15));
    }

    [Fact]
    public void A_probability_of_death_keeps_its_digits_at_any_rate()
    {
        double[] m = [.. Enumerable.Range(-2000, 2601).Select(i => Math.Exp(i / 100.0)), 0, double.PositiveInfinity],
            q = [.. m];
        Exponentials.OneLessExp(q);
        Assert.All(m.Zip(q), pair =>
            Near.Relative(
                pair.First > 1 ? 1 - Math.Exp(-pair.First) : 2 * Math.Exp(-pair.First / 2) * Math.Sinh(pair.First / 2),
                pair.Second,
                1e-15
            )
        );
    }

    // A processor without 512-bit vectors does each as two of 256.
    [Fact]
    public void Wide_vectors_give_the_same_bits()
    {
        for (var count = 0; count < 70; count++)
        {
            double[] x =
            [
                .. Enumerable.Range(0, count).Select(i => i == 11 ? double.NaN : 800 * Math.Pow(Math.Sin(i), 9)),
            ];
            Assert.Equal(Of(x, isWide: false), Of(x, isWide: true));
        }

        static double[] Of(double[] x, bool isWide)
        {
            double[] values = [.. x, .. x.Select(Math.Abs)];
            Exponentials.Exp(values.AsSpan(..x.Length), isWide);
            Exponentials.OneLessExp(values.AsSpan(x.Length..), isWide);
            return values;
        }
    }

    [Fact]
    public void The_logarithm_is_within_a_few_units_in_the_last_place()
    {
        double[] x = [.. Enumerable.Range(0, 20_001).Select(i => Math.Exp(700 * Math.Pow(Math.Sin(i), 9)))],
            values = [.. x, double.NaN, double.PositiveInfinity];
        Logarithms.Log(values);
        Assert.All(x.Zip(values), pair => Near.Relative(Math.Log(pair.First), pair.Second, 1e-15));
        Assert.Equal([double.NaN, double.PositiveInfinity], values[^2..]);
    }

    [Fact]
    public void What_is_not_a_number_stays_so()
    {
        double[] values = [double.NaN, 0, 0, 0, 0],
            rates = [.. values];
        Exponentials.Exp(values);
        Exponentials.OneLessExp(rates);
        Assert.Equal([double.NaN, 1, double.NaN, 0], [values[0], values[1], rates[0], rates[1]]);
    }
}
