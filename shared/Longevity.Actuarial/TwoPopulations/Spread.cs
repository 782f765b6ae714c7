using Longevity.Actuarial.Models;
using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Actuarial.TwoPopulations;

internal enum SpreadMethod
{
    /// <summary>The decomposition where the cells have many deaths, and otherwise the likelihood.</summary>
    Auto,

    /// <summary>The singular value decomposition of observed less reference log m.</summary>
    Svd,

    /// <summary>Poisson likelihood, which allows cells with no deaths.</summary>
    Poisson,
}

/// <summary>
/// A population's log m less its reference's: a(x) + Σ bⱼ(x) kⱼ(t), over the reference's ages and years. k is zero
/// where the population has no weight.
/// </summary>
/// <param name="SingularValues">
/// All of the observed spread's under the decomposition; the fitted spread's under the likelihood.
/// </param>
internal sealed record Spread(
    SpreadMethod Method,
    double[] AgeLevel,
    IReadOnlyList<Term> Factors,
    double[] SingularValues
)
{
    /// <summary>In log m. It moves a pension's value by under 0.2%.</summary>
    internal const double NegligibleBias = 0.005;

    /// <summary>The reference's predictor with this spread added. Its own period effects come first.</summary>
    public Predictor AddTo(Predictor reference) =>
        reference with
        {
            AgeLevel = [.. reference.AgeLevel.Zip(AgeLevel, (own, more) => own + more)],
            Period = [.. reference.Period, .. Factors],
        };

    internal static bool CanDecompose(WeightedData cells)
    {
        var years = cells.YearsWithWeight();
        return cells
            .Years.Each()
            .All(year =>
                !years[year - cells.Years.First] || cells.Ages.Each().All(age => cells.Data.DeathRate(age, year) > 0)
            );
    }

    /// <summary>
    /// How far the mean of log rates is too low: the logarithm of D Poisson deaths is so by about 1 / 2D.
    /// </summary>
    internal static double BiasOfLogRates(WeightedData cells) =>
        cells.Cells().Average(cell => 1 / (2 * cells.Data.Deaths[cell.Age, cell.Year]));

    /// <summary>Wan and Bertschi, section 3.3.1.</summary>
    internal static Spread ByDecomposition(WeightedData cells, Predictor reference, int factors) =>
        Decompose(SpreadMethod.Svd, cells, factors, (age, year) =>
            Math.Log(cells.Data.DeathRate(age, year) ?? double.NaN) - reference.At(age, year)
        );

    /// <summary>
    /// Takes the mean by age off some values, then their leading singular vectors, scaled so that each loading sums to
    /// one. A year of part weight counts for that part in both.
    /// </summary>
    internal static Spread Decompose(
        SpreadMethod method,
        WeightedData cells,
        int factors,
        Func<int, int, double> atAgeAndYear
    )
    {
        var hasWeight = cells.YearsWithWeight();
        int[] years = [.. cells.Years.Each().Where(year => hasWeight[year - cells.Years.First])];
        if (factors > Math.Min(cells.Ages.Count, years.Length - 1))
        {
            throw new UnsuitableInputException(
                $"{cells.Ages.Count} ages and {years.Length} years cannot give {factors} factors. Use fewer."
            );
        }
        var values = Matrix<double>.Build.Dense(cells.Ages.Count, years.Length, (x, t) =>
            atAgeAndYear(cells.Ages.First + x, years[t])
        );
        var weights = Array.ConvertAll(years, cells.WeightOf);
        var means = values.MapIndexed((_, t, value) => weights[t] * value, Zeros.Include).RowSums() / weights.Sum();
        var svd = values.MapIndexed((x, t, value) => Math.Sqrt(weights[t]) * (value - means[x]), Zeros.Include).Svd();

        return new(
            method,
            [.. means],
            [.. Enumerable.Range(0, factors).Select(Factor)],
            [.. svd.S.Take(method == SpreadMethod.Svd ? svd.S.Count : factors)]
        );

        Term Factor(int j)
        {
            var loading = svd.U.Column(j);
            var sum = Math.Abs(loading.Sum()) > 1e-6 ? loading.Sum() : 1;
            var effect = new double[cells.Years.Count];
            for (var t = 0; t < years.Length; t++)
                effect[years[t] - cells.Years.First] = svd.S[j] * sum * svd.VT[j, t] / Math.Sqrt(weights[t]);
            Identification.InterpolateGaps(effect, hasWeight);
            return new([.. loading / sum], effect);
        }
    }
}
