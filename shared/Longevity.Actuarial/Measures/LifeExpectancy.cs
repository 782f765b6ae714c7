using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Measures;

/// <summary>
/// Expected further years of life: the sum of the survival probabilities, and half a year for the year of death.
/// </summary>
public sealed record LifeExpectancy(Life Life) : LifeMeasure(Life)
{
    internal override Func<Scenario, double> Valuer()
    {
        var survival = new double[Lifetime.Horizon];
        return scenario =>
        {
            Life.Survival(scenario, survival);
            return Kernels.Sum(survival) - 0.5;
        };
    }
}
