namespace Longevity.Actuarial.Bases;

/// <summary>A life's lighter mortality in the years after it was underwritten.</summary>
/// <param name="Ratios">
/// Select over ultimate q by attained age, with whole years since selection in place of calendar years. NaN where the
/// table has none.
/// </param>
/// <param name="Duration">The whole years since the life's selection.</param>
internal sealed record Selection(AgeYearGrid Ratios, int Duration)
{
    /// <summary>The multiple of the ultimate q some years on, for a life of an age today.</summary>
    public double Factor(int age, int yearsOn) => Has(age, yearsOn) ? Ratios[age + yearsOn, Duration + yearsOn] : 1;

    /// <summary>Whether the table has rates for a life of this age today, or its select period is over.</summary>
    public bool Covers(int age) => Duration > Ratios.Years.Last || Has(age, 0);

    private bool Has(int age, int yearsOn) =>
        Ratios.Ages.Contains(age + yearsOn)
        && Ratios.Years.Contains(Duration + yearsOn)
        && !double.IsNaN(Ratios[age + yearsOn, Duration + yearsOn]);
}
