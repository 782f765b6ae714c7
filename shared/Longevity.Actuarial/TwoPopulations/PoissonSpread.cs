using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.TwoPopulations;

/// <summary>
/// Fits a spread by Poisson likelihood, with Newton steps for the ages and the years in turn. With few deaths the plain
/// likelihood has no maximum, since a factor can send an empty cell's rate to zero. So two weak normal priors are
/// added, which matter only there: each age's level is drawn towards the overall level as if by four deaths, and each
/// loading and effect towards zero as if by one.
/// </summary>
internal sealed class PoissonSpread
{
    private const double LevelPrior = 4,
        FactorPrior = 1;
    private readonly WeightedData cells;
    private readonly int ages,
        years,
        factors;

    // By cell and already weighted: deaths, and those expected on the reference.
    private readonly double[] deaths,
        expected;

    // For each age its level and loadings, and for each year a one and its effects: the spread is their dot product.
    private readonly double[][] byAge,
        byYear;
    private readonly double overall;

    private PoissonSpread(WeightedData cells, Predictor reference, int factors)
    {
        this.cells = cells;
        this.factors = factors;
        ages = cells.Ages.Count;
        years = cells.Years.Count;
        deaths = Weighted((age, year) => cells.Data.Deaths[age, year]);
        expected = Weighted((age, year) => cells.Data.Exposure[age, year] * Math.Exp(reference.At(age, year)));
        overall =
            deaths.Sum() > 0
                ? Math.Log(deaths.Sum() / expected.Sum())
                : throw new UnsuitableInputException(
                    "The population has no deaths at these ages. Widen 'ages' or 'years'."
                )
                {
                    Keys = ["ages", "years"],
                };
        byAge = [.. Enumerable.Range(0, ages).Select(_ => (double[])[overall, .. new double[factors]])];
        byYear = [.. Enumerable.Range(0, years).Select(_ => (double[])[1, .. new double[factors]])];

        double[] Weighted(Func<int, int, double> value) =>
            AgeYearGrid
                .Of(cells.Ages, cells.Years, (age, year) =>
                    cells.Weights[age, year] > 0 ? cells.Weights[age, year] * value(age, year) : 0
                )
                .Values;
    }

    public static Spread Fit(WeightedData cells, Predictor reference, int factors) =>
        new PoissonSpread(cells, reference, factors).Fit();

    private Spread Fit()
    {
        Start();
        SymmetricMatrix forAge = new(factors + 1),
            forYear = new(factors);
        var change = 1.0;
        for (var iteration = 0; change > 1e-5; iteration++)
        {
            if (iteration == 20_000)
                throw new CalculationException("The spread did not converge. Use fewer 'factors'.");
            change = 0;
            for (var x = 0; x < ages; x++)
                change = Math.Max(change, Step(byAge[x], 0, byYear, x, ages, forAge));
            for (var t = 0; t < years && factors > 0; t++)
                change = Math.Max(change, Step(byYear[t], 1, byAge, t * ages, 1, forYear));
            Rebalance();
        }

        return Spread.Decompose(SpreadMethod.Poisson, cells, factors, (age, year) =>
            Kernels.Dot(byAge[age - cells.Ages.First], byYear[year - cells.Years.First])
        );
    }

    // From the decomposition of log ratios that are kept finite.
    private void Start()
    {
        var rough = Spread.Decompose(SpreadMethod.Poisson, cells, factors, (age, year) =>
        {
            var cell = ((year - cells.Years.First) * ages) + age - cells.Ages.First;
            return Math.Log((deaths[cell] + 1) / ((expected[cell] * Math.Exp(overall)) + 1));
        });
        foreach (var (j, (loading, effect)) in rough.Factors.Index())
        {
            for (var x = 0; x < ages; x++)
                byAge[x][j + 1] = loading[x];
            for (var t = 0; t < years; t++)
                byYear[t][j + 1] = effect[t];
        }

        Rebalance();
    }

    // Scaling a loading up and its effect down leaves the likelihood alone, and the priors are least when their lengths
    // are equal.
    private void Rebalance()
    {
        for (var j = 1; j <= factors; j++)
        {
            var scale = Math.Pow(byYear.Sum(row => row[j] * row[j]) / byAge.Sum(row => row[j] * row[j]), 0.25);
            if (!double.IsNormal(scale))
                continue;
            Array.ForEach(byAge, row => row[j] *= scale);
            Array.ForEach(byYear, row => row[j] /= scale);
        }
    }

    // One Newton step for own[from..], over the cells first, first + stride, … Returns the most that it moves any
    // cell's log rate.
    private double Step(double[] own, int from, double[][] others, int first, int stride, SymmetricMatrix information)
    {
        Span<double> step = stackalloc double[information.Size];
        information.Clear();
        for (var i = 0; i < step.Length; i++)
        {
            var isLevel = from + i == 0;
            information[i, i] = isLevel ? LevelPrior : FactorPrior;
            step[i] = isLevel ? LevelPrior * (overall - own[0]) : -FactorPrior * own[from + i];
        }
        for (int other = 0, cell = first; other < others.Length; other++, cell += stride)
        {
            var fitted = expected[cell] * Math.Exp(Kernels.Dot(own, others[other]));
            var slopes = others[other].AsSpan(from);
            Kernels.AddScaled(step, deaths[cell] - fitted, slopes);
            for (var i = 0; i < step.Length; i++)
                Kernels.AddScaled(information.Row(i), fitted * slopes[i], slopes);
        }

        if (!information.Factorise())
            throw new CalculationException("The spread did not converge. Use fewer 'factors'.");
        information.Solve(step);
        var largest = 0.0;
        foreach (var other in others)
            largest = Math.Max(largest, Math.Abs(Kernels.Dot(step, other.AsSpan(from))));
        Kernels.AddScaled(own.AsSpan(from), Math.Min(1, 1 / largest), step);
        return largest;
    }
}
