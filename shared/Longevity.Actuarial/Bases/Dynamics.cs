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
        var drivers = new List<Driver>();
        foreach (var group in groups)
        {
            var effects = predictors
                .Keys.Order()
                .SelectMany(sex => group.Terms.Select(term => new EffectKey(sex, term)))
                .ToList();
            if (effects.Count > 0)
                drivers.Add(Drive(group.Model.Fit, effects, group.IsSpread, predictors));
        }

        return Complete(predictors, drivers);
    }

    /// <summary>The earlier projection's processes, fitted to new predictors.</summary>
    public Projection Refit(IReadOnlyDictionary<Sex, Predictor> predictors, Projection earlier) =>
        Complete(
            predictors,
            earlier.Drivers.Select(driver => Drive(driver.Process.Refit, driver.Effects, driver.IsSpread, predictors))
        );

    private static double[] YearWeights(WeightedData cells, int? lastYears) =>
        [.. cells.Years.Each().Select(year => year <= cells.Years.Last - lastYears ? 0 : cells.WeightOf(year))];

    private static double[] LastObserved(WeightedData cells) =>
        [.. cells.Ages.Each().Select(age => cells.Data.DeathRate(age, cells.Years.Last) ?? double.NaN)];

    private Projection Complete(IReadOnlyDictionary<Sex, Predictor> predictors, IEnumerable<Driver> drivers)
    {
        var ownData = spreadData ?? data;
        var jumpOff =
            settings.JumpOff == JumpOff.Fitted
                ? null
                : ownData.ToDictionary(sex => sex.Key, sex => LastObserved(sex.Value));
        return new(predictors, [.. drivers], settings, jumpOff);
    }

    // A process learns up to the last value that has weight in every sex, and projects those after it.
    private Driver Drive(
        Func<IReadOnlyList<Series>, EffectProcess> fit,
        IReadOnlyList<EffectKey> effects,
        bool isSpread,
        IReadOnlyDictionary<Sex, Predictor> predictors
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
            );
        }

        return new(fit([.. effects.Select(History)]), effects, first + count - 1, isSpread);

        Series History(EffectKey key) =>
            new(predictors[key.Sex].Term(key.Term).Effect[..count], weights[key.Sex][..count]);
    }
}
