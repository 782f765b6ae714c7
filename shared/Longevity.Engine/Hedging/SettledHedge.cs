using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Hedges;
using Longevity.Engine.Data;
using Longevity.Studies.Hedges;
using MathNet.Numerics.Statistics;

namespace Longevity.Engine.Hedging;

/// <summary>A hedge whose notionals and fixed legs are set, on its own basis's paths.</summary>
internal sealed class SettledHedge
{
    // With fewer paths than this for each candidate, the notionals fit over 0.5% of the variance left by chance.
    private const int PathsForEachCandidate = 200;

    private readonly Fund terms;
    private readonly FundPaths paths;
    private readonly List<ForwardSpec> candidates;

    // The cost with every instrument but the candidates, and what a notional of 1 in each of them pays.
    private readonly double[] remaining;
    private readonly List<double[]> payoffs;

    public SettledHedge(HedgeSpec spec, Fund terms, FundPaths paths, Dictionary<SwapSpec, FixedLeg> fixedLegs)
    {
        FixedLegs = fixedLegs;
        Spec = spec;
        this.terms = terms;
        this.paths = paths;
        candidates = [.. spec.Candidates];
        StopLosses = [.. spec.StopLosses.Select(cover => cover.On(paths.Fund.BestEstimate))];
        foreach (var swap in spec.Swaps)
        {
            Positions[swap] = new(
                swap.Underlying,
                swap.Share,
                (1 + fixedLegs[swap].Fee) * paths.CentralOf(swap.Underlying)
            );
        }
        foreach (var forward in spec.Forwards)
            Settle(forward, forward.Notional ?? 0);

        remaining = CostWith([.. Positions.Values]);
        payoffs = candidates.ConvertAll(forward =>
            Array.ConvertAll(paths.Actual.Of(forward.Underlying), index => UnitsOf(forward) * index)
        );
        foreach (var (forward, notional) in candidates.Zip(Notionals.Minimising(remaining, payoffs, Most)))
            Settle(forward, notional);
    }

    public HedgeSpec Spec { get; }

    public Dictionary<SwapSpec, FixedLeg> FixedLegs { get; }

    /// <summary>Of its swaps and forwards.</summary>
    public Dictionary<InstrumentSpec, Position> Positions { get; } = [];

    public Dictionary<ForwardSpec, double> NotionalOf { get; } = [];

    public IReadOnlyList<StopLoss> StopLosses { get; }

    public Hedge Hedge => new([.. Positions.Values], StopLosses);

    public IEnumerable<ForwardSpec> UsedForwards => Spec.Forwards.Where(Uses);

    private int Most => Spec.Choose ?? candidates.Count;

    public HedgeTerms Terms() =>
        new(
            Spec.Instruments.Where(one => Positions.ContainsKey(one.Value))
                .ToDictionary(one => one.Key, one => Positions[one.Value]),
            Spec.Instruments.Where(one => one.Value is SwapSpec)
                .ToDictionary(one => one.Key, one => FixedLegs[(SwapSpec)one.Value].ByYear),
            [.. StopLosses]
        );

    /// <summary>False for an instrument with no share or no notional.</summary>
    public bool Uses(InstrumentSpec instrument) => Positions.GetValueOrDefault(instrument) is not { Units: 0 };

    /// <summary>
    /// The cost from which notionals are chosen. The members' own chance has no bearing on an index and would only add
    /// noise, so it is left out, except of the stop-loss covers, whose mean it moves.
    /// </summary>
    public double[] CostWith(IReadOnlyList<Position> positions)
    {
        var cost = new Hedge(positions, []).HedgedCost(paths.Expected);
        foreach (var (path, liability) in paths.Actual.Liability.Index())
            cost[path] -= StopLosses.Sum(cover => cover.Pays(liability));
        return cost;
    }

    /// <summary>What its instruments cost on a central projection.</summary>
    public double CostOn(FundPaths some) =>
        StopLosses.Sum(cover => cover.Premium - cover.Pays(some.Fund.BestEstimate))
        - Positions.Values.Sum(position => position.Pays(some.CentralOf(position.Underlying)));

    /// <summary>
    /// Where the paths are few, what each one's hedged cost would be higher by with notionals that other paths chose.
    /// </summary>
    public double[]? OutOfSample() =>
        remaining.Length < PathsForEachCandidate * candidates.Count
            ? Notionals.OutOfSample(remaining, payoffs, Most)
            : null;

    // What a notional of 1 is worth today, for each 1 that the index rises.
    private double UnitsOf(ForwardSpec forward) =>
        forward.IndexFor(terms).Direction * terms.Interest.Discount(forward.Maturity);

    // A Sharpe ratio is yearly: the loading over the maturity, against the standard deviation over its root.
    private void Settle(ForwardSpec forward, double notional)
    {
        var central = paths.CentralOf(forward.Underlying);
        var units = notional * UnitsOf(forward);
        var loading = forward.SharpeRatio is { } ratio
            ? ratio * Math.Sqrt(forward.Maturity) * paths.Actual.Of(forward.Underlying).StandardDeviation()
            : (forward.Premium ?? 0) * central;
        NotionalOf[forward] = notional;
        Positions[forward] = new(forward.Underlying, units, forward.Fixed ?? central + (Math.Sign(units) * loading));
    }
}
