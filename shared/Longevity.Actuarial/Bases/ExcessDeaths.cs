using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Bases;

/// <summary>One sex's deaths against those that a trend expects, from which an excess is measured.</summary>
/// <param name="q">The trend's central rates.</param>
internal sealed class ExcessDeaths(MortalityData data, AgeYearGrid q, AgeRange ages, QFromM conversion)
{
    private const int Iterations = 50;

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
    /// How much of an excess is left in each later year. It can only shrink: deaths below the trend, or above the year
    /// before's excess, are news about the trend.
    /// </summary>
    /// <param name="weights">Of the later years. One with no weight is taken to have come as expected.</param>
    public Aftermath Follow(Excess excess, ExcessTerm term, IReadOnlyList<double> weights)
    {
        var last = Array.ConvertAll(term.Profile, ofAge => ofAge * term.Index[^1]);
        var shares = new double[weights.Count];
        var before = 1.0;
        for (var i = 0; i < shares.Length; i++)
        {
            var year = excess.Years.Last + 1 + i;
            var expected = excess.ExpectedShare(year, year - 1, before);
            var seen = Math.Clamp(ShareSeen(last, year) ?? expected, 0, before);
            shares[i] = double.Lerp(expected, seen, weights[i]);
            before = shares[i];
        }

        return new(term, shares);
    }

    private static double Mean(double[] weights, Func<int, double> byAge) =>
        weights.Select((weight, x) => weight * byAge(x)).Sum() / Math.Max(weights.Sum(), double.Epsilon);

    // By least squares, weighted by expected deaths. Null if the year has no data, or there was no excess.
    private double? ShareSeen(double[] excess, int year)
    {
        var logRatios = LogRatios(year);
        double[] weights = [.. ages.Each().Select(age => Expected(age, year))];
        var squares = Mean(weights, x => excess[x] * excess[x]);
        return squares > 0 ? Mean(weights, x => excess[x] * logRatios[x]) / squares : null;
    }

    private double[] LogRatios(int year)
    {
        double[] actual = [.. ages.Each().Select(age => IsSeen(age, year) ? data.Deaths[age, year] : 0)];
        double[] expected = [.. ages.Each().Select(age => Expected(age, year))];
        return Array.ConvertAll(SmoothRatios.Of(actual, expected, prior: 1), Math.Log);
    }

    private double Expected(int age, int year) =>
        IsSeen(age, year) ? data.Exposure[age, year] * conversion.ToM(q[age, year]) : 0;

    private bool IsSeen(int age, int year) => data.Ages.Contains(age) && data.IsObserved(age, year);
}
