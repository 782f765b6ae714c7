using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <summary>
/// What a long-run trend adds to the path that the period effects' process makes: the path's own draw of the rate, and
/// the part of the rate that those effects cannot make. Both come in as the present trend fades.
/// </summary>
/// <param name="years">How many the effects have, fitted and projected.</param>
internal sealed class LongRunPath(int years)
{
    // For each year, how many years' worth of the long-run rate have accrued: Σ (1 − φʲ), from j = 0.
    private readonly double[] accrued = new double[years];
    private IReadOnlyDictionary<Sex, LongRunShares>? shares;
    private double slope;

    /// <summary>Starts a path, and moves its period effects by its draw of the rate.</summary>
    /// <param name="seed">Null for the central projection.</param>
    public void Follow(Projection projection, PathSeed? seed, Dictionary<EffectKey, double[]> effects)
    {
        shares = projection.LongRunShares;
        if (projection.Settings.LongRun is not { } trend || shares is null)
            return;
        Accrue(projection.Predictors.Values.First().Years.Count, trend.Persistence);
        var shock = seed is { LastShockedYear: null } path ? path.Stream("long-run rate", 0).Normal() : 0;
        var drawn = trend.Uncertainty * shock;
        slope = trend.Slope - drawn;
        foreach (var (sex, ofSex) in shares)
        {
            for (var term = 0; term < ofSex.OfEffects.Length; term++)
                Kernels.AddScaled(effects[new(sex, term)], -drawn * ofSex.OfEffects[term], accrued);
        }
    }

    /// <summary>By fitted age; null if there is none.</summary>
    public double[]? Remainder(Sex sex) => shares?[sex].Remainder;

    /// <summary>What the remainder is multiplied by in a year, counted from the first fitted one.</summary>
    public double RemainderSize(int year) => slope * accrued[year];

    private void Accrue(int fittedYears, double persistence)
    {
        Array.Clear(accrued, 0, fittedYears);
        var presentShare = 1.0;
        for (var year = fittedYears; year < accrued.Length; year++)
        {
            accrued[year] = accrued[year - 1] + (1 - presentShare);
            presentShare *= persistence;
        }
    }
}
