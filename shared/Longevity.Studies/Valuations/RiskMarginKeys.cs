using Longevity.Actuarial.Stresses;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Valuations;

internal static class RiskMarginKeys
{
    /// <summary>
    /// true takes the rule in force on the valuation date; a mapping can choose the rule and override any part of it.
    /// </summary>
    public static RiskMargin? Read(Section section, DateOnly date)
    {
        var inForce = RiskMargin.InForce(date);
        var settings = Section.Of(keys =>
        {
            var rule = keys.Optional(
                "rule",
                Scalars.Choice(("before-2027", RiskMargin.Before2027), ("from-2027", RiskMargin.From2027)),
                "Default: the rule in force on the valuation date."
            ) ?? inForce;
            return new RiskMargin(
                keys.Maybe("cost_of_capital", Scalars.Rate(0, 0.24), "Default: 6% before 30 January 2027, then 4.75%.")
                    ?? rule.CostOfCapital,
                keys.Maybe(
                    "taper",
                    Scalars.Rate(0, 1),
                    "Each year's capital counts this much of the year before's. Default: 1, then 0.96."
                ) ?? rule.Taper,
                keys.Maybe("floor", Scalars.Rate(0, 1), "The least that a year counts. Default: 50%.") ?? rule.Floor
            );
        });
        var kind = settings
            .Select<RiskMargin[]>(margin => [margin])
            .OrPlain(Scalars.Boolean.Select<RiskMargin[]>(wanted => wanted ? [inForce] : []));
        return section
            .Optional("risk_margin", kind, "true for the Solvency II risk margin of longevity risk, or its settings.")
            ?.FirstOrDefault();
    }
}
