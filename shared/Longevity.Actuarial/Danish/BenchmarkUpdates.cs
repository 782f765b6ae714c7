using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.TimeSeries;

namespace Longevity.Actuarial.Danish;

/// <summary>The age at which the sector's intensity is taken when next year's deaths are drawn.</summary>
internal enum AgeConvention
{
    /// <summary>The mean of the level at x and x + 1, which is what the benchmark means for a year of age.</summary>
    MidYear,

    /// <summary>
    /// The level at exact age x, half a year too young. The paper appears to do this, and it about doubles the level
    /// stress.
    /// </summary>
    Paper,
}

/// <summary>Simulates next year's benchmark for one sex (Jarner and Møller, section 4.1).</summary>
internal sealed class BenchmarkUpdates
{
    /// <summary>Life expectancies are for ages 0 to 100.</summary>
    public const int Ages = 101;
    private const int LastFittedAge = 105;
    private readonly Sex sex;
    private readonly double[][] national,
        insured;
    private readonly double[] loading,
        nationalExposure,
        insuredExposure,
        nationalMean,
        insuredMean;
    private readonly double[] deaths = new double[LogRates.Ages],
        ratios = new double[LogRates.Ages];
    private readonly SeriesSummary walk;

    public BenchmarkUpdates(Sex sex, BenchmarkData data, AgeConvention convention)
    {
        this.sex = sex;
        national = BenchmarkData.Rates(data.Nation, BenchmarkData.TrendCurveFrom);
        insured = BenchmarkData.Rates(data.Insured, BenchmarkData.LevelCurveFrom);
        Current = BenchmarkData.Build(national, insured);

        // Both windows move on by a year: the first drops out, and the last place takes each path's new year.
        national = [.. national[1..], []];
        insured = [.. insured[1..], []];
        var lastAge = Enumerable
            .Range(0, LastFittedAge + 1)
            .Last(age => data.Nation.Years.Each().Any(year => data.Nation.IsObserved(age, year)));
        var fit = MortalityModel.LeeCarter.Fit(WeightedData.Of(data.Nation.Slice(new(0, lastAge), data.Nation.Years)));
        walk = ModelBasis.Of(new Dictionary<Sex, ModelFit> { [sex] = fit }, new()).Projection.Summaries(sex)[0].Summary;
        nationalExposure = [.. data.Nation.Exposure.InYear(data.Nation.Years.Last)];
        insuredExposure = [.. data.Insured.Exposure.InYear(data.Insured.Years.Last)];
        loading = ByAge(age => fit.Predictor.Period[0].Loading[Math.Min(age, lastAge)]);
        nationalMean = ByAge(age =>
            nationalExposure[age] * Math.Exp(fit.Predictor.At(Math.Min(age, lastAge), fit.Data.Years.Last))
        );
        insuredMean = ByAge(age =>
            insuredExposure[age] * (convention == AgeConvention.Paper ? Current.Level[age] : Current.Intensity(age, 0))
        );

        static double[] ByAge(Func<int, double> value) => [.. Enumerable.Range(0, LogRates.Ages).Select(value)];
    }

    public BenchmarkCurve Current { get; }

    /// <summary>
    /// Writes the cohort life expectancies in the new reference year. False if the new benchmark cannot be built.
    /// </summary>
    public bool Simulate(PathSeed seed, Span<double> lifeExpectancies)
    {
        var random = seed.Stream("benchmark", (int)sex);
        TensorPrimitives.Multiply(loading, walk.Drift + (walk.Volatility * random.Normal()), ratios);
        TensorPrimitives.Exp<double>(ratios, ratios);
        if (Draw(nationalMean, nationalExposure, BenchmarkData.TrendCurveFrom, random) is not { } nation)
            return false;
        if (Draw(insuredMean, insuredExposure, BenchmarkData.LevelCurveFrom, random) is not { } sector)
            return false;

        national[^1] = nation;
        insured[^1] = sector;
        BenchmarkData.Build(national, insured).LifeExpectancies(0, DanishBenchmark.MaxAge, lifeExpectancies);
        return true;
    }

    // Equations 5 to 7: both populations improve in the same ratio, and their deaths are independent given that.
    private double[]? Draw(double[] lastMean, double[] exposure, int curveFrom, RandomNumbers random)
    {
        for (var age = 0; age < deaths.Length; age++)
            deaths[age] = lastMean[age] > 0 ? random.Poisson(lastMean[age] * ratios[age]) : 0;
        return LogRates.Of(deaths, exposure, curveFrom);
    }
}
