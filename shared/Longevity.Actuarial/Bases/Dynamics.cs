namespace Longevity.Actuarial.Bases;

/// <summary>Fits the time-series models of a basis's effects. The sexes share each process, so their innovations are correlated.</summary>
internal static class Dynamics
{
    public static Projection Fit(IReadOnlyDictionary<Sex, ModelFit> fits, ProjectionSettings settings)
    {
        EffectKey[] keys = [.. fits.Keys.Order().SelectMany(sex => fits[sex].Predictor.Period.Select((_, term) => new EffectKey(sex, term)))];
        var walk = RandomWalk.Fit([.. keys.Select(key => new Series(fits[key.Sex].Predictor.Period[key.Term].Effect, fits[key.Sex].Data.YearsWithWeight()))]);
        return new(fits.ToDictionary(pair => pair.Key, pair => pair.Value.Predictor), [new(walk, keys, fits.Values.First().Data.Years.Last)], settings);
    }
}
