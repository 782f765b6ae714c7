using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Schemes;

/// <summary>Decides which benefits are partly exchanged for cash when they start.</summary>
internal sealed class CommutationRules(SchemeTerms scheme, RuleFindings findings)
{
    private readonly List<Commutation> all =
    [
        .. scheme
            .Tranches.Values.Prepend(scheme.Usual)
            .Select(terms => terms.Commutation)
            .OfType<Commutation>()
            .Distinct(),
    ];

    public IReadOnlyList<Commutation> All => all;

    /// <summary>A pensioner's pension is what commutation left, so a spouse's share of the whole is a larger share of it.</summary>
    public Member RestoreSpouse(in Member benefit, BenefitTerms? tranche) =>
        scheme.Spouses.PensionersCommuted == true
        && benefit is { Status: MemberStatus.Pensioner, EndAge: 0 }
        && (tranche?.Commutation ?? scheme.Usual.Commutation) is { Share: < 1 and var share }
            ? benefit with
            {
                SpouseFraction = benefit.SpouseFraction / (1 - share),
            }
            : benefit;

    // A factor is the price of a pension for life, so the valuation's does not serve for one that ends.
    public Member Apply(in Member benefit, BenefitTerms? tranche, int row)
    {
        if (
            (tranche?.Commutation ?? scheme.Usual.Commutation) is not { Share: > 0 } terms
            || benefit.Status.IsInPayment()
        )
        {
            return benefit;
        }
        if (benefit.EndAge > 0 && tranche?.Commutation is null)
        {
            findings.Add(RuleFinding.TemporaryNotCommuted, row);
            return benefit;
        }

        findings.Add(RuleFinding.Commuted, row);
        findings.AddIf(benefit.LumpSum > 0, RuleFinding.CommutedBesideLumpSum, row);
        return benefit with { Commutation = (short)(all.IndexOf(terms) + 1) };
    }
}
