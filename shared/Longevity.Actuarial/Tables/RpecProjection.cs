namespace Longevity.Actuarial.Tables;

/// <summary>
/// The projection behind the Society of Actuaries' Scale MP (its Retirement Plans Experience Committee, RPEC). From the
/// last year of history, each improvement moves to its long-term rate along its age, and along its cohort.
/// </summary>
/// <param name="LongTermRates">By rising age. The rate is linear between them, and level outside.</param>
/// <param name="HasOldRules">
/// As in MP-2016 to MP-2019: a cohort always takes its full period, and ages above 95 are tapered from that age.
/// </param>
internal sealed record RpecProjection(
    IReadOnlyList<(int Age, double Rate)> LongTermRates,
    int AgeYears,
    int CohortYears,
    double CohortShare,
    bool HasOldRules
)
{
    private const int OldestAge = 120,
        TaperFrom = 95,
        TaperTo = 115;

    /// <summary>Fills the ages above a scale's last from that age, falling to nothing at 115.</summary>
    public static AgeYearGrid Tapered(AgeYearGrid scale, int from = TaperFrom)
    {
        var last = Math.Min(from, scale.Ages.Last);
        return AgeYearGrid.Of(scale.Ages with { Last = OldestAge }, scale.Years, (age, year) =>
            age <= last ? scale[age, year] : scale[last, year] * Math.Max(TaperTo - age, 0) / (TaperTo - last)
        );
    }

    /// <summary>The scale up to the jump-off, then its projection until every rate has converged.</summary>
    public AgeYearGrid Project(AgeYearGrid history, int jumpOff)
    {
        var ages = history.Ages with { Last = Math.Max(history.Ages.Last, OldestAge) };
        var years = new YearRange(history.Years.First, jumpOff + Math.Max(AgeYears, CohortYears));
        return AgeYearGrid.Of(ages, years, (age, year) =>
            year <= jumpOff ? history.Nearest(age, year) : Ahead(age, year - jumpOff)
        );

        double Ahead(int age, int yearsOn)
        {
            if (HasOldRules && age > TaperFrom)
                return Ahead(TaperFrom, yearsOn) * Math.Max(TaperTo - age, 0) / (TaperTo - TaperFrom);
            var alongAge = Cubic(history.Nearest(age, jumpOff), LongTermRate(age), AgeYears, yearsOn);
            var cohortYearsOn = Math.Min(yearsOn, CohortYears);
            var startAge = age - cohortYearsOn;
            var period = HasOldRules ? CohortYears : Math.Clamp(OldestAge - startAge, 1, CohortYears);
            var alongCohort = Cubic(
                history.Nearest(startAge, jumpOff),
                LongTermRate(startAge + period),
                period,
                cohortYearsOn
            );
            return double.Lerp(alongAge, alongCohort, CohortShare);
        }
    }

    // Level at both ends.
    private static double Cubic(double start, double end, int period, int yearsOn)
    {
        var u = Math.Min(yearsOn / (double)period, 1);
        return end + ((start - end) * (1 - (3 * u * u) + (2 * u * u * u)));
    }

    private double LongTermRate(int age)
    {
        var below = LongTermRates.LastOrDefault(point => point.Age <= age, LongTermRates[0]);
        var above = LongTermRates.FirstOrDefault(point => point.Age >= age, LongTermRates[^1]);
        return above.Age == below.Age
            ? below.Rate
            : double.Lerp(below.Rate, above.Rate, (age - below.Age) / (double)(above.Age - below.Age));
    }
}
