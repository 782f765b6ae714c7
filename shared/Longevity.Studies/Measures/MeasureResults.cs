using Longevity.Actuarial.Measures;
using Longevity.Studies.Results;
using Longevity.Studies.Stresses;

namespace Longevity.Studies.Measures;

/// <summary>A measure at one age and year.</summary>
internal record MeasureValue(double Value)
{
    public Simulated? Simulated { get; init; }

    /// <summary>The retirement age at which a conversion rate's target is fair.</summary>
    public double? FairAge { get; init; }
}

/// <summary>An annuity, a life expectancy or a conversion rate.</summary>
internal sealed record MeasureResult(double Value, string Basis, string Sex, double Age, int Year, TableKind Table)
    : MeasureValue(Value)
{
    /// <summary>True where its basis is, for its sex.</summary>
    public bool? Implausible { get; init; }

    public Dictionary<string, StressedValue>? Stresses { get; init; }

    /// <summary>The value with q = 1 at each of these ages.</summary>
    public Dictionary<int, StressedValue>? ClosingAges { get; init; }

    /// <summary>By age, then by year.</summary>
    public Dictionary<double, Dictionary<int, MeasureValue>>? Grid { get; init; }
}

/// <param name="Change">Stressed less unstressed.</param>
internal sealed record StressedValue(double Value, double Change, OneYearRisk? OneYear = null);
