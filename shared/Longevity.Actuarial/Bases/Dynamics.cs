using Longevity.Actuarial.Models;
using Longevity.Actuarial.TimeSeries;

namespace Longevity.Actuarial.Bases;

/// <summary>Terms that follow one process together, in every sex.</summary>
/// <param name="IsSpread">Whether they belong to a population's spread, and so have that population's years.</param>
internal sealed record TermGroup(SeriesModel Model, IEnumerable<int> Terms, bool IsSpread = false);

/// <summary>
/// Fits the time-series models of a basis's effects. The sexes share each process, so their innovations are correlated.
/// </summary>
/// <param name="data">
/// The cells behind each sex's predictor. Their weights are read once, and their deaths at each fit.
/// </param>
/// <param name="spreadData">For a population beside a reference, its own cells.</param>
internal sealed class Dynamics(
    IReadOnlyDictionary<Sex, WeightedData> data,
    ProjectionSettings settings,
    IReadOnlyDictionary<Sex, WeightedData>? spreadData = null
)
{
    private readonly History history = History.Of(data.Values.First());
    private readonly bool hasPartWeights = data.Values.Any(cells => Array.Exists(cells.Weights.Values, IsPart));

    private readonly Dictionary<Sex, double[]> yearWeights = data.ToDictionary(
        pair => pair.Key,
        pair => YearWeights(pair.Value, settings.DriftYears)
    );
    private readonly Dictionary<Sex, double[]> spreadWeights = (spreadData ?? data).ToDictionary(
        pair => pair.Key,
        pair => YearWeights(pair.Value, lastYears: null)
    );
    private readonly Dictionary<Sex, double[]> cohortWeights = data.ToDictionary(
        pair => pair.Key,
        pair => Array.ConvertAll(pair.Value.CohortsWithWeight(), seen => seen ? 1.0 : 0)
    );

    public Projection Fit(IReadOnlyDictionary<Sex, Predictor> predictors, params IEnumerable<TermGroup> groups)
    {
        var longRun = LongRunIn(predictors);
        var drivers = new List<Driver>();
        foreach (var group in groups)
        {
            var effects = predictors
                .Keys.Order()
                .SelectMany(sex => group.Terms.Select(term => new EffectKey(sex, term)))
                .ToList();
            if (effects.Count > 0)
                drivers.Add(Drive(group.Model.Fit, effects, group.IsSpread, predictors, longRun));
        }

        return Complete(predictors, drivers, longRun);
    }

    /// <summary>The earlier projection's processes, fitted to new predictors.</summary>
    public Projection Refit(IReadOnlyDictionary<Sex, Predictor> predictors, Projection earlier)
    {
        var longRun = LongRunIn(predictors);
        var drivers = earlier.Drivers.Select(driver =>
            Drive(driver.Process.Refit, driver.Effects, driver.IsSpread, predictors, longRun)
        );
        return Complete(predictors, drivers, longRun);
    }

    // The window is counted back from the end of history, so that a year of next to no weight does not push another
    // out.
    private static double[] YearWeights(WeightedData cells, int? lastYears)
    {
        var end = Math.Floor(History.Of(cells).End + 0.5);
        return [.. cells.Years.Each().Select(year => year <= end - lastYears ? 0 : cells.WeightOf(year))];
    }

    private static bool IsPart(double weight) => weight is > 0 and < 1;

    // The last years of part weight are drawn towards what the process would expect if they were excluded.
    private static Series[] WithForecasts(Series[] series, EffectProcess process)
    {
        var known = Array.LastIndexOf(series[0].Weights, 1.0) + 1;
        if (series.Any(one => Array.LastIndexOf(one.Weights, 1.0) + 1 != known))
            return series;
        var earlier = process.Refit([.. series.Select(one => new Series(one.Values[..known], one.Weights[..known]))]);
        var forecasts = Array.ConvertAll(series, one => new double[one.Values.Length - known]);
        earlier.Project(
            Array.ConvertAll(forecasts, forecast => forecast.AsMemory()),
            innovations: null,
            parameters: null
        );
        return [.. series.Zip(forecasts, (one, forecast) => one with { Forecast = forecast })];
    }

    // Years before the process's window have no weight in it, so they are shrunk by their own weights.
    private static double[] AsProcessSawIt(Series series, WeightedData cells)
    {
        var weights = YearWeights(cells, lastYears: null)[..series.Values.Length];
        var inWindow = series.Shrunk().Values;
        var overall = (series with { Weights = weights }).Shrunk().Values;
        double[] shrunk = [.. series.Weights.Select((weight, t) => weight > 0 ? inWindow[t] : overall[t])];
        Identification.InterpolateGaps(shrunk, Array.ConvertAll(weights, weight => weight > 0));
        return shrunk;
    }

    private Dictionary<Sex, LongRunShares>? LongRunIn(IReadOnlyDictionary<Sex, Predictor> predictors) =>
        settings.LongRun is { } trend
            ? predictors.ToDictionary(one => one.Key, one => trend.SharesIn(one.Value, data[one.Key]))
            : null;

    private Projection Complete(
        IReadOnlyDictionary<Sex, Predictor> predictors,
        IEnumerable<Driver> drivers,
        Dictionary<Sex, LongRunShares>? longRun
    )
    {
        var jumpOff = settings.JumpOff != JumpOff.Fitted ? JumpOffYears() : null;
        return new(predictors, [.. drivers], settings, jumpOff?[^1].Rates)
        {
            History = history,
            JumpOffYears = jumpOff,
            LongRunShares = longRun,
        };
    }

    private List<ObservedYear> JumpOffYears()
    {
        var cells = data.Values.First();
        var lastFull = cells.Years.Each().LastOrDefault(year => cells.WeightOf(year) == 1, cells.Years.Last);
        var years = (cells.Years with { First = lastFull }).Each().Where(year => cells.WeightOf(year) > 0);
        return
        [
            .. years.Select(year => new ObservedYear(year, cells.WeightOf(year), ObservedIn(year))
            {
                Exposures = ExposuresIn(year),
            }),
        ];
    }

    private Dictionary<Sex, double[]> ObservedIn(int year) =>
        (spreadData ?? data).ToDictionary(
            sex => sex.Key,
            sex => sex.Value.Ages.Each().Select(age => sex.Value.Data.DeathRate(age, year) ?? double.NaN).ToArray()
        );

    private Dictionary<Sex, double[]> ExposuresIn(int year) =>
        (spreadData ?? data).ToDictionary(
            sex => sex.Key,
            sex =>
                sex.Value.Ages.Each()
                    .Select(age => sex.Value.Data.DeathRate(age, year) is null ? 0 : sex.Value.Data.Exposure[age, year])
                    .ToArray()
        );

    // A process learns up to the last value that has weight in every sex, and projects those after it.
    private Driver Drive(
        Func<IReadOnlyList<Series>, EffectProcess> fit,
        IReadOnlyList<EffectKey> effects,
        bool isSpread,
        IReadOnlyDictionary<Sex, Predictor> predictors,
        Dictionary<Sex, LongRunShares>? longRun
    )
    {
        var any = predictors[effects[0].Sex];
        var isCohort = effects[0].Term == EffectKey.Cohort;
        var periodWeights = isSpread ? spreadWeights : yearWeights;
        var weights = isCohort ? cohortWeights : periodWeights;
        var first = isCohort ? any.FirstCohort : any.Years.First;
        var count = effects.Min(key => weights[key.Sex].AsSpan().LastIndexOfAnyExcept(0.0)) + 1;
        if (isCohort && settings.LastCohort is { } lastCohort)
            count = Math.Min(count, lastCohort - first + 1);
        if (isCohort && count < 3)
        {
            throw new UnsuitableInputException(
                $"The cohort effect has fewer than 3 cohorts to learn from; the first was born in {first}. "
                    + "Raise 'last_cohort' or lower 'clip_cohorts'."
            )
            {
                Keys = ["last_cohort", "clip_cohorts"],
            };
        }

        var cells = isSpread ? spreadData ?? data : data;
        Series[] series = [.. effects.Select(SeriesOf)];
        var process = fit(series);
        if (hasPartWeights && !isCohort && process is not (RandomWalk or WanderingWalk) && series[0].Weights[^1] < 1)
        {
            series = WithForecasts(series, process);
            process = process.Refit(series);
        }

        return new(process, effects, first + count - 1, isSpread)
        {
            Shrunk =
                hasPartWeights && !isCohort
                    ? [.. series.Zip(effects, (one, key) => AsProcessSawIt(one, cells[key.Sex]))]
                    : (process as FadingCohorts)?.Smoothed,
        };

        Series SeriesOf(EffectKey key)
        {
            var term = predictors[key.Sex].Term(key.Term);
            var own = new Series(term.Effect[..count], weights[key.Sex][..count]);
            if (isCohort)
                return own with { Information = new(() => cells[key.Sex].CohortInformation(term.Loading)) };
            var longRunDrift = settings.LongRun?.Slope * longRun?[key.Sex].OfEffects[key.Term];
            return own with { LongRunDrift = longRunDrift ?? 0 };
        }
    }
}
