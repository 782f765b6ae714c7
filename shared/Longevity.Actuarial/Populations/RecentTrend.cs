namespace Longevity.Actuarial.Populations;

/// <summary>
/// Each age's death rate, carried on at the pace of a few years with no model: the rate of their later half, and its
/// change from their earlier half, which is smoothed over ages.
/// </summary>
internal sealed class RecentTrend
{
    private readonly AgeRange ages;
    private readonly double[] rates;
    private readonly double[] changes;
    private readonly double midYear;
    private readonly double yearsApart;

    /// <param name="years">Two or more, in order.</param>
    public RecentTrend(MortalityData data, AgeRange ages, int[] years)
    {
        this.ages = ages;
        var earlierYears = years[..(years.Length / 2)];
        var laterYears = years[(years.Length / 2)..];
        midYear = laterYears.Average();
        yearsApart = midYear - earlierYears.Average();

        var earlier = Totals(data, earlierYears, (_, _) => 1);
        var later = Totals(data, laterYears, (_, _) => 1);
        double[] atEarlierRates = [.. later.Zip(earlier, (now, before) => now.Exposure * before.Rate)];
        changes = SmoothRatios.Of(Array.ConvertAll(later, total => total.Deaths), atEarlierRates, prior: 1);
        rates = Array.ConvertAll(Totals(data, laterYears, ChangeSinceMidYear), total => total.Rate);
    }

    public double DeathRate(int age, int year) => rates[age - ages.First] * ChangeSinceMidYear(age, year);

    private double ChangeSinceMidYear(int age, int year) =>
        Math.Pow(changes[age - ages.First], (year - midYear) / yearsApart);

    private Total[] Totals(MortalityData data, int[] years, Func<int, int, double> exposureFactor) =>
        [
            .. from age in ages.Each()
            let seen = years.Where(year => data.Ages.Contains(age) && data.IsObserved(age, year))
            select new Total(
                seen.Sum(year => data.Deaths[age, year]),
                seen.Sum(year => data.Exposure[age, year] * exposureFactor(age, year))
            ),
        ];

    private sealed record Total(double Deaths, double Exposure)
    {
        public double Rate => Exposure > 0 ? Deaths / Exposure : 0;
    }
}
