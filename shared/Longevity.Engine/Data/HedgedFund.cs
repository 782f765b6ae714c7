using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Studies.Hedges;

namespace Longevity.Engine.Data;

/// <summary>A fund on one basis, with all that its hedges' swaps and forwards are written on.</summary>
/// <param name="CashFlows">The expected payments in each year.</param>
internal sealed record HedgedFund(double BestEstimate, double[] CashFlows, Dictionary<string, Underlying> Underlyings)
{
    /// <summary>The basis whose rates an index reads.</summary>
    public static Basis IndexBasis(StepInputs inputs, IndexSource source)
    {
        var basis = inputs.Basis(source.Basis);
        return (source.IsReference ? basis.Reference : basis)
            ?? throw new InvalidDataException("The basis was kept without its reference.");
    }
}

/// <summary>The present value of a part of the fund, or an index.</summary>
/// <param name="Source">Whose rates it reads.</param>
internal sealed record Underlying(Measure Measure, IndexSource Source, double Central)
{
    /// <summary>For a part of the fund, its expected payments in each year.</summary>
    public double[] CashFlows { get; init; } = [];
}
