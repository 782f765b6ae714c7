using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Measures;

/// <summary>The mean of some measures, such as the sexes' life expectancies.</summary>
internal sealed record MeanMeasure(IReadOnlyList<Measure> Parts) : Measure
{
    internal override RateWindow Window(BasisDomain domain) =>
        RateWindow.Union(Parts.Select(part => part.Window(domain)));

    internal override Func<Scenario, double> Valuer()
    {
        var valuers = Parts.Select(part => part.Valuer()).ToList();
        return scenario => valuers.Average(valuer => valuer(scenario));
    }
}
