namespace Longevity.Actuarial.Bases;

/// <summary>The sexes, ages and years for which a basis has rates.</summary>
/// <param name="Ages">q is 1 at the last of them.</param>
/// <param name="Years">The fitted or base years. Later years are projected.</param>
/// <param name="LastFittedAge">Above it, rates come from a closure and not from data.</param>
public sealed record BasisDomain(IReadOnlyList<Sex> Sexes, AgeRange Ages, YearRange Years, int LastFittedAge)
{
    /// <summary>Why a life cannot be valued from this age and year, with the remedy; null when it can.</summary>
    public string? Refusal(Sex sex, double age, int year)
    {
        if (!Sexes.Contains(sex))
            return $"has no {sex.Name()} rates, only {string.Join(" and ", Sexes.Select(Actuarial.Sexes.Name))}. Add that sex to the basis.";
        if (age < Ages.First)
            return $"starts at age {Ages.First}, so it has no rates for age {Math.Floor(age)}. Start the basis's ages at {Math.Floor(age)} or below.";
        if (age >= Ages.Last + 1)
            return $"ends at age {Ages.Last}, so it has no rates for age {Math.Floor(age)}. Close the basis at a higher age with 'closure' and 'max_age'.";
        return year < Years.First ? $"starts in {Years.First}, so it has no rates for {year}. Use a later year, or start the basis earlier." : null;
    }
}

/// <summary>Gives q by sex, age and year, centrally and path by path, whatever model or table is behind it.</summary>
public abstract record Basis
{
    public abstract BasisDomain Domain { get; }

    /// <summary>Whether its paths differ from its central projection.</summary>
    public abstract bool IsStochastic { get; }

    /// <summary>Working memory for any number of paths. It is not safe to share between threads.</summary>
    public abstract PathGenerator Paths(RateWindow window);

    /// <summary>The central projection at every age, from the basis's first year.</summary>
    public Scenario Central(int lastYear) => Paths(RateWindow.Rectangle(Domain.Ages.First, new(Domain.Years.First, Math.Max(lastYear, Domain.Years.Last)))).Central();

    /// <summary>A measure on the central projection.</summary>
    public double Value(Measure measure) => measure.Value(Paths(measure.Window(Domain)).Central());
}

/// <summary>An effect by year, or by year of birth, on one path.</summary>
public sealed record EffectPath(EffectKey Key, int First, double[] Values);

/// <summary>Makes a basis's scenarios one at a time. Each call overwrites the scenario that the last one gave.</summary>
public abstract class PathGenerator
{
    /// <summary>The effects behind the last scenario, if the basis has any.</summary>
    public virtual IReadOnlyList<EffectPath> Effects => [];

    /// <summary>All innovations zero.</summary>
    public abstract Scenario Central();

    /// <summary>One path, or null when it needs a refit that has no optimum.</summary>
    public abstract Scenario? Simulate(PathSeed seed);
}
