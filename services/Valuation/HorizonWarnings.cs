using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Valuation;

/// <summary>Warns where a value rests on rates far beyond the years that its basis was fitted to.</summary>
internal static class HorizonWarnings
{
    private const int LongGap = 5,
        OldAge = 90;
    private const double MostOfTheValue = 0.9;

    /// <summary>A life's horizon is the year in which it reaches 90.</summary>
    public static IEnumerable<string> Of(Study study, string basis, BasisDomain domain, Life life) =>
        Short(study, basis, domain, life.Year + (life.Table == TableKind.Cohort ? Math.Max(OldAge - life.Age, 0) : 0));

    /// <summary>A fund's horizon is the year by which nine tenths of its liability is paid.</summary>
    public static IEnumerable<string> Of(
        Study study,
        string basis,
        BasisDomain domain,
        Fund fund,
        LiabilityResult value
    )
    {
        var years = 0;
        var paid = 0.0;
        for (; years < value.CashFlows.Count && paid < MostOfTheValue * value.BestEstimate; years++)
            paid += value.CashFlows[years] * fund.Interest.Discount(years);
        var gap = fund.Date.Year - domain.Years.Last - 1;
        string[] stale =
            study.Bases[basis] is FittedBasisSpec && gap >= LongGap
                ?
                [
                    $"bases.{basis}: The fit ends in {domain.Years.Last}, "
                        + $"{gap} years before the valuation date of {fund.Date:yyyy-MM-dd}, "
                        + "so today's rates are already a projection. Use newer data if there is any.",
                ]
                : [];
        return stale.Concat(Short(study, basis, domain, fund.Date.Year + years - 1));
    }

    // Gaille's rule of thumb: do not forecast further than the fitted period is long.
    private static IEnumerable<string> Short(Study study, string basis, BasisDomain domain, int horizon)
    {
        if (study.Bases[basis].TrendYears(domain) is { } learnt && horizon - domain.Years.Last > learnt)
        {
            yield return $"bases.{basis}: The trend comes from {learnt} years, which is short for the horizon: "
                + $"values depend on rates more than {learnt} years ahead. Fit more years if there are any.";
        }
    }
}
