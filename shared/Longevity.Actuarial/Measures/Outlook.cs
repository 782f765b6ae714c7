using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Measures;

/// <summary>What one sex's central trend says of the next 20 years, in figures that can be set beside any other's.</summary>
/// <param name="Year">The first of them.</param>
/// <param name="Expectancy">The cohort life expectancy at 65 in that year.</param>
/// <param name="LaterExpectancy">The same, 20 years later.</param>
/// <param name="OldAgeImprovement">The mean yearly fall in m at 95.</param>
internal sealed record Outlook(int Year, double Expectancy, double LaterExpectancy, double OldAgeImprovement)
{
    public const int Years = 20,
        PensionAge = 65,
        OldAge = 95;

    public double Gain { get; init; } = LaterExpectancy - Expectancy;

    /// <summary>From the end of its history, without any passing excess. Null if the basis lacks those ages.</summary>
    public static Outlook? Of(Basis basis, Sex sex)
    {
        var domain = basis.Domain;
        if (domain.Ages.First > PensionAge || domain.Ages.Last <= OldAge)
            return null;
        var year = domain.History.LastYear + 1;
        var lastYear = year + Years + domain.Ages.Last - PensionAge;
        var trend = basis.Trend.Paths(RateWindow.Rectangle(PensionAge, new(year, lastYear))).Central();
        return new(year, ExpectancyIn(year), ExpectancyIn(year + Years), Improvement(trend[sex], OldAge, year) ?? 0);

        double ExpectancyIn(int start) =>
            new LifeExpectancy(new(sex, PensionAge, start, TableKind.Cohort)).Value(trend);
    }

    /// <summary>The mean yearly fall in m over 20 years. Null where death is certain or impossible.</summary>
    public static double? Improvement(AgeYearGrid q, int age, int year)
    {
        var (first, last) = (q[age, year], q[age, year + Years]);
        if (first is <= 0 or >= 1 || last is <= 0 or >= 1)
            return null;
        var ratio = QFromM.Exponential.ToM(last) / QFromM.Exponential.ToM(first);
        return 1 - Math.Pow(ratio, 1.0 / Years);
    }
}
