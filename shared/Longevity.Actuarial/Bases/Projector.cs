namespace Longevity.Actuarial.Bases;

/// <summary>Turns a projection into tables of q, one path at a time, in memory that it reuses.</summary>
internal sealed class Projector
{
    private readonly RateWindow window;
    private readonly Scenario scenario;
    private readonly Dictionary<EffectKey, double[]> effects = [];
    private readonly double[] cohortsByAge;
    private readonly int lastYear;

    public Projector(Projection shape, RateWindow window, int lastFittedYear)
    {
        this.window = window;
        scenario = Scenario.Blank(shape.Domain, window);
        lastYear = Math.Max(window.Years.Last, lastFittedYear);
        var (ages, years) = (shape.Predictors.Values.First().Ages.Count, lastYear - shape.Domain.Years.First + 1);
        cohortsByAge = new double[years + ages - 1];
        foreach (var key in shape.Drivers.SelectMany(driver => driver.Effects))
            effects[key] = new double[key.Term == EffectKey.Cohort ? cohortsByAge.Length : years];
    }

    /// <summary>An effect on the last path, from the first fitted year or cohort.</summary>
    public double[] Effect(EffectKey key) => effects[key];

    /// <param name="seed">Null for the central projection.</param>
    public Scenario Project(Projection projection, PathSeed? seed, bool drawParameters = false)
    {
        ProjectEffects(projection, seed, drawParameters);
        foreach (var (sex, predictor) in projection.Predictors)
            FillRates(sex, predictor, projection.Settings);
        return scenario;
    }

    public void ProjectEffects(Projection projection, PathSeed? seed, bool drawParameters)
    {
        foreach (var (part, driver) in projection.Drivers.Index())
        {
            var future = new Memory<double>[driver.Effects.Count];
            foreach (var (i, key) in driver.Effects.Index())
            {
                var predictor = projection.Predictors[key.Sex];
                var (term, first) = key.Term == EffectKey.Cohort ? (predictor.Cohort!, predictor.FirstCohort) : (predictor.Period[key.Term], predictor.Years.First);
                var known = driver.Last - first + 1;
                term.Effect.AsSpan(0, known).CopyTo(effects[key]);
                future[i] = effects[key].AsMemory(known);
            }

            driver.Process.Project(future, seed?.Stream("innovations", part), drawParameters ? seed?.Stream("parameters", part) : null);
        }
    }

    private void FillRates(Sex sex, Predictor predictor, ProjectionSettings settings)
    {
        var table = scenario[sex];
        var fitted = predictor.Ages.Count;
        double[][] period = [.. predictor.Period.Select((_, i) => effects[new(sex, i)])];
        if (predictor.Cohort is not null)
        {
            effects[new(sex, EffectKey.Cohort)].CopyTo(cohortsByAge, 0);
            Array.Reverse(cohortsByAge);
        }

        for (var year = window.Years.First; year <= window.Years.Last; year++)
        {
            var youngest = window.YoungestIn(year);
            if (youngest >= table.Ages.Last)
                continue;
            var from = Math.Max(0, Math.Min(youngest - table.Ages.First, fitted - OldAges.Anchors));
            var rates = table.InYear(year)[from..^1];
            var eta = rates[..(fitted - from)];
            predictor.AgeLevel.AsSpan(from).CopyTo(eta);
            for (var i = 0; i < period.Length; i++)
                Kernels.AddScaled(eta, period[i][year - predictor.Years.First], predictor.Period[i].Loading.AsSpan(from));
            if (predictor.Cohort is not null)
                Kernels.AddProduct(eta, 1, predictor.Cohort.Loading.AsSpan(from), cohortsByAge.AsSpan(lastYear - year + from));

            TensorPrimitives.Exp(eta, eta);
            if (settings.Closure == Closure.Kannisto)
                OldAges.Kannisto(eta, rates[eta.Length..]);
            Kernels.Rescale(rates, 0, -1);
            TensorPrimitives.Exp(rates, rates);
            Kernels.Rescale(rates, 1, -1);
        }
    }
}
