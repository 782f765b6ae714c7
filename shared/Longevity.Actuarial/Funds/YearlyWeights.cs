using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>Amounts in consecutive years, each to be multiplied by the survival of one or two lives to an anniversary.</summary>
/// <param name="First">An index into the survival curves.</param>
/// <param name="Second">The same, or <see cref="LiabilityCell.NoSecondLife"/>.</param>
/// <param name="Year">Of its first amount, from the valuation date. That amount goes with <paramref name="Anniversary"/>.</param>
internal readonly record struct PaymentRun(int First, int Second, short Anniversary, short Year, int Count);

/// <summary>Payments by year as weights on survival, which is linear between anniversaries.</summary>
/// <param name="Weights">Those of all runs, one after another.</param>
internal sealed record YearlyWeights(PaymentRun[] Runs, double[] Weights)
{
    /// <summary>The years from the valuation date up to the last that has a weight.</summary>
    public int Years => Runs.Select(run => run.Year + run.Count).DefaultIfEmpty().Max();

    /// <summary>Adds a multiple of the payments to each year's total.</summary>
    /// <param name="survival">For each life, its probability of reaching each anniversary.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<double> byYear, double scale, double[][] survival)
    {
        var at = 0;
        foreach (var (first, second, anniversary, year, count) in Runs)
        {
            var weights = Weights.AsSpan(at, count);
            var alive = survival[first].AsSpan(anniversary, count);
            if (second == LiabilityCell.NoSecondLife)
            {
                Kernels.AddProduct(byYear.Slice(year, count), scale, weights, alive);
            }
            else
            {
                Kernels.AddProduct(
                    byYear.Slice(year, count),
                    scale,
                    weights,
                    alive,
                    survival[second].AsSpan(anniversary, count)
                );
            }
            at += count;
        }
    }
}

/// <summary>Collects payments into <see cref="YearlyWeights"/>.</summary>
internal sealed class YearlyWeightsBuilder
{
    // For two lives, by the years from an anniversary to its payment, the amount at each anniversary.
    private readonly Dictionary<(int First, int Second, int Lag), double[]> runs = [];

    // One payment after another nearly always goes to the same two runs.
    private readonly ((int, int, int) Key, double[]? Amounts)[] recent = new ((int, int, int), double[]?)[2];

    public void Add(int first, int second, in DuePayment due, double amount)
    {
        if (due.ShareOfYear < 1)
            Run(0, (first, second, due.Year - due.Anniversary))[due.Anniversary] += (1 - due.ShareOfYear) * amount;
        if (due.ShareOfYear > 0)
            Run(1, (first, second, due.Year - due.Anniversary - 1))[due.Anniversary + 1] += due.ShareOfYear * amount;
    }

    public YearlyWeights Build()
    {
        List<PaymentRun> kept = [];
        List<double> weights = [];
        foreach (var ((first, second, lag), amounts) in runs)
        {
            var start = amounts.AsSpan().IndexOfAnyExcept(0.0);
            if (start < 0)
                continue;
            var count = amounts.AsSpan().LastIndexOfAnyExcept(0.0) + 1 - start;
            kept.Add(new(first, second, (short)start, (short)(start + lag), count));
            weights.AddRange(amounts.AsSpan(start, count));
        }

        return new([.. kept], [.. weights]);
    }

    private double[] Run(int slot, (int, int, int) key)
    {
        if (recent[slot] is (var known, { } amounts) && known == key)
            return amounts;
        amounts = CollectionsMarshal.GetValueRefOrAddDefault(runs, key, out _) ??= new double[Lifetime.Horizon + 1];
        recent[slot] = (key, amounts);
        return amounts;
    }
}
