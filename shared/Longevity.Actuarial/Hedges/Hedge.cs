using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Hedges;

/// <summary>A swap or a forward. It is worth units × (its underlying − fixed) to the fund, in today's money.</summary>
/// <param name="Underlying">Names the present value of some payments, or an index.</param>
internal sealed record Position(string Underlying, double Units, double Fixed)
{
    public double Pays(double underlying) => Units * (underlying - Fixed);
}

/// <summary>Pays the part of the liability between two amounts, for a premium.</summary>
internal sealed record StopLoss(double Attachment, double Exhaustion, double Premium)
{
    public double Pays(double liability) => Math.Clamp(liability, Attachment, Exhaustion) - Attachment;
}

/// <summary>A fund's liability and each underlying, on the same paths in the same order.</summary>
internal sealed record Outcomes(double[] Liability, Func<string, double[]> Of);

/// <summary>Instruments whose terms are all settled.</summary>
internal sealed record Hedge(IReadOnlyList<Position> Positions, IReadOnlyList<StopLoss> StopLosses)
{
    /// <summary>On each path, the liability less what the instruments pay the fund, net.</summary>
    /// <param name="extra">A further cost on each path.</param>
    public double[] HedgedCost(Outcomes outcomes, double[]? extra = null)
    {
        // The floating legs go first, so that a swap of everything leaves exactly its fixed one.
        var cost = (double[])outcomes.Liability.Clone();
        foreach (var position in Positions)
            Kernels.AddScaled(cost, -position.Units, outcomes.Of(position.Underlying));
        var fixedLegs = Positions.Sum(position => position.Units * position.Fixed);
        TensorPrimitives.Add(cost, fixedLegs, cost);
        foreach (var cover in StopLosses)
        {
            for (var path = 0; path < cost.Length; path++)
                cost[path] += cover.Premium - cover.Pays(outcomes.Liability[path]);
        }

        if (extra is not null)
            TensorPrimitives.Add(cost, extra, cost);
        return cost;
    }

    /// <summary>What the stop-loss covers pay more, if the liability rises from its best estimate.</summary>
    public double StopLossRelief(double bestEstimate, double rise) =>
        StopLosses.Sum(cover => cover.Pays(bestEstimate + rise) - cover.Pays(bestEstimate));
}
