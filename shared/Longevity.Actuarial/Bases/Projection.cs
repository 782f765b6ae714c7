namespace Longevity.Actuarial.Bases;

/// <summary>Points at one effect of one sex: a period effect by its index, or the cohort effect.</summary>
public readonly record struct EffectKey(Sex Sex, int Term)
{
    public const int Cohort = -1;
}

/// <summary>A process and the effects that it continues.</summary>
/// <param name="Last">The last year, or year of birth, that is not projected.</param>
public sealed record Driver(EffectProcess Process, IReadOnlyList<EffectKey> Effects, int Last);

/// <summary>Fitted predictors with the processes that carry their effects into the future.</summary>
public sealed record Projection(IReadOnlyDictionary<Sex, Predictor> Predictors, IReadOnlyList<Driver> Drivers, ProjectionSettings Settings)
{
    public BasisDomain Domain => new([.. Predictors.Keys.Order()], Settings.Close(Predictors.Values.First().Ages), Predictors.Values.First().Years);

    /// <summary>The process behind an effect, and the effect's position in it.</summary>
    public (EffectProcess Process, int Series) ProcessOf(EffectKey effect) =>
        Drivers.SelectMany(driver => driver.Effects.Select((key, series) => (key, Found: (driver.Process, series)))).Single(one => one.key == effect).Found;
}
