using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Studies.Hedges;

namespace Longevity.Hosting;

/// <summary>A fund on one basis, with all that its hedges' swaps and forwards are written on.</summary>
/// <param name="CashFlows">The expected payments in each year.</param>
internal sealed record HedgedFund(double BestEstimate, double[] CashFlows, Dictionary<string, Underlying> Underlyings)
{
    /// <summary>Names an underlying's values on the paths' rates.</summary>
    public static string ExpectedColumn(string valuation, string underlying) =>
        BatchValues.Column("expected", valuation, underlying);

    /// <summary>Names some payments' values on the lifetimes that were drawn.</summary>
    public static string DrawnColumn(string valuation, string underlying) =>
        BatchValues.Column("drawn", valuation, underlying);

    public static async Task<Basis> LoadIndex(Step step, IndexSource source)
    {
        var basis = await step.Load(Artifacts.Basis(source.Basis));
        return (source.IsReference ? basis.Reference : basis)
            ?? throw new InvalidDataException("The basis was stored without its reference.");
    }
}

/// <summary>The present value of a part of the fund, or an index.</summary>
/// <param name="Source">Whose rates it reads.</param>
internal sealed record Underlying(Measure Measure, IndexSource Source, double Central)
{
    /// <summary>For a part of the fund, its expected payments in each year.</summary>
    public double[] CashFlows { get; init; } = [];
}
