namespace Longevity.Actuarial.Bases;

/// <summary>Turns projections of one shape into tables of q, one path at a time, in memory that it reuses.</summary>
internal sealed class Projector
{
    private readonly RateWindow window;
    private readonly Scenario scenario;
    private readonly Dictionary<EffectKey, double[]> effects = [];
    private readonly Dictionary<Sex, double[]> jumpOff = [];
    private readonly double[] cohortsByAge;
    private readonly int lastYear;
    private Projection? jumpOffSource;

    public Projector(Projection shape, RateWindow window)
    {
        this.window = window;
        var domain = shape.Domain;
        scenario = Scenario.Blank(domain, window);

        // One year beyond the fit leaves room for a refit with next year's data.
        lastYear = Math.Max(window.Years.Last, domain.Years.Last + 1);
        var (ages, years) = (shape.Predictors.Values.First().Ages.Count, lastYear - domain.Years.First + 1);
        cohortsByAge = new double[years + ages - 1];
        foreach (var key in shape.Drivers.SelectMany(driver => driver.Effects))
            effects[key] = new double[key.Term == EffectKey.Cohort ? cohortsByAge.Length : years];
        Effects = [.. effects.Select(pair => new EffectPath(pair.Key, pair.Key.Term == EffectKey.Cohort ? domain.Years.First - domain.LastFittedAge : domain.Years.First, pair.Value))];
    }

    /// <summary>The effects on the last path.</summary>
    public IReadOnlyList<EffectPath> Effects { get; }

    /// <param name="seed">Null for the central projection.</param>
    public Scenario Project(Projection projection, PathSeed? seed)
    {
        ProjectEffects(projection, seed);
        foreach (var (sex, predictor) in projection.Predictors)
            FillRates(sex, predictor, projection.Settings);
        return scenario;
    }

    public void ProjectEffects(Projection projection, PathSeed? seed)
    {
        if (projection.LastObserved is not null && !ReferenceEquals(projection, jumpOffSource))
            FindJumpOff(projection, projection.LastObserved);
        foreach (var (part, driver) in projection.Drivers.Index())
        {
            var future = new Memory<double>[driver.Effects.Count];
            foreach (var (i, key) in driver.Effects.Index())
            {
                var predictor = projection.Predictors[key.Sex];
                var known = driver.Last - (key.Term == EffectKey.Cohort ? predictor.FirstCohort : predictor.Years.First) + 1;
                predictor.Term(key.Term).Effect.AsSpan(0, known).CopyTo(effects[key]);
                future[i] = effects[key].AsMemory(known);
            }

            driver.Process.Project(future, seed?.Stream("innovations", part), projection.Settings.Uncertainty == Uncertainty.Process ? null : seed?.Stream("parameters", part));
        }
    }

    /// <summary>Writes m at every fitted age in one year of the last path.</summary>
    public void DeathRates(Sex sex, Predictor predictor, int year, QFromM conversion, bool withJumpOff, Span<double> m)
    {
        Predict(predictor, Prepare(sex, predictor), year, m);
        conversion.ToM(predictor.Link, m);
        if (withJumpOff && jumpOff.TryGetValue(sex, out var ratios))
            TensorPrimitives.Multiply(m, ratios, m);
    }

    private void FindJumpOff(Projection projection, IReadOnlyDictionary<Sex, double[]> observed)
    {
        jumpOffSource = projection;
        ProjectEffects(projection, seed: null);
        foreach (var (sex, predictor) in projection.Predictors)
        {
            var ratios = jumpOff[sex] = new double[predictor.Ages.Count];
            DeathRates(sex, predictor, predictor.Years.Last, projection.Settings.QFromM, withJumpOff: false, ratios);
            for (var x = 0; x < ratios.Length; x++)
                ratios[x] = observed[sex][x] > 0 ? observed[sex][x] / ratios[x] : 1;
        }
    }

    private void FillRates(Sex sex, Predictor predictor, ProjectionSettings settings)
    {
        var (table, fitted, period, ratios) = (scenario[sex], predictor.Ages.Count, Prepare(sex, predictor), jumpOff.GetValueOrDefault(sex));
        for (var year = window.Years.First; year <= window.Years.Last; year++)
        {
            var youngest = window.YoungestIn(year);
            if (youngest >= table.Ages.Last)
                continue;
            var from = Math.Max(0, Math.Min(youngest - table.Ages.First, fitted - OldAges.Anchors));
            var rates = table.InYear(year)[from..^1];
            var m = rates[..(fitted - from)];
            Predict(predictor, period, year, m);
            settings.QFromM.ToM(predictor.Link, m);
            if (ratios is not null && year > predictor.Years.Last)
                TensorPrimitives.Multiply(m, ratios.AsSpan(from), m);
            if (settings.Closure == Closure.Kannisto)
                OldAges.Kannisto(m, rates[m.Length..]);
            else if (settings.Closure == Closure.CoaleKisker)
                OldAges.CoaleKisker(m, rates[m.Length..], predictor.Ages.Last, sex);
            settings.QFromM.ToQ(rates);
        }
    }

    // Gives the sex's period effects, and lays its cohort effect out so that a year's ages read it forwards.
    private double[][] Prepare(Sex sex, Predictor predictor)
    {
        if (predictor.Cohort is not null)
        {
            effects[new(sex, EffectKey.Cohort)].CopyTo(cohortsByAge, 0);
            Array.Reverse(cohortsByAge);
        }

        return [.. predictor.Period.Select((_, i) => effects[new(sex, i)])];
    }

    // The span is for the oldest fitted ages, as many as it holds.
    private void Predict(Predictor predictor, double[][] period, int year, Span<double> eta)
    {
        var from = predictor.Ages.Count - eta.Length;
        predictor.AgeLevel.AsSpan(from).CopyTo(eta);
        for (var i = 0; i < period.Length; i++)
            Kernels.AddScaled(eta, period[i][year - predictor.Years.First], predictor.Period[i].Loading.AsSpan(from));
        if (predictor.Cohort is not null)
            Kernels.AddProduct(eta, 1, predictor.Cohort.Loading.AsSpan(from), cohortsByAge.AsSpan(lastYear - year + from));
    }
}
