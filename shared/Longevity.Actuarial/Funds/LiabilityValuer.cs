using System.Numerics;
using System.Runtime.CompilerServices;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// Values a <see cref="FundLiability"/> on one path after another. Lives that differ only in age lie side by side in
/// order, as a year's rates do, and cells with the same age difference form blocks. So each year is whole vectors, read
/// in order.
/// </summary>
internal sealed class LiabilityValuer
{
    private readonly FundLiability liability;
    private readonly List<Group> groups = [];

    // Survival to the year in hand. It starts with lanes of ones, which are the second life of a single-life cell.
    private readonly double[] survival;

    // Longest first, as places in the survival; how many last into each year; and their weights, year by year.
    private readonly (int First, int Second)[] blocks;
    private readonly int[] lasting;
    private readonly double[] weights;

    public LiabilityValuer(FundLiability liability)
    {
        this.liability = liability;
        var places = PlaceLives();
        survival = new double[groups.Sum(group => group.Ages.Count) + (2 * Lanes)];

        var byBlock = PlaceCells(places)
            .GroupBy(cell => cell.Block)
            .OrderByDescending(block => block.Max(cell => cell.Years))
            .ToList();
        blocks = [.. byBlock.Select(block => block.Key)];
        var lengths = byBlock.ConvertAll(block => block.Max(cell => cell.Years));
        lasting = [.. Enumerable.Range(0, lengths.FirstOrDefault()).Select(t => lengths.Count(years => years > t))];
        weights = LayOutWeights(byBlock);
    }

    // The ages in a block.
    private static int Lanes => 2 * Vector<double>.Count;

    public double Value(Scenario scenario)
    {
        Array.Fill(survival, 1);
        var value = liability.Offset;
        for (int t = 0, at = 0; t < lasting.Length; at += Lanes * lasting[t++])
        {
            value += Payments(blocks.AsSpan(0, lasting[t]), weights.AsSpan(at, Lanes * lasting[t]), survival);
            foreach (var group in groups)
                Advance(group, scenario, t);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Payments(
        ReadOnlySpan<(int First, int Second)> blocks,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> alive
    )
    {
        Vector<double> younger = default,
            older = default;
        var half = Vector<double>.Count;
        var at = 0;
        foreach (var (first, second) in blocks)
        {
            younger += Kernels.Load(alive, first) * Kernels.Load(alive, second) * Kernels.Load(weights, at);
            older +=
                Kernels.Load(alive, first + half)
                * Kernels.Load(alive, second + half)
                * Kernels.Load(weights, at + half);
            at += 2 * half;
        }

        return Vector.Sum(younger + older);
    }

    // Each life's place in the survival.
    private int[] PlaceLives()
    {
        var places = new int[liability.Lives.Length];
        var start = Lanes;
        foreach (var alike in liability.Lives.Index().GroupBy(life => life.Item with { Age = 0 }))
        {
            var ages = new AgeRange(alike.Min(life => life.Item.Age), alike.Max(life => life.Item.Age));
            groups.Add(new(alike.Key, ages, start));
            foreach (var (index, life) in alike)
                places[index] = start + life.Age - ages.First;
            start += ages.Count;
        }

        return places;
    }

    private IEnumerable<PlacedCell> PlaceCells(int[] places)
    {
        var firstWeight = 0;
        foreach (var cell in liability.Cells)
        {
            var isJoint = cell.Second >= 0;
            var first = isJoint ? Math.Min(places[cell.First], places[cell.Second]) : places[cell.First];
            var lane = first % Lanes;
            var second = isJoint ? Math.Max(places[cell.First], places[cell.Second]) - lane : 0;
            yield return new((first - lane, second), lane, firstWeight, cell.Years);
            firstWeight += cell.Years;
        }
    }

    private double[] LayOutWeights(List<IGrouping<(int First, int Second), PlacedCell>> byBlock)
    {
        var laidOut = new double[Lanes * lasting.Sum()];
        var at = 0;
        for (var t = 0; t < lasting.Length; t++)
        {
            for (var block = 0; block < lasting[t]; block++, at += Lanes)
            {
                foreach (var cell in byBlock[block].Where(cell => t < cell.Years))
                    laidOut[at + cell.Lane] += liability.Weights[cell.FirstWeight + t];
            }
        }

        return laidOut;
    }

    // From anniversary t to the next, by the rule of WholeLife.Survival.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(Group group, Scenario scenario, int t)
    {
        if (group.Life.SettledAfter > 0 && t >= group.Life.SettledAfter)
            return;
        var q = group.Life.Rates(scenario);
        var youngest = group.Ages.First + t;
        var living = Math.Clamp(q.Ages.Last - youngest, 0, group.Ages.Count);
        var working = Math.Clamp(group.Life.RetiresAt - youngest, 0, living);
        var alive = survival.AsSpan(group.Start, group.Ages.Count);
        alive[living..].Clear();
        if (working > 0)
            Advance(alive[..working], group.Life.RatesBeforeStart(scenario), youngest, t, group.Life.Rating);
        if (living > working)
            Advance(alive[working..living], q, youngest + working, t, group.Life.Rating);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(Span<double> alive, AgeYearGrid q, int youngest, int t, double rating)
    {
        var fraction = liability.YearFraction;
        var now = q.InYear(liability.Year + t).Slice(youngest - q.Ages.First, alive.Length);
        var next = fraction == 0 ? now : q.InYear(liability.Year + t + 1).Slice(youngest - q.Ages.First, alive.Length);
        var i = 0;
        for (; i <= alive.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var rate = Kernels.Load(now, i) + ((Kernels.Load(next, i) - Kernels.Load(now, i)) * fraction);
            var rated = Vector.MaxNative(Vector<double>.One - (rate * rating), Vector<double>.Zero);
            var survives = Vector.ConditionalSelect(
                Vector.LessThan(rate, Vector<double>.One),
                rated,
                Vector<double>.Zero
            );
            Kernels.Store(Kernels.Load(alive, i) * survives, alive, i);
        }

        for (; i < alive.Length; i++)
            alive[i] *= Lifetime.Survives(now[i] + ((next[i] - now[i]) * fraction), rating);
    }

    /// <param name="Life">What its lives share; the age means nothing.</param>
    private sealed record Group(WholeLife Life, AgeRange Ages, int Start);

    private readonly record struct PlacedCell((int First, int Second) Block, int Lane, int FirstWeight, int Years);
}
