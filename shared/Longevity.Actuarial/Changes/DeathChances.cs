using Longevity.Actuarial.Numerics;
using MathNet.Numerics.Distributions;

namespace Longevity.Actuarial.Changes;

/// <summary>A figure for deaths by each of three measures.</summary>
/// <param name="Amounts">Weighted by yearly pension.</param>
/// <param name="Liability">The change in the value of the remaining payments.</param>
internal readonly record struct DeathMeasures(double Lives, double Amounts, double Liability)
{
    public static DeathMeasures operator +(DeathMeasures one, DeathMeasures other) =>
        new(one.Lives + other.Lives, one.Amounts + other.Amounts, one.Liability + other.Liability);

    public static DeathMeasures operator -(DeathMeasures one, DeathMeasures other) =>
        new(one.Lives - other.Lives, one.Amounts - other.Amounts, one.Liability - other.Liability);
}

/// <summary>What the deaths of independent lives in one period may come to, against none of them dying.</summary>
/// <param name="Hazards">The running total of each life's −ln(1 − q). Empty where so many die that the sums are normal.</param>
/// <param name="Pensions">For each of those lives, the yearly pension that ceases on their death.</param>
/// <param name="Strains">The change in value if they die and leave no spouse.</param>
/// <param name="Spouses">The probability that they leave one.</param>
/// <param name="SpousesValues">What that adds to the value.</param>
internal sealed record DeathChances(
    DeathMeasures Mean,
    DeathMeasures Variance,
    double[] Hazards,
    double[] Pensions,
    double[] Strains,
    double[] Spouses,
    double[] SpousesValues
)
{
    private const int Trials = 20_000;

    /// <summary>The two-sided probability of a figure at least as far out as each of these.</summary>
    public DeathMeasures PValues(DeathMeasures actual)
    {
        var random = new RandomNumbers(1);
        List<DeathMeasures> trials =
            Hazards.Length == 0 ? [] : [.. Enumerable.Range(0, Trials).Select(_ => Draw(random))];
        return new(PValue(one => one.Lives), PValue(one => one.Amounts), PValue(one => one.Liability));

        double PValue(Func<DeathMeasures, double> measure)
        {
            var spread = Math.Sqrt(measure(Variance));
            if (spread == 0)
                return 1;
            if (trials.Count == 0)
                return 2 * Normal.CDF(0, spread, -Math.Abs(measure(actual - Mean)));

            // The real outcome counts as one more trial, and so does one that differs from it only by rounding.
            var rounding = 1e-6 * spread;
            var atMost = trials.Count(trial => measure(trial) <= measure(actual) + rounding);
            var atLeast = trials.Count(trial => measure(trial) >= measure(actual) - rounding);
            return Math.Min(2.0 * (Math.Min(atMost, atLeast) + 1) / (Trials + 1), 1);
        }
    }

    // It jumps from one death to the next along the running hazard, so its cost is that of the deaths alone.
    private DeathMeasures Draw(RandomNumbers random)
    {
        var total = default(DeathMeasures);
        for (var reached = -Math.Log(random.Uniform()); reached < Hazards[^1]; )
        {
            var found = Array.BinarySearch(Hazards, reached);
            var life = found < 0 ? ~found : found;
            var toSpouse = random.Uniform() < Spouses[life] ? SpousesValues[life] : 0;
            total += new DeathMeasures(1, Pensions[life], Strains[life] + toSpouse);
            reached = Hazards[life] - Math.Log(random.Uniform());
        }

        return total;
    }
}
