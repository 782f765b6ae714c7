using System.Numerics;
using System.Runtime.CompilerServices;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// Values a <see cref="FundLiability"/> on one path after another. Lives of one sex and rating lie side by side in order of age,
/// as a year's rates do, and cells with the same age difference form blocks. So each year is whole vectors, read in order.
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
        var (places, end) = (new int[liability.Lives.Length], Lanes);
        foreach (var alike in liability.Lives.Index().GroupBy(life => (life.Item.Sex, life.Item.Rating)))
        {
            var ages = new AgeRange(alike.Min(life => life.Item.Age), alike.Max(life => life.Item.Age));
            groups.Add(new(alike.Key.Sex, alike.Key.Rating, ages, end));
            foreach (var (index, life) in alike)
                places[index] = end + life.Age - ages.First;
            end += ages.Count;
        }

        survival = new double[end + Lanes];
        var start = 0;
        var byBlock = liability.Cells.Select(cell => (cell.Years, Start: (start += cell.Years) - cell.Years, Place: Place(cell)))
            .GroupBy(cell => cell.Place.Block).OrderByDescending(block => block.Max(cell => cell.Years)).ToList();
        blocks = [.. byBlock.Select(block => block.Key)];
        var lengths = byBlock.ConvertAll(block => block.Max(cell => cell.Years));
        lasting = [.. Enumerable.Range(0, lengths.FirstOrDefault()).Select(t => lengths.Count(years => years > t))];
        weights = new double[Lanes * lasting.Sum()];
        for (int t = 0, at = 0; t < lasting.Length; t++)
        {
            for (var block = 0; block < lasting[t]; block++, at += Lanes)
            {
                foreach (var cell in byBlock[block].Where(cell => t < cell.Years))
                    weights[at + cell.Place.Lane] += liability.Weights[cell.Start + t];
            }
        }

        ((int, int) Block, int Lane) Place(LiabilityCell cell)
        {
            var (first, second) = cell.Second < 0 ? (places[cell.First], -1) : (Math.Min(places[cell.First], places[cell.Second]), Math.Max(places[cell.First], places[cell.Second]));
            return ((first - (first % Lanes), second < 0 ? 0 : second - (first % Lanes)), first % Lanes);
        }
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
                Advance(group, scenario[group.Sex], t);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Payments(ReadOnlySpan<(int First, int Second)> blocks, ReadOnlySpan<double> weights, ReadOnlySpan<double> alive)
    {
        Vector<double> younger = default, older = default;
        var at = 0;
        foreach (var (first, second) in blocks)
        {
            younger += Kernels.Load(alive, first) * Kernels.Load(alive, second) * Kernels.Load(weights, at);
            older += Kernels.Load(alive, first + Vector<double>.Count) * Kernels.Load(alive, second + Vector<double>.Count) * Kernels.Load(weights, at + Vector<double>.Count);
            at += 2 * Vector<double>.Count;
        }

        return Vector.Sum(younger + older);
    }

    // From anniversary t to the next, by the rule of WholeLife.Survival.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(Group group, AgeYearGrid q, int t)
    {
        var count = Math.Clamp(q.Ages.Last - group.Ages.First - t, 0, group.Ages.Count);
        var alive = survival.AsSpan(group.Start, group.Ages.Count);
        alive[count..].Clear();
        if (count == 0)
            return;
        var (fraction, from, one) = (liability.YearFraction, group.Ages.First + t - q.Ages.First, Vector<double>.One);
        var now = q.InYear(liability.Year + t).Slice(from, count);
        var next = fraction == 0 ? now : q.InYear(liability.Year + t + 1).Slice(from, count);
        var i = 0;
        for (; i <= count - Vector<double>.Count; i += Vector<double>.Count)
        {
            var rate = Kernels.Load(now, i) + ((Kernels.Load(next, i) - Kernels.Load(now, i)) * fraction);
            var survives = Vector.ConditionalSelect(Vector.LessThan(rate, one), Vector.MaxNative(one - (rate * group.Rating), Vector<double>.Zero), Vector<double>.Zero);
            Kernels.Store(Kernels.Load(alive, i) * survives, alive, i);
        }

        for (; i < count; i++)
            alive[i] *= Lifetime.Survives(now[i] + ((next[i] - now[i]) * fraction), group.Rating);
    }

    private sealed record Group(Sex Sex, double Rating, AgeRange Ages, int Start);
}
