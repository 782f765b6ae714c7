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

    internal static BenchmarkCurve Build(IReadOnlyList<double[]> national, IReadOnlyList<double[]> insured) =>
        new(
            Array.ConvertAll(LogRates.Smooth(LogRates.Lines(insured).Last), Math.Exp),
            Array.ConvertAll(
                LogRates.Smooth(Array.ConvertAll(LogRates.Lines(national).Slopes, slope => 1 - Math.Exp(slope))),
                trend => Math.Max(trend, 0)
            )
        );

    internal static double[][] Rates(MortalityData data, int curveFrom) =>
        [
            .. data
                .Years.Each()
                .Select(year =>
                    LogRates.Of(data.Deaths.InYear(year), data.Exposure.InYear(year), curveFrom)
                    ?? throw new UnsuitableInputException(
                        $"In {year} there are too few deaths from age {curveFrom} to fit the old-age curve. "
                            + "Use a population that has those ages."
                    )
                ),
        ];

    private static MortalityData Gather(YearRange years, Func<int, MortalityData> sourceAt)
    {
        return new(Grid(data => data.Deaths), Grid(data => data.Exposure));

        AgeYearGrid Grid(Func<MortalityData, AgeYearGrid> part) =>
            AgeYearGrid.Of(new(0, BenchmarkCurve.LastAge), years, (age, year) =>
                sourceAt(age).Ages.Contains(age) ? part(sourceAt(age))[age, year] : 0
            );
    }
}
