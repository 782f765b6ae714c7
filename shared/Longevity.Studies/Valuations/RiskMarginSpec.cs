using Longevity.Actuarial;
using Longevity.Actuarial.Stresses;
using Longevity.Formats.Curves;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Valuations;

/// <param name="IsStated">Whether the study names the rule, or its cost of capital.</param>
/// <param name="Interest">The margin's own curve, if the study gives one.</param>
internal sealed record RiskMarginSpec(RiskMargin Rule, bool IsStated = false, CurveSource? Interest = null)
{
    // In the names of EIOPA's sheets.
    private const string WithAdjustment = "with_VA",
        WithoutAdjustment = "no_VA";

    /// <summary>
    /// true takes the rule in force on the valuation date; a mapping can choose the rule and override any part of it.
    /// </summary>
    public static RiskMarginSpec? Read(Section section, DateOnly date)
    {
        var inForce = RiskMargin.InForce(date);
        var kind = Section
            .Of(keys => Read(keys, inForce))
            .Select<RiskMarginSpec[]>(margin => [margin])
            .OrPlain(Scalars.Boolean.Select<RiskMarginSpec[]>(wanted => wanted ? [new(inForce)] : []));
        return section
            .Optional("risk_margin", kind, "true for the Solvency II risk margin of longevity risk, or its settings.")
            ?.FirstOrDefault();
    }

    /// <summary>The same curve with no spread, and without EIOPA's volatility adjustment; null if it has neither.</summary>
    public static CurveSource? Unadjusted(CurveSource interest)
    {
        var sheet = interest.Options?.Sheet;
        var basic = sheet?.Replace(WithAdjustment, WithoutAdjustment, StringComparison.OrdinalIgnoreCase);
        return basic == sheet && interest.Spread == 0
            ? null
            : interest with
            {
                Spread = 0,
                Options = (interest.Options ?? new()) with { Sheet = basic },
            };
    }

    /// <summary>For a margin that has no curve of its own.</summary>
    public static Notice CurveAssumed(bool isUnadjusted) =>
        isUnadjusted
            ? new(
                "risk-margin-on-basic-curve",
                "The risk margin is on the valuation's curve without the volatility adjustment or any spread."
            )
            : new(
                "risk-margin-on-valuation-interest",
                "The risk margin takes the valuation's interest as the basic risk-free rate. Each 0.1% of adjustment or "
                    + "spread in it lowers the margin by a few per cent. If it has any, give 'risk_margin: { interest: … }'.",
                "risk_margin"
            );

    /// <summary>For a study in pounds that has the EU's rule by default.</summary>
    public Notice? DoubtfulRule(string? currency) =>
        !IsStated && currency?.ToUpperInvariant() is "GBP" or "£"
            ? new(
                "risk-margin-rule-not-stated",
                "The study is in pounds, and its risk margin follows the EU's rule. The UK's often gives less than half "
                    + "as much. State 'risk_margin: { rule: solvency-uk }', or the EU's rule if that is meant.",
                "risk_margin"
            )
            : null;

    private static RiskMarginSpec Read(Section keys, RiskMargin inForce)
    {
        var named = keys.Optional(
            "rule",
            Scalars.Choice(
                ("before-2027", RiskMargin.Before2027),
                ("from-2027", RiskMargin.From2027),
                ("solvency-uk", RiskMargin.SolvencyUk)
            ),
            "Default: the EU's rule in force on the valuation date."
        );
        var rule = named ?? inForce;
        var costOfCapital = keys.Maybe("cost_of_capital", Scalars.Rate(0, 0.24), "Default: as in the rule.");
        var taper = keys.Maybe(
            "taper",
            Scalars.Rate(0, 1),
            "Each year's capital counts this much of the year before's. Default: as in the rule."
        );
        var floor = keys.Maybe("floor", Scalars.Rate(0, 1), "The least that a year counts. Default: as in the rule.");
        var interest = keys.Optional(
            "interest",
            InterestKeys.Kind,
            "The basic risk-free rate or curve. Default: the valuation's, without EIOPA's volatility adjustment."
        );
        return new(
            new(costOfCapital ?? rule.CostOfCapital, taper ?? rule.Taper, floor ?? rule.Floor),
            IsStated: named is not null || costOfCapital is not null,
            interest
        );
    }
}
