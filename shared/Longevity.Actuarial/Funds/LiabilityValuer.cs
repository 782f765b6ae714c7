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

    // Year by year, the blocks that last into it: in runs with the same first lives, each block's second lives as a place
    // in the survival, and its weights.
    private readonly List<Run[]> runsByYear = [];
    private readonly int[] seconds;
    private readonly double[] weights;

    public LiabilityValuer(FundLiability liability)
    {
        this.liability = liability;
        var places = PlaceLives();
        survival = new double[groups.Sum(group => group.Ages.Count) + (2 * Lanes)];
        (seconds, weights) = LayOut(PlaceCells(places));
    }

    // The ages in a block.
    private static int Lanes => 2 * Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Value(Scenario scenario)
    {
        foreach (var group in groups)
            group.TakeRates(scenario);
        survival.AsSpan().Fill(1);
        var value = Vector<double>.Zero;
        var block = 0;
        for (var t = 0; t < runsByYear.Count; t++)
        {
            value += Payments(runsByYear[t], ref block);
            foreach (var group in groups)
                Advance(group, t);
        }

        return liability.Offset + Vector.Sum(value);
    }

    /// <param name="next">The year's first block. It is moved on to the next year's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double> Payments(Run[] runs, ref int next)
    {
        ReadOnlySpan<double> alive = survival,
            amounts = weights;
        ReadOnlySpan<int> partners = seconds;
        var half = Vector<double>.Count;
        var total = Vector<double>.Zero;
        var block = next;
        foreach (var (first, count) in runs)
        {
            Vector<double> younger = default,
                older = default;
            var at = block * Lanes;
            foreach (var second in partners.Slice(block, count))
            {
                younger += Kernels.Load(alive, second) * Kernels.Load(amounts, at);
                older += Kernels.Load(alive, second + half) * Kernels.Load(amounts, at + half);
                at += Lanes;
            }

            block += count;
            total += (younger * Kernels.Load(alive, first)) + (older * Kernels.Load(alive, first + half));
        }

        next = block;
        return total;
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

    private List<Block> PlaceCells(int[] places)
    {
        Dictionary<long, Block> blocks = [];
        var firstWeight = 0;
        foreach (var cell in liability.Cells)
        {
            var isJoint = cell.Second >= 0;
            var first = isJoint ? Math.Min(places[cell.First], places[cell.Second]) : places[cell.First];
            var lane = first % Lanes;
            var second = isJoint ? Math.Max(places[cell.First], places[cell.Second]) - lane : 0;
            var key = ((long)(first - lane) << 32) | (uint)second;
            if (!blocks.TryGetValue(key, out var block))
                blocks[key] = block = new(first - lane, second);
            block.Add(new(lane, firstWeight, cell.Years));
            firstWeight += cell.Years;
        }

        return [.. blocks.Values];
    }

    private (int[] Seconds, double[] Weights) LayOut(List<Block> blocks)
    {
        var allSeconds = new int[blocks.Sum(block => block.Years)];
        var allWeights = new double[Lanes * allSeconds.Length];
        var byFirst = blocks.GroupBy(block => block.First).ToList();
        for (int t = 0, at = 0; at < allSeconds.Length; t++)
        {
            List<Run> runs = [];
            foreach (var alike in byFirst)
            {
                var start = at;
                foreach (var block in alike.Where(block => t < block.Years))
                {
                    allSeconds[at] = block.Second;
                    block.WriteWeights(liability.Weights, t, allWeights.AsSpan(Lanes * at++, Lanes));
                }

                if (at > start)
                    runs.Add(new(alike.Key, at - start));
            }

            runsByYear.Add([.. runs]);
        }

        return (allSeconds, allWeights);
    }

    // From anniversary t to the next, by the rule of WholeLife.Survival.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(Group group, int t)
    {
        if (group.Life.SettledAfter > 0 && t >= group.Life.SettledAfter)
            return;
        var (q, beforeStart) = group.Rates;
        var youngest = group.Ages.First + t;
        var living = Math.Clamp(q.Ages.Last - youngest, 0, group.Ages.Count);
        var working = Math.Clamp(group.Life.RetiresAt - youngest, 0, living);
        var alive = survival.AsSpan(group.Start, group.Ages.Count);

        // A year takes at most one more life past the table's end, except for the first.
        if (t == 0)
            alive[living..].Clear();
        else if (living < alive.Length)
            alive[living] = 0;
        if (working > 0)
            Advance(alive[..working], beforeStart, youngest, t, group.Life.Rating);
        if (living > working)
            Advance(alive[working..living], q, youngest + working, t, group.Life.Rating);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(Span<double> alive, AgeYearGrid q, int youngest, int t, double rating)
    {
        var fraction = liability.YearFraction;
        var now = q.InYear(liability.Year + t).Slice(youngest - q.Ages.First, alive.Length);
        var next = fraction == 0 ? now : q.InYear(liability.Year + t + 1).Slice(youngest - q.Ages.First, alive.Length);
        var last = alive.Length - Vector<double>.Count;
        if (last < 0)
        {
            for (var i = 0; i < alive.Length; i++)
                alive[i] *= Lifetime.Survives(now[i] + ((next[i] - now[i]) * fraction), rating);
            return;
        }

        // The last vector may overlap the one before it, so it is read first.
        var end =
            Kernels.Load(alive, last) * Survives(Kernels.Load(now, last), Kernels.Load(next, last), fraction, rating);
        for (var i = 0; i < last; i += Vector<double>.Count)
        {
            var survives = Survives(Kernels.Load(now, i), Kernels.Load(next, i), fraction, rating);
            Kernels.Store(Kernels.Load(alive, i) * survives, alive, i);
        }

        Kernels.Store(end, alive, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Survives(Vector<double> now, Vector<double> next, double fraction, double rating)
    {
        var rate = now + ((next - now) * fraction);
        var rated = Vector.MaxNative(Vector<double>.One - (rate * rating), Vector<double>.Zero);
        return rated & Vector.AsVectorDouble(Vector.LessThan(rate, Vector<double>.One));
    }

    /// <param name="Life">What its lives share; the age means nothing.</param>
    private sealed record Group(WholeLife Life, AgeRange Ages, int Start)
    {
        /// <summary>On the path in hand.</summary>
        public (AgeYearGrid FromStart, AgeYearGrid BeforeStart) Rates { get; private set; }

        public void TakeRates(Scenario scenario) =>
            Rates = (Life.Rates(scenario), Life.RetiresAt > 0 ? Life.RatesBeforeStart(scenario) : Life.Rates(scenario));
    }

    /// <summary>Cells whose first and second lives lie side by side from two places in the survival.</summary>
    private sealed record Block(int First, int Second)
    {
        private readonly List<PlacedCell> cells = [];

        public int Years { get; private set; }

        public void Add(PlacedCell cell)
        {
            cells.Add(cell);
            Years = Math.Max(Years, cell.Years);
        }

        public void WriteWeights(double[] ofCells, int t, Span<double> lanes)
        {
            foreach (var cell in cells)
                lanes[cell.Lane] += t < cell.Years ? ofCells[cell.FirstWeight + t] : 0;
        }
    }

    private sealed record PlacedCell(int Lane, int FirstWeight, int Years);

    private readonly record struct Run(int First, int Blocks);
}
