namespace Longevity.Actuarial.Models;

/// <summary>A loading by age times an effect by calendar year or by year of birth.</summary>
public sealed record Term(double[] Loading, double[] Effect)
{
    internal Term Copy() => new([.. Loading], [.. Effect]);

    internal void CopyTo(Term other)
    {
        Loading.CopyTo(other.Loading, 0);
        Effect.CopyTo(other.Effect, 0);
    }
}

/// <summary>
/// The values of a(x) + Σ bᵢ(x) kᵢ(t) + b₀(x) g(t − x). Arrays start at the first age, year and cohort.
/// </summary>
public sealed record Predictor(
    Link Link,
    AgeRange Ages,
    YearRange Years,
    double[] AgeLevel,
    IReadOnlyList<Term> Period,
    Term? Cohort
)
{
    /// <summary>Stands for the cohort term where period terms have their index.</summary>
    internal const int CohortTerm = -1;

    public int FirstCohort => Years.First - Ages.Last;

    /// <summary>log m or logit q, within the fitted ages and years.</summary>
    public double At(int age, int year)
    {
        var x = age - Ages.First;
        var sum = AgeLevel[x] + (Cohort is null ? 0 : Cohort.Loading[x] * Cohort.Effect[year - age - FirstCohort]);
        for (var i = 0; i < Period.Count; i++)
            sum += Period[i].Loading[x] * Period[i].Effect[year - Years.First];
        return sum;
    }

    /// <summary>A period term by its index, or the cohort term.</summary>
    internal Term Term(int index) => index == CohortTerm ? Cohort! : Period[index];

    internal Predictor Copy() =>
        this with
        {
            AgeLevel = [.. AgeLevel],
            Period = [.. Period.Select(term => term.Copy())],
            Cohort = Cohort?.Copy(),
        };

    /// <summary>Overwrites a predictor of the same shape.</summary>
    internal void CopyTo(Predictor other)
    {
        AgeLevel.CopyTo(other.AgeLevel, 0);
        for (var i = 0; i < Period.Count; i++)
            Period[i].CopyTo(other.Period[i]);
        Cohort?.CopyTo(other.Cohort!);
    }
}
