using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Ratings;

/// <summary>One coefficient of a regression on rating factors.</summary>
/// <param name="Factor">Null for the level, which every life has.</param>
/// <param name="Lives">Those who have it, in words.</param>
internal sealed record FactorTerm(string Name, string? Factor, string Lives);

/// <summary>A slope in age, per year from a centre. Outside the fitted ages it holds its last value.</summary>
internal sealed record AgeSlope(int Centre, AgeRange Ages);

/// <summary>
/// The covariates z in m × exp(β · z): the level, the sex, each factor's further values, then the slope.
/// </summary>
/// <param name="Fade">Over these ages every effect falls linearly to nothing.</param>
internal sealed record FactorDesign(RatingFactors Factors, bool HasSex, AgeSlope? Slope, AgeRange? Fade)
{
    public const string Level = "level";

    public IReadOnlyList<FactorTerm> Terms()
    {
        List<FactorTerm> terms = [new(Level, null, "everyone")];
        if (HasSex)
            terms.Add(new($"{RatingFactor.Sex}:male", RatingFactor.Sex, "male"));
        foreach (var factor in Factors.All)
        {
            terms.AddRange(
                factor
                    .Values.Index()
                    .Skip(1)
                    .Select(one => new FactorTerm(factor.TermOf(one.Index), factor.Name, one.Item))
            );
        }
        if (Slope is { } slope)
            terms.Add(new(RatingFactor.Age, RatingFactor.Age, $"each year above {slope.Centre}"));
        return terms;
    }

    /// <summary>The terms that lives of a sex and class have at every age.</summary>
    public List<int> TermsOf(Sex sex, int lifeClass)
    {
        List<int> terms = HasSex && sex == Sex.Male ? [0, 1] : [0];
        var last = HasSex ? 1 : 0;
        foreach (var (factor, level) in Factors.All.Zip(Factors.LevelsOf(lifeClass)))
        {
            if (level > 0)
                terms.Add(last + level);
            last += factor.Values.Count - 1;
        }

        return terms;
    }

    /// <summary>The share of every effect that is left at an age.</summary>
    public double ShareAt(int age) =>
        Fade is { } fade ? Math.Clamp((fade.Last - age) / (double)(fade.Last - fade.First), 0, 1) : 1;

    /// <summary>What the slope, which is the last term, is multiplied by.</summary>
    public double YearsFromCentre(int age) =>
        Slope is { } slope ? Math.Clamp(age, slope.Ages.First, slope.Ages.Last) - slope.Centre : 0;

    /// <summary>Writes exp(β · z) at each age from the first, for lives that have some terms.</summary>
    public void Multipliers(double[] beta, List<int> terms, int firstAge, Span<double> byAge)
    {
        var effect = terms.Sum(term => beta[term]);
        for (var x = 0; x < byAge.Length; x++)
            byAge[x] = ShareAt(firstAge + x) * (effect + (beta[^1] * YearsFromCentre(firstAge + x)));
        Numerics.Exponentials.Exp(byAge);
    }
}
