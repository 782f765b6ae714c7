using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Danish;

/// <summary>
/// One sex of the Danish longevity benchmark, at exact ages 0 to 110: μ(x, t) = level(x) × (1 − trend(x))^(t −
/// reference year).
/// </summary>
internal sealed record BenchmarkCurve(double[] Level, double[] Trend)
{
    /// <summary>Above it, this age's values hold.</summary>
    public const int LastAge = 110;

    /// <summary>
    /// The intensity for [x, x + 1): the mean of the surface at both ends (Jarner and Møller, footnote 3).
    /// </summary>
    public double Intensity(int age, int yearsOn) => (AtExactAge(age, yearsOn) + AtExactAge(age + 1, yearsOn)) / 2;

    /// <summary>Their equation 3.</summary>
    public BenchmarkCurve Stressed(double level, double trend) =>
        new([.. Level.Select(value => value * (1 - level))], [.. Trend.Select(value => value * (1 + trend))]);

    /// <summary>Writes the cohort life expectancies at ages 0, 1, …, some years after the reference year.</summary>
    internal void LifeExpectancies(int yearsOn, int maxAge, Span<double> byAge)
    {
        Span<double> intensity = stackalloc double[maxAge + 1],
            kept = stackalloc double[maxAge + 1],
            hazard = stackalloc double[byAge.Length],
            survival = stackalloc double[byAge.Length];
        for (var age = 0; age <= maxAge; age++)
        {
            intensity[age] = AtExactAge(age, yearsOn);
            kept[age] = 1 - Trend[Math.Min(age, LastAge)];
        }
        byAge.Fill(0.5);
        for (var t = 0; t < maxAge; t++)
        {
            var count = Math.Min(byAge.Length, maxAge - t);
            Kernels.AddScaled(hazard[..count], -0.5, intensity[t..]);
            Kernels.AddScaled(hazard[..count], -0.5, intensity[(t + 1)..]);
            hazard[..count].CopyTo(survival);
            Exponentials.Exp(survival[..count]);
            Kernels.AddScaled(byAge[..count], 1, survival);
            TensorPrimitives.Multiply(intensity[t..], kept[t..], intensity[t..]);
        }
    }

    private double AtExactAge(int age, int yearsOn) =>
        Level[Math.Min(age, LastAge)] * (yearsOn == 0 ? 1 : Math.Pow(1 - Trend[Math.Min(age, LastAge)], yearsOn));
}
