using Longevity.Actuarial;
using Longevity.Actuarial.Measures;

namespace Longevity.Studies.Validations;

/// <summary>The validated basis as it stood at the end of one year.</summary>
/// <param name="Value">Null where it cannot be fitted to the data up to then.</param>
internal sealed record Replay(int Year, double? Value)
{
    public string? Refusal { get; init; }

    /// <summary>For the year that followed.</summary>
    public double? ValueAtRisk { get; init; }

    public double? StandardDeviation { get; init; }

    public int FailedRefits { get; init; }

    public IReadOnlyList<BandForecast> Forecasts { get; init; } = [];
}

/// <summary>Turns the replayed years into the pack's records.</summary>
internal static class Replays
{
    private static readonly YearRange[] Horizons = [new(1, 5), new(6, 10), new(11, 20), new(21, 30)];

    /// <param name="hasIntervals">Whether the forecasts have a distribution.</param>
    public static List<BandScore> Scores(IEnumerable<BandForecast> forecasts, double interval, bool hasIntervals) =>
        [
            .. from forecast in forecasts
            let horizons = Array.Find(Horizons, range => range.Contains(forecast.Deaths.Horizon))
            group forecast.Deaths by (forecast.Sex, forecast.Ages, Horizons: horizons) into alike
            orderby alike.Key.Sex, alike.Key.Ages.First, alike.Key.Horizons.First
            let score = IntervalScore.Of([.. alike], interval)
            select new BandScore(
                alike.Key.Sex.Name(),
                alike.Key.Ages,
                alike.Key.Horizons,
                score.Forecasts,
                score.Error,
                score.Bias,
                hasIntervals ? score.Covered : null,
                hasIntervals ? score.Width : null
            ),
        ];

    /// <summary>Null if no two years in a row could be fitted.</summary>
    /// <param name="replays">Of years in a row, the earliest first.</param>
    public static RevisionRecord? Revisions(IReadOnlyList<Replay> replays, double level)
    {
        var years = new List<Revision>();
        foreach (var (before, after) in replays.Zip(replays.Skip(1)))
        {
            if (before.Value is { } earlier && after.Value is { } later)
                years.Add(new(after.Year, later, later - earlier, before.ValueAtRisk, before.StandardDeviation));
        }

        // A centre that new data never moves, as a table's, is no test of its capital.
        var stated = years.FindAll(year => year.StandardDeviation > 0);
        if (stated.TrueForAll(year => year.Change == 0))
            return years.Count == 0 ? null : new(level, years, Breaches: null, RealOverStated: null);
        var breaches = stated.Count(year => year.Change > year.ValueAtRisk);
        var meanSquare = stated.Average(year => Math.Pow(year.Change / year.StandardDeviation.GetValueOrDefault(), 2));
        return new(level, years, breaches, Math.Sqrt(meanSquare));
    }
}
