using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Bases;

/// <summary>One sex's deaths against those that a trend expects, from which an excess is measured.</summary>
/// <param name="trend">Gives m by age and year.</param>
internal sealed class ExcessDeaths(MortalityData data, AgeRange ages, Func<int, int, double> trend)
{
    private const int Iterations = 50;

    // The years before an excess from which the data's own trend is drawn.
    private const int RecentYears = 10;

    // One mild year does not end an excess, and this many in a row do.
    private const int YearsToEnd = 2;

    /// <summary>The nearest profile times index to the smoothed log ratios, weighted by expected deaths.</summary>
    public ExcessTerm Fit(YearRange years)
    {
        var logRatios = years.Each().Select(LogRatios).ToList();
        double[] weights = [.. ages.Each().Select(age => years.Each().Sum(year => Expected(age, year)))];
        var profile = Array.ConvertAll(weights, _ => 1.0);
        var index = new double[years.Count];
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            index = [.. logRatios.Select(ofYear => Mean(weights, x => profile[x] * ofYear[x]))];
            double[] next =
            [
                .. profile.Select((_, x) => logRatios.Zip(index, (ofYear, size) => ofYear[x] * size).Sum()),
            ];
            var norm = Math.Sqrt(Mean(weights, x => next[x] * next[x]));
            if (!(norm > 0))
                break;
            profile = Array.ConvertAll(next, value => value / norm);
        }

        return new(profile, index);
    }

    /// <summary>
    /// How much of an excess is left in each later year. It is no more than in the years just before: deaths beyond that,
    /// or on the other side of the trend, are news about the trend.
    /// </summary>
    /// <param name="weightOf">A later year with no weight is taken to have come as expected.</param>
    public Aftermath Follow(Excess excess, ExcessTerm term, int lastYear, Func<int, double> weightOf)
    {
        var onRecentTrend = OnRecentTrend(excess.Years.First, weightOf);
        var aftermath = new Aftermath(term, Left: []);
        for (var year = excess.Years.Last + 1; year <= lastYear; year++)
        {
            var expected = aftermath.IndexIn(year, excess);
            var distance = Agreed(IndexSeen(term.Profile, year), onRecentTrend?.IndexSeen(term.Profile, year))
                ?? expected;
            var before = term.Index.Concat(aftermath.Left).TakeLast(YearsToEnd).Append(0).ToList();
            var seen = Math.Clamp(distance, before.Min(), before.Max());
            aftermath = new(term, [.. aftermath.Left, double.Lerp(expected, seen, weightOf(year))])
            {
                Beyond = seen == 0 ? 0 : weightOf(year) * (distance - seen),
            };
        }

        return aftermath;
    }

    // A model's own error of forecast is no excess, so a year counts only as far as it is off the data's trend too.
    private static double? Agreed(double? fromModel, double? fromData) =>
        fromModel is not { } one || fromData is not { } other ? fromModel
        : one * other > 0 ? double.MinMagnitude(one, other)
        : 0;

    private static double Mean(double[] weights, Func<int, double> byAge) =>
        weights.Select((weight, x) => weight * byAge(x)).Sum() / Math.Max(weights.Sum(), double.Epsilon);

    // Null if too few years come before the excess.
    private ExcessDeaths? OnRecentTrend(int firstExcessYear, Func<int, double> weightOf)
    {
        var ordinary = data.Years.Each().Where(year => year < firstExcessYear && weightOf(year) > 0);
        int[] years = [.. ordinary.Where(year => ages.Each().Any(age => IsSeen(age, year))).TakeLast(RecentYears)];
        return years.Length < 2 ? null : new(data, ages, new RecentTrend(data, ages, years).DeathRate);
    }

    // By least squares, weighted by expected deaths. Null if the year has no data.
    private double? IndexSeen(double[] profile, int year)
    {
        var logRatios = LogRatios(year);
        double[] weights = [.. ages.Each().Select(age => Expected(age, year))];
        var squares = Mean(weights, x => profile[x] * profile[x]);
        return squares > 0 ? Mean(weights, x => profile[x] * logRatios[x]) / squares : null;
    }

    private double[] LogRatios(int year)
    {
        double[] actual = [.. ages.Each().Select(age => IsSeen(age, year) ? data.Deaths[age, year] : 0)];
        double[] expected = [.. ages.Each().Select(age => Expected(age, year))];
        return Array.ConvertAll(SmoothRatios.Of(actual, expected, prior: 1), Math.Log);
    }

    private double Expected(int age, int year) => IsSeen(age, year) ? data.Exposure[age, year] * trend(age, year) : 0;

    private bool IsSeen(int age, int year) => data.Ages.Contains(age) && data.IsObserved(age, year);
}
