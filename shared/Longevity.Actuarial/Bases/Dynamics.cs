namespace Longevity.Actuarial.Bases;

/// <summary>Fits the time-series models of a basis's effects. The sexes share each process, so their innovations are correlated.</summary>
/// <param name="data">The cells behind each sex's predictor. Their weights are read once, and their deaths at each fit.</param>
internal sealed class Dynamics(IReadOnlyDictionary<Sex, WeightedData> data, ProjectionSettings settings)
{
    private readonly Dictionary<Sex, double[]> yearWeights = data.ToDictionary(pair => pair.Key, pair => YearWeights(pair.Value, settings.DriftYears));
    private readonly Dictionary<Sex, double[]> cohortWeights = data.ToDictionary(pair => pair.Key, pair => Array.ConvertAll(pair.Value.CohortsWithWeight(), seen => seen ? 1.0 : 0));

    /// <param name="groups">Each model, with the terms that follow it together.</param>
    public Projection Fit(IReadOnlyDictionary<Sex, Predictor> predictors, params IEnumerable<(SeriesModel Model, IEnumerable<int> Terms)> groups) => Fit(
        predictors,
        from pair in groups
        let effects = (from sex in predictors.Keys.Order() from term in pair.Terms select new EffectKey(sex, term)).ToList()
        where effects.Count > 0
        select ((Func<IReadOnlyList<Series>, EffectProcess>)pair.Model.Fit, (IReadOnlyList<EffectKey>)effects));

    /// <summary>The earlier projection's processes, fitted to new predictors.</summary>
    public Projection Refit(IReadOnlyDictionary<Sex, Predictor> predictors, Projection earlier) =>
        Fit(predictors, earlier.Drivers.Select(driver => ((Func<IReadOnlyList<Series>, EffectProcess>)driver.Process.Refit, driver.Effects)));

    private static double[] YearWeights(WeightedData cells, int? lastYears) =>
        [.. cells.Years.Each().Select(year => year <= cells.Years.Last - lastYears ? 0 : TensorPrimitives.Max<double>(cells.Weights.InYear(year)))];

    private Projection Fit(IReadOnlyDictionary<Sex, Predictor> predictors, IEnumerable<(Func<IReadOnlyList<Series>, EffectProcess> Fit, IReadOnlyList<EffectKey> Effects)> groups)
    {
        var any = predictors.Values.First();
        var drivers = new List<Driver>();
        foreach (var (fit, effects) in groups)
        {
            drivers.Add(effects[0].Term == EffectKey.Cohort
                ? CohortDriver(fit, effects, predictors, any.FirstCohort)
                : new(fit([.. effects.Select(key => new Series(predictors[key.Sex].Period[key.Term].Effect, yearWeights[key.Sex]))]), effects, any.Years.Last));
        }

        return new(predictors, drivers, settings, settings.JumpOff == JumpOff.Fitted ? null : data.ToDictionary(
            pair => pair.Key,
            pair => pair.Value.Ages.Each().Select(age => pair.Value.Data.DeathRate(age, any.Years.Last) ?? double.NaN).ToArray()));
    }

    private Driver CohortDriver(Func<IReadOnlyList<Series>, EffectProcess> fit, IReadOnlyList<EffectKey> effects, IReadOnlyDictionary<Sex, Predictor> predictors, int firstCohort)
    {
        var count = Math.Min(effects.Min(key => Array.LastIndexOf(cohortWeights[key.Sex], 1.0)) + 1, settings.LastCohort - firstCohort + 1 ?? int.MaxValue);
        if (count < 3)
            throw new UnsuitableInputException($"The cohort effect has fewer than 3 cohorts to learn from; the first was born in {firstCohort}. Raise 'last_cohort' or lower 'clip_cohorts'.");
        return new(fit([.. effects.Select(key => new Series(predictors[key.Sex].Cohort!.Effect[..count], cohortWeights[key.Sex][..count]))]), effects, firstCohort + count - 1);
    }
}
