using Longevity.Reporting.Summary;
using Longevity.Reporting.Web;

namespace Longevity.Reporting.Report;

/// <summary>The study's measures of single lives, and each basis's period against its cohort life expectancy.</summary>
internal static class MeasuresSection
{
    public static Html Of(StudyResults results) => Html.Join(
        Parts.Table(ResultTables.Measures("Life expectancy (years)", results.LifeExpectancies, 2)),
        Parts.Table(ResultTables.Measures("Annuities (value of 1 a year)", results.Annuities, 3)),
        Parts.Introduced(
            Parts.Note("Period life expectancy holds one year's rates fixed. Cohort life expectancy follows the person into later years, and so counts the improvements still to come."),
            Parts.Charts(results.Bases.Select(basis => PeriodAgainstCohort(basis.Key, basis.Value)))));

    private static Chart PeriodAgainstCohort(string basis, Dictionary<string, BasisResult> bySex) =>
        new Chart($"{basis}: life expectancy at {bySex.Values.First().LifeExpectancyAge}, period against cohort", Axis.Year, new("Further years of life", Hover: ".2f")).Each(bySex, (chart, sex, colour) =>
        {
            if (sex.Value.LifeExpectancy is { } tables && tables["cohort"].Central is { } cohort)
                chart.Fan($"{sex.Key}, period", tables["period"], colour).Line($"{sex.Key}, cohort", cohort, colour, dashed: true);
        });
}
