using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;

namespace Longevity.Studies.Bases;

/// <summary>One choice in a basis's recipe, and the basis with another choice that an actuary might make.</summary>
/// <param name="Stated">The key's value as it stands.</param>
/// <param name="Instead">The other value, in words.</param>
internal sealed record RecipeChoice(string Key, string Stated, string Instead, BasisSpec Changed)
{
    private const int Decade = 10;

    /// <summary>Of the data that a basis is fitted to.</summary>
    public static IEnumerable<RecipeChoice> OfData(FittedBasisSpec spec, Population population)
    {
        var years = spec.Data.YearsIn(population);
        if (years.Count >= 2 * Decade)
            yield return From(years.First + Decade);
        if (years.First > population.Years.First)
            yield return From(Math.Max(years.First - Decade, population.Years.First));

        RecipeChoice From(int first)
        {
            var other = years with { First = first };
            return new("years", $"{years}", $"{other}", spec with { Data = spec.Data with { Years = other } });
        }
    }

    /// <summary>Of the keys that every stochastic model has.</summary>
    public static IEnumerable<RecipeChoice> OfProjection(ProjectedBasisSpec spec, Population population)
    {
        var ages = spec.Data.AgesIn(population);
        if (ages.Count >= 4 * Decade)
        {
            var older = ages with { First = ages.First + Decade };
            yield return new("ages", $"{ages}", $"{older}", spec with { Data = spec.Data with { Ages = older } });
        }

        foreach (var choice in OfWeights(spec, population))
            yield return choice;
        var settings = spec.Projection;
        if (settings.DriftYears is { } driftYears)
            yield return Projected("drift_years", $"{driftYears}", "all", settings with { DriftYears = null });
        if (settings.LastCohort is { } lastCohort)
            yield return Projected("last_cohort", $"{lastCohort}", "all", settings with { LastCohort = null });
        var jumpOff = settings.JumpOff == JumpOff.Fitted ? JumpOff.Smoothed : JumpOff.Fitted;
        yield return Projected("jump_off", Word(settings.JumpOff), Word(jumpOff), settings with { JumpOff = jumpOff });
        var closure = settings.Closure == Closure.Kannisto ? Closure.CoaleKisker : Closure.Kannisto;
        yield return Projected("closure", Word(settings.Closure), Word(closure), settings with { Closure = closure });
        if (settings.Uncertainty != Uncertainty.Process)
        {
            var plain = settings with { Uncertainty = Uncertainty.Process };
            yield return Projected("uncertainty", Word(settings.Uncertainty), "process", plain);
        }

        RecipeChoice Projected(string key, string stated, string instead, ProjectionSettings other) =>
            new(key, stated, instead, spec with { Projection = other });
    }

    private static IEnumerable<RecipeChoice> OfWeights(ProjectedBasisSpec spec, Population population)
    {
        var weights = spec.Weights;
        var full = weights with { ByYear = new Dictionary<int, double>(), Excess = null };
        var excess = spec.ExcessIn(population);
        var fitted = spec.Data.YearsIn(population);
        var lighter = weights.ByYear.Where(year => year.Value < 1 && fitted.Contains(year.Key)).ToList();
        if (lighter.Count > 0)
        {
            var key =
                excess is not null ? "excess"
                : lighter.TrueForAll(year => year.Value == 0) ? "exclude_years"
                : "year_weights";
            var years = string.Join(", ", lighter.Select(year => year.Key).Order());
            yield return Weighted(key, years, "full weight in the trend", full);
        }
        if (excess is { Permanent: < 1 } && weights.Excess is { } stated)
        {
            var staying = weights with { Excess = stated with { Permanent = 1 } };
            yield return Weighted("excess.permanent", $"{stated.Permanent:0.##%}", "100%", staying);
        }
        if (weights.ClipCohorts > 0)
            yield return Weighted("clip_cohorts", $"{weights.ClipCohorts}", "0", weights with { ClipCohorts = 0 });

        RecipeChoice Weighted(string key, string own, string instead, CellWeights other) =>
            new(key, own, instead, spec with { Weights = other });
    }

    private static string Word<T>(T value)
        where T : struct, Enum => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
