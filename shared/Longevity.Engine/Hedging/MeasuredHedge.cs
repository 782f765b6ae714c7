using Longevity.Actuarial.Hedges;
using Longevity.Actuarial.Numerics;
using Longevity.Studies.Hedges;
using Longevity.Studies.Keys;
using Longevity.Studies.Results;
using MathNet.Numerics.Statistics;

namespace Longevity.Engine.Hedging;

/// <summary>What a hedge removes from the run-off, and what it leaves.</summary>
/// <param name="own">The paths that settled it.</param>
internal sealed class MeasuredHedge(SettledHedge hedge, FundPaths own, IReadOnlyList<Level> levels)
{
    public HedgeResult Result(CapitalRelief relief, Dictionary<string, FundPaths> byBasis)
    {
        var inSample = hedge.Hedge.HedgedCost(own.Actual);
        var extra = hedge.OutOfSample();
        var outOfSample = extra is null ? null : hedge.Hedge.HedgedCost(own.Actual, extra);
        var effect = Effect(own, extra);

        // A stop-loss is not a sum over people, so their variances do not give its own.
        double? lifetimeRiskLeft =
            own.Drawn is not null ? LifetimeRiskLeft(inSample)
            : hedge.StopLosses.Count == 0 ? relief.Lifetimes.After
            : null;
        return new()
        {
            Valuation = hedge.Spec.Valuation,
            Basis = hedge.Spec.Basis,
            BestEstimate = effect.BestEstimate,
            Cost = effect.Cost,
            IsPriced = hedge.Spec.Instruments.Values.All(one => one.HasPrice || !hedge.Uses(one)),
            Effectiveness = effect.Effectiveness,
            EffectivenessError = effect.EffectivenessError,
            EffectivenessInSample = outOfSample is null ? null : Effectiveness(own.Actual.Liability, inSample),
            EffectivenessWithLifetimes = own.Drawn is null
                ? WithLifetimes(effect, relief.Lifetimes.Before, lifetimeRiskLeft)
                : null,
            Unhedged = effect.Unhedged,
            Hedged = effect.Hedged,
            RunOff = effect.RunOff,
            Remaining = Remaining(own.Drawn is null ? outOfSample : null, lifetimeRiskLeft),
            Stresses = relief.Stresses,
            RiskMargin = relief.RiskMargin,
            RiskMarginRule = relief.Rule,
            BreakEvenFee = BreakEvenFee(effect.Cost, relief.RiskMargin.Fall),
            MeasuredOn = hedge.Spec.MeasuredOn.ToDictionary(
                basis => basis,
                basis => Effect(byBasis[basis], extra: null)
            ),
        };
    }

    private static double Effectiveness(double[] unhedged, double[] hedged) =>
        1 - (hedged.Variance() / unhedged.Variance());

    // Of a ratio of two means, by the delta method.
    private static double EffectivenessError(double[] unhedged, double[] hedged)
    {
        var ratio = 1 - Effectiveness(unhedged, hedged);
        var meanBefore = unhedged.Mean();
        var meanAfter = hedged.Mean();
        var residuals = unhedged.Zip(hedged, (before, after) =>
            Math.Pow(after - meanAfter, 2) - (ratio * Math.Pow(before - meanBefore, 2))
        );
        return residuals.StandardDeviation() / (unhedged.Variance() * Math.Sqrt(unhedged.Length));
    }

    private static double? WithLifetimes(HedgeEffect effect, double lifetimeRiskBefore, double? lifetimeRiskAfter)
    {
        if (lifetimeRiskAfter is not { } left)
            return null;
        var before = double.Hypot(effect.Unhedged.StandardDeviation, lifetimeRiskBefore);
        var after = double.Hypot(effect.Hedged.StandardDeviation, left);
        return 1 - Math.Pow(after / before, 2);
    }

    private HedgeEffect Effect(FundPaths paths, double[]? extra)
    {
        var hedgedCost = hedge.Hedge.HedgedCost(paths.Actual, extra);
        var unhedged = Distribution(paths.Liability.Sample());
        var hedged = Distribution(paths.HedgedSample(hedge.Hedge, extra));
        var bestEstimate = paths.Fund.BestEstimate;
        var cost = hedge.CostOn(paths);
        var top = unhedged.Levels()[^1].Text;
        return new()
        {
            BestEstimate = bestEstimate,
            Cost = cost,
            Effectiveness = Effectiveness(paths.Actual.Liability, hedgedCost),
            EffectivenessError = EffectivenessError(paths.Actual.Liability, hedgedCost),
            Unhedged = unhedged,
            Hedged = hedged,
            RunOff = new(
                unhedged.Quantiles[top] - bestEstimate,
                hedged.Quantiles[top] - paths.CentralCost(hedge.Hedge)
            ),
        };

        Simulated Distribution(Sample sample) =>
            Simulated.Of(sample, levels) with
            {
                FailedRefits = paths.FailedRefits,
            };
    }

    private double LifetimeRiskLeft(double[] hedgedCost) =>
        hedgedCost
            .Zip(hedge.Hedge.HedgedCost(own.Expected), (actual, expected) => actual - expected)
            .StandardDeviation();

    private RemainingRisk Remaining(double[]? outOfSample, double? lifetimeRiskLeft)
    {
        var onIndex = hedge.Hedge.HedgedCost(own.Expected).Variance();
        var basisRisk = BasisVariance();
        var trend = Math.Max((outOfSample?.Variance() ?? onIndex) - basisRisk, 0);
        return new(Math.Sqrt(trend), Math.Sqrt(basisRisk), lifetimeRiskLeft);
    }

    private double BasisVariance()
    {
        if (hedge.UsedForwards.All(forward => own.OnOwnRates(forward) == forward.Underlying))
            return 0;
        return Math.Max(VarianceOn(forward => forward.Underlying) - VarianceOn(own.OnOwnRates), 0);
    }

    // Of the hedged cost, with each forward on some index. A notional that was given keeps the size of its risk, and
    // the others are chosen again.
    private double VarianceOn(Func<ForwardSpec, string> index)
    {
        var given = hedge
            .UsedForwards.Where(forward => forward.Notional is not null)
            .Select(forward => OfTheSameSize(hedge.Positions[forward], index(forward)));
        var swaps = hedge.Spec.Swaps.Select(swap => hedge.Positions[swap]);
        var remaining = new Hedge([.. swaps, .. given], hedge.StopLosses).HedgedCost(own.Expected);
        var free = hedge.UsedForwards.Where(forward => forward.Notional is null).Select(index).ToList();
        var units = Notionals.Minimising(remaining, free.ConvertAll(one => own.Expected.Of(one)), free.Count);
        var chosen = free.Zip(units, (underlying, amount) => new Position(underlying, amount, 0));
        return new Hedge([.. chosen], []).HedgedCost(own.Expected with { Liability = remaining }).Variance();
    }

    private Position OfTheSameSize(Position position, string underlying)
    {
        var risk = position.Units * own.Expected.Of(position.Underlying).StandardDeviation();
        var ofOneUnit = own.Expected.Of(underlying).StandardDeviation();
        return new(underlying, ofOneUnit > 0 ? risk / ofOneUnit : 0, 0);
    }

    // The other instruments keep their prices, so each must have one.
    private double? BreakEvenFee(double cost, double saving)
    {
        if (hedge.Spec.Instruments.Values.Any(one => one is not SwapSpec && hedge.Uses(one) && !one.HasPrice))
            return null;
        var swapped = hedge.Spec.Swaps.Sum(swap => swap.Share * own.CentralOf(swap.Underlying));
        var fees = hedge.Spec.Swaps.Sum(swap =>
            hedge.FixedLegs[swap].Fee * swap.Share * own.CentralOf(swap.Underlying)
        );
        return swapped > 0 ? (saving - (cost - fees)) / swapped : null;
    }
}
