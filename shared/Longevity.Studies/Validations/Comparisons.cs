using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Studies.Results;

namespace Longevity.Studies.Validations;

/// <summary>The figures by which bases of any kind are set side by side.</summary>
internal static class Comparisons
{
    private static readonly AgeRange Ages = new(50, 100);

    /// <summary>Empty if the basis starts after the year.</summary>
    public static Dictionary<string, ComparedSex> Of(Basis basis, int year)
    {
        var domain = basis.Domain;
        if (year < domain.EarliestYear)
            return [];
        var trend = basis.Trend.Central(year + Outlook.Years, year);
        return domain.Sexes.ToDictionary(
            sex => sex.Name(),
            sex => new ComparedSex(
                year,
                Expectancy(sex, year),
                Expectancy(sex, year + Outlook.Years),
                Curve.Of(Ages, age => domain.Ages.Contains(age) ? Outlook.Improvement(trend[sex], age, year) : null)
            )
        );

        double? Expectancy(Sex sex, int start) =>
            domain.Refusal(sex, Outlook.PensionAge, start) is null
                ? basis.Value(new LifeExpectancy(new(sex, Outlook.PensionAge, start, TableKind.Cohort)))
                : null;
    }
}
