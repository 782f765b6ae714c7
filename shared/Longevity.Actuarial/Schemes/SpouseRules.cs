using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Schemes;

/// <summary>Decides each benefit's spouse's pension, and whose life it rests on.</summary>
internal sealed class SpouseRules(SpouseAssumptions assumed, RuleFindings findings)
{
    // A year's rounding of a monthly amount.
    private const double Rounding = 12;

    /// <summary>Whether a tranche's pension has a spouse's with it. One that ends, or whose share is zero, has none.</summary>
    public static bool Carries(BenefitTerms? tranche) =>
        tranche is null || (tranche.EndAge is null && tranche.SpouseFraction != 0);

    /// <summary>Whether someone who has died may have left a spouse's pension.</summary>
    /// <param name="given">The spouse's pension or share on their row.</param>
    public static bool MayHaveLeftOne(SpouseAssumptions assumed, double? given, bool hasSpouseAge) =>
        given > 0 || (given is null && (assumed.Fraction > 0 || hasSpouseAge));

    /// <summary>The share of a row's pension that the row gives for a spouse; null if it gives none.</summary>
    /// <param name="pension">The sum of the row's pensions, or its spouse's pension if that is all it has.</param>
    public double? OwnFraction(in MemberRecord record, double pension)
    {
        if (record.SpousePension is not { } amount)
            return record.SpouseFraction;

        // Within rounding, the fraction is the more exact.
        if (record.SpouseFraction is { } fraction && Math.Abs((fraction * pension) - amount) <= Rounding)
            return fraction;
        findings.AddIf(record.SpouseFraction is not null, RuleFinding.SpousePensionAndFractionDiffer, record.Row);
        return pension > 0 ? amount / pension : 0;
    }

    public Member AddTo(in Member benefit, int row, double? ownFraction, in PersonRecord person, BenefitTerms? tranche)
    {
        if (person.IsMarried == false)
        {
            findings.AddIf(person.SpouseAge is not null, RuleFinding.UnmarriedWithSpouse, row);
            return benefit;
        }

        var isSurvivor = benefit.Status is MemberStatus.Dependant or MemberStatus.Child;
        var given = ownFraction ?? (isSurvivor ? null : tranche?.SpouseFraction);
        var usual = isSurvivor || benefit.EndAge > 0 ? 0 : assumed.Fraction;
        findings.AddIf(given is null && usual > 0, RuleFinding.UsualSpouseFraction, row);
        findings.AddIf((given ?? usual) is null && person.SpouseAge is not null, RuleFinding.SpouseWithNoPension, row);
        findings.AddIf(
            (given ?? usual) is null && person is { IsMarried: true, SpouseAge: null },
            RuleFinding.MarriedWithNoPension,
            row
        );
        if ((given ?? usual) is not (> 0 and var fraction))
            return benefit;

        findings.AddIf(isSurvivor, RuleFinding.SurvivorHasSpousePension, row);
        findings.AddIf(benefit.IsSpouseOnly, RuleFinding.OnlySpousePension, row);
        findings.AddIf(benefit.EndAge > 0, RuleFinding.SpousePensionEnds, row);
        var spouseSex = person.SpouseSex ?? person.Sex.Other();
        return benefit with
        {
            SpouseFraction = fraction,
            SpouseSex = spouseSex,
            SpouseAge = person.SpouseAge ?? AssumedAge(row, person, spouseSex),
            IsSpouseAssumed = person is { SpouseAge: null, IsMarried: null },
            HasNoSpouseBeforeStart = assumed.BeforeStart == false && benefit.StartAge > 0,
        };
    }

    private double AssumedAge(int row, in PersonRecord person, Sex spouseSex)
    {
        if (assumed.AgeDifference is not { } difference)
        {
            findings.Add(RuleFinding.NoSpouseAge, row);
            return person.Age;
        }

        findings.Add(person.IsMarried is null ? RuleFinding.SpouseAssumed : RuleFinding.SpouseAgeAssumed, row);
        var spouseOlderBy =
            spouseSex == person.Sex ? 0
            : person.Sex == Sex.Male ? -difference
            : difference;
        return Math.Max(person.Age + spouseOlderBy, double.Epsilon);
    }
}
