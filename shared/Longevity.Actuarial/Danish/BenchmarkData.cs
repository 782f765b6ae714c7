using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Danish;

/// <summary>The data that one sex's benchmark is built from, on ages 0 to 110.</summary>
/// <param name="Nation">Over the trend's years.</param>
/// <param name="Insured">Over the level's years: the sector's data, and the nation's at ages 0 to 25.</param>
internal sealed record BenchmarkData(MortalityData Nation, MortalityData Insured)
{
    internal const int TrendCurveFrom = 90,
        LevelCurveFrom = 80;
    private const int LastNationalAge = 25;

    public static BenchmarkData Of(
        MortalityData nation,
        YearRange trendYears,
        MortalityData sector,
        YearRange levelYears
    ) => new(Gather(trendYears, _ => nation), Gather(levelYears, age => age <= LastNationalAge ? nation : sector));

    public BenchmarkCurve Build() => Build(Rates(Nation, TrendCurveFrom), Rates(Insured, LevelCurveFrom));

    /// <summary>
    /// Jarner and Møller, appendix A: a line through each age's log rates, then smoothing across ages.
    /// </summary>
    internal static BenchmarkCurve Build(IReadOnlyList<double[]> national, IReadOnlyList<double[]> insured)
    {
        var logLevel = LogRates.Smooth(LogRates.Lines(insured).Last);
        var improvements = Array.ConvertAll(LogRates.Lines(national).Slopes, slope => 1 - Math.Exp(slope));
        var trend = Array.ConvertAll(LogRates.Smooth(improvements), improvement => Math.Max(improvement, 0));
        return new(Array.ConvertAll(logLevel, Math.Exp), trend);
    }

    /// <summary>Each year's log m by age.</summary>
    internal static double[][] Rates(MortalityData data, int curveFrom)
    {
        return [.. data.Years.Each().Select(InYear)];

        double[] InYear(int year) =>
            LogRates.Of(data.Deaths.InYear(year), data.Exposure.InYear(year), curveFrom)
            ?? throw new UnsuitableInputException(
                $"In {year} there are too few deaths from age {curveFrom} to fit the old-age curve. "
                    + "Use a population that has those ages."
            );
    }

    private static MortalityData Gather(YearRange years, Func<int, MortalityData> sourceAt)
    {
        return new(Grid(data => data.Deaths), Grid(data => data.Exposure));

        AgeYearGrid Grid(Func<MortalityData, AgeYearGrid> part) =>
            AgeYearGrid.Of(new(0, BenchmarkCurve.LastAge), years, (age, year) =>
                sourceAt(age).SingleAges.Contains(age) ? part(sourceAt(age))[age, year] : 0
            );
    }
}
