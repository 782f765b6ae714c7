using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Actuarial.Bases;

/// <summary>The yearly improvement that a model's trend returns to, in its centre and on every path.</summary>
/// <param name="Rate">The yearly fall in m, or in the odds of dying for a logit model, below the taper.</param>
/// <param name="Taper">Over these ages the rate falls linearly to nothing.</param>
/// <param name="HalfLife">In years, of the trend's distance from the rate.</param>
/// <param name="Uncertainty">The standard deviation of the rate. Each path draws one, for both sexes.</param>
internal sealed record LongRunTrend(double Rate, AgeRange Taper, double HalfLife, double Uncertainty)
{
    // A remainder below this share of the rate is rounding.
    private const double Negligible = 1e-9;

    /// <summary>What the trend's distance from the rate is multiplied by each year.</summary>
    public double Persistence => Math.Pow(0.5, 1 / HalfLife);

    /// <summary>The yearly change in the predictor below the taper.</summary>
    public double Slope => Math.Log(1 - Rate);

    /// <summary>Splits the taper's shape among a model's period effects, by least squares weighted by deaths.</summary>
    public LongRunShares SharesIn(Predictor predictor, WeightedData cells)
    {
        double[] shape = [.. predictor.Ages.Each().Select(age => 1 - Taper.ShareReached(age))];
        var deaths = cells.DeathsByAge();
        var terms = predictor.Period;
        var products = Matrix<double>.Build.Dense(terms.Count, terms.Count, (i, j) =>
            WeightedProduct(terms[i].Loading, terms[j].Loading)
        );
        var withShape = Vector<double>.Build.Dense(terms.Count, i => WeightedProduct(terms[i].Loading, shape));
        var ofEffects = products.Solve(withShape).ToArray();

        var remainder = shape;
        foreach (var (term, share) in terms.Zip(ofEffects))
            Kernels.AddScaled(remainder, -share, term.Loading);
        var isSpanned = Array.TrueForAll(remainder, left => Math.Abs(left) < Negligible);
        return new(ofEffects, isSpanned ? null : remainder);

        double WeightedProduct(double[] one, double[] other)
        {
            var sum = 0.0;
            for (var x = 0; x < deaths.Length; x++)
                sum += deaths[x] * one[x] * other[x];
            return sum;
        }
    }
}

/// <summary>How one sex's predictor makes a change of 1 below the taper, and of the taper's share at each age.</summary>
/// <param name="OfEffects">The change in each period effect.</param>
/// <param name="Remainder">By fitted age, what those effects cannot make. Null if they make it all.</param>
internal sealed record LongRunShares(double[] OfEffects, double[]? Remainder);
