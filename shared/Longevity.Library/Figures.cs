using System.Globalization;
using System.Text.Json.Serialization;
using Longevity.Actuarial;

namespace Longevity.Library;

// The main figures of results.json, under its own names. docs/reference/results.md says what each means.

/// <summary>One sex of a basis. A table has no goodness of fit.</summary>
public sealed class BasisFit
{
    [JsonConstructor]
    internal BasisFit() { }

    public required string Model { get; init; }

    public required AgeRange AgeRange { get; init; }

    public required YearRange YearRange { get; init; }

    public int? Parameters { get; init; }

    public double? Deviance { get; init; }

    public double? LogLikelihood { get; init; }

    public double? Aic { get; init; }

    public double? Bic { get; init; }

    /// <summary>Whether its trend is one that no actuary would believe.</summary>
    public bool Implausible { get; init; }
}

/// <summary>A figure over the simulated paths.</summary>
public sealed class Distribution
{
    [JsonConstructor]
    internal Distribution() { }

    public required int Paths { get; init; }

    public required double Mean { get; init; }

    public required double StandardDeviation { get; init; }

    /// <summary>By level, as the study wrote it.</summary>
    public required IReadOnlyDictionary<string, double> Quantiles { get; init; }

    /// <summary>The Monte Carlo error of each quantile.</summary>
    public required IReadOnlyDictionary<string, double> StandardErrors { get; init; }

    public required IReadOnlyDictionary<string, double> ExpectedShortfall { get; init; }

    /// <param name="level">One of the simulation's 'quantiles', such as 0.995.</param>
    /// <exception cref="ArgumentOutOfRangeException">The study did not ask for that level.</exception>
    public double Quantile(double level) =>
        Quantiles.Keys.FirstOrDefault(text => Math.Abs(LevelOf(text) - level) < 1e-12) is { } key
            ? Quantiles[key]
            : throw new ArgumentOutOfRangeException(
                nameof(level),
                $"The study has the levels {string.Join(", ", Quantiles.Keys)}. Add this one to its 'quantiles'."
            );

    private static double LevelOf(string text) =>
        double.Parse(text.Trim(' ', '%'), CultureInfo.InvariantCulture) / (text.Contains('%') ? 100 : 1);
}

/// <summary>An annuity, a life expectancy or a conversion rate.</summary>
public sealed class LifeValue
{
    [JsonConstructor]
    internal LifeValue() { }

    /// <summary>On the central projection.</summary>
    public required double Value { get; init; }

    public Distribution? Simulated { get; init; }

    public IReadOnlyDictionary<string, StressedValue> Stresses { get; init; } = new Dictionary<string, StressedValue>();

    /// <summary>By age, then by year. Empty unless the study asks for a grid.</summary>
    public IReadOnlyDictionary<double, IReadOnlyDictionary<int, LifeValue>> Grid { get; init; } =
        new Dictionary<double, IReadOnlyDictionary<int, LifeValue>>();
}

public sealed class StressedValue
{
    [JsonConstructor]
    internal StressedValue() { }

    public required double Value { get; init; }

    /// <summary>Stressed less unstressed.</summary>
    public required double Change { get; init; }
}

/// <summary>Actual against expected deaths.</summary>
public sealed class Experience
{
    [JsonConstructor]
    internal Experience() { }

    public required double Actual { get; init; }

    public required double Expected { get; init; }

    public required double Ratio { get; init; }

    /// <summary>With <see cref="Upper"/>, the ratio's confidence interval.</summary>
    public required double Lower { get; init; }

    public required double Upper { get; init; }
}

public sealed class Valuation
{
    [JsonConstructor]
    internal Valuation() { }

    public required DateOnly Date { get; init; }

    public required IReadOnlyDictionary<string, Liability> Bases { get; init; }
}

/// <summary>A fund on one basis.</summary>
public sealed class Liability
{
    [JsonConstructor]
    internal Liability() { }

    public required double BestEstimate { get; init; }

    /// <summary>The expected payments in each year from the valuation date, not discounted.</summary>
    public required IReadOnlyList<double> CashFlows { get; init; }

    /// <summary>Macaulay's, in years.</summary>
    public double? Duration { get; init; }

    public double? ServiceCost { get; init; }

    public double? RiskMargin { get; init; }

    public Distribution? Simulated { get; init; }

    public IReadOnlyDictionary<string, StressedLiability> Stresses { get; init; } =
        new Dictionary<string, StressedLiability>();

    /// <summary>Whether its basis has a trend that no actuary would believe.</summary>
    public bool Implausible { get; init; }
}

public sealed class StressedLiability
{
    [JsonConstructor]
    internal StressedLiability() { }

    /// <summary>The best estimate plus the capital.</summary>
    public required double Liability { get; init; }

    public required double Capital { get; init; }
}

/// <summary>What a hedge costs, and what it does to its fund's run-off.</summary>
public sealed class HedgeEffect
{
    [JsonConstructor]
    internal HedgeEffect() { }

    public required double Cost { get; init; }

    /// <summary>The share of the variance that it removes.</summary>
    public required double Effectiveness { get; init; }

    public required Distribution Unhedged { get; init; }

    public required Distribution Hedged { get; init; }
}
