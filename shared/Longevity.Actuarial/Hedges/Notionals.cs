using Longevity.Actuarial.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Actuarial.Hedges;

/// <summary>
/// The amounts of some instruments that minimise the variance of a cost: its least-squares regression on their payoffs.
/// </summary>
internal sealed class Notionals
{
    // A mixture of standardised payoffs with less variance than this is rounding, and gets no position.
    private const double Negligible = 1e-11;
    private const int MostSubsets = 5_000,
        Folds = 10;

    private readonly double[] lengths;
    private readonly Matrix<double> correlations;
    private readonly double[] withCost;

    private Notionals(double[] cost, IReadOnlyList<double[]> payoffs)
    {
        var centred = payoffs.Select(Centred).ToList();
        var centredCost = Centred(cost);
        lengths = [.. centred.Select(payoff => Math.Sqrt(Kernels.Dot(payoff, payoff)))];
        correlations = Matrix<double>.Build.Dense(payoffs.Count, payoffs.Count, (i, j) =>
            lengths[i] * lengths[j] > 0 ? Kernels.Dot(centred[i], centred[j]) / (lengths[i] * lengths[j]) : 0
        );
        withCost =
        [
            .. centred.Select((payoff, i) => lengths[i] > 0 ? Kernels.Dot(payoff, centredCost) / lengths[i] : 0),
        ];
    }

    /// <param name="payoffs">For each instrument, what a notional of 1 pays on each path.</param>
    /// <param name="most">How many of them may be used. The others get 0.</param>
    public static double[] Minimising(double[] cost, IReadOnlyList<double[]> payoffs, int most)
    {
        var notionals = new double[payoffs.Count];
        if (payoffs.Count == 0)
            return notionals;
        var regression = new Notionals(cost, payoffs);
        var chosen = regression.Best(most);
        foreach (var (instrument, amount) in chosen.Zip(regression.Solve(chosen)))
            notionals[instrument] = amount / regression.lengths[instrument];
        return notionals;
    }

    /// <summary>
    /// What each path's hedged cost would be higher by, had the notionals been chosen without its tenth of the paths.
    /// The instruments' mean payoff is left as it is.
    /// </summary>
    public static double[] OutOfSample(double[] cost, IReadOnlyList<double[]> payoffs, int most)
    {
        var onAll = Minimising(cost, payoffs, most);
        var centred = payoffs.Select(Centred).ToList();
        var extra = new double[cost.Length];
        for (var fold = 0; fold < Math.Min(Folds, cost.Length); fold++)
        {
            var onOthers = Minimising(Without(cost, fold), [.. payoffs.Select(one => Without(one, fold))], most);
            for (var path = fold; path < cost.Length; path += Folds)
            {
                for (var i = 0; i < centred.Count; i++)
                    extra[path] += (onAll[i] - onOthers[i]) * centred[i][path];
            }
        }

        return extra;

        static double[] Without(double[] values, int fold) => [.. values.Where((_, path) => path % Folds != fold)];
    }

    // Equal values give exact zeros, whatever the rounding in their mean.
    private static double[] Centred(double[] values)
    {
        var shifted = Array.ConvertAll(values, value => value - values[0]);
        TensorPrimitives.Subtract(shifted, shifted.Average(), shifted);
        return shifted;
    }

    private static IEnumerable<int[]> Subsets(int[] items, int size) =>
        size == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(0, items.Length - size + 1)
                .SelectMany(
                    first => Subsets(items[(first + 1)..], size - 1),
                    (first, rest) => (int[])[items[first], .. rest]
                );

    // Every subset where they are few, and otherwise the best further instrument at each step.
    private int[] Best(int most)
    {
        int[] candidates = [.. Enumerable.Range(0, lengths.Length).Where(instrument => lengths[instrument] > 0)];
        if (candidates.Length <= most)
            return candidates;
        if (Combinatorics.Combinations(candidates.Length, most) <= MostSubsets)
            return Subsets(candidates, most).MaxBy(Explained) ?? [];
        int[] chosen = [];
        while (chosen.Length < most)
            chosen = candidates.Except(chosen).Select(next => (int[])[.. chosen, next]).MaxBy(Explained) ?? [];
        return chosen;
    }

    private double Explained(int[] chosen) => chosen.Zip(Solve(chosen), (one, amount) => amount * withCost[one]).Sum();

    // The smallest solution, so that instruments that are the same share one position.
    private double[] Solve(int[] chosen)
    {
        if (chosen.Length == 0)
            return [];
        var block = Matrix<double>.Build.Dense(chosen.Length, chosen.Length, (i, j) =>
            correlations[chosen[i], chosen[j]]
        );
        var target = Vector<double>.Build.Dense(chosen.Length, i => withCost[chosen[i]]);
        var decomposition = block.Evd(Symmetricity.Symmetric);
        var amounts = Vector<double>.Build.Dense(chosen.Length);
        foreach (var (index, mixture) in decomposition.EigenVectors.EnumerateColumnsIndexed())
        {
            var variance = decomposition.EigenValues[index].Real;
            if (variance > Negligible)
                amounts += mixture * (mixture.DotProduct(target) / variance);
        }

        return [.. amounts];
    }
}
