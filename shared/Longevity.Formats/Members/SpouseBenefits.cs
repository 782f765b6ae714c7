using Longevity.Actuarial;
using Longevity.Actuarial.Funds;

namespace Longevity.Formats.Members;

/// <summary>Decides each benefit's spouse's pension, and whose life it rests on.</summary>
internal sealed class SpouseBenefits(MemberLayout layout, MemberCells cells, MemberSettings settings, Notes notes)
{
    private readonly SpouseAssumptions assumed = settings.Spouses;

    private readonly Note amountsDiffer = notes.Warning(
        "The spouse_pension of some rows is not their spouse_fraction of the pension. The amount is used."
    );
    private readonly Note spouseOnly = notes.Warning(
        "Some rows have a spouse's pension and none of their own. "
            + "It is valued as paid to their spouse after their death; if it is in payment to them, "
            + "it belongs in the pension column."
    );

    private readonly Note ofSurvivor = notes.Warning(
        "Some dependants or children have a spouse's pension of their own, which is valued. "
            + "If it is only the member's rule repeated, empty it on their rows."
    );
    private readonly Note noPension = notes.Warning(
        "Some people have a spouse's age but no spouse_fraction or spouse_pension, "
            + "so no spouse's pension is valued. Set 'spouses: { fraction: … }', or write 0."
    );
    private readonly Note repeated = notes.Warning(
        "Some people have the same spouse_pension on several rows, and the amounts are added. "
            + "If it is the person's total, keep it on one row and write 0 on the others."
    );
    private readonly Note onSomeRows = notes.Warning(
        "Some people have a spouse's share or amount on only some of their rows. "
            + "It serves that row alone, and the others take the study's, or none. Fill them in, with 0 for none."
    );

    private readonly Note endsToo = notes.Assumption(
        "Where a benefit has an end_age and a spouse's pension, "
            + "the spouse's ends when the member would have reached that age."
    );

    private readonly Note notRecorded = notes.Assumption(
        "Where no spouse is recorded, one exists with a probability of "
            + $"{(settings.Spouses.Married ?? 1) * 100:0.##}%, and the man is "
            + $"{settings.Spouses.AgeDifference:0.##} years older than the woman."
    );

    public bool HasAssumedAny => notRecorded.Count > 0;

    public bool HasUsedFraction { get; private set; }

    /// <summary>The share of the row's pension that it gives for a spouse; null if it gives none.</summary>
    /// <param name="pension">The sum of the row's pensions, or its spouse's pension if that is all it has.</param>
    public double? OwnFraction(int row, double pension)
    {
        var fraction = MemberCells.At(cells.SpouseFractions, row);
        if (MemberCells.At(cells.SpousePensions, row) is not { } amount)
            return fraction;

        // Within rounding of a month's amount, the fraction is the more exact.
        if (Math.Abs((fraction * pension) - amount ?? double.MaxValue) <= 12)
            return fraction;
        amountsDiffer.AddIf(fraction is not null, row);
        return pension > 0 ? amount / pension : 0;
    }

    public Member AddTo(Member benefit, int row, double? ownFraction, in LifeFacts life, BenefitTerms? tranche)
    {
        var isSurvivor = benefit.Status is MemberStatus.Dependant or MemberStatus.Child;
        var given = ownFraction ?? (isSurvivor ? null : tranche?.SpouseFraction);
        var usual = isSurvivor || benefit.EndAge > 0 ? 0 : assumed.Fraction;
        HasUsedFraction |= given is null && usual > 0;
        noPension.AddIf((given ?? usual) is null && life.SpouseAge is not null, row);
        if ((given ?? usual) is not (> 0 and var fraction))
            return benefit;

        ofSurvivor.AddIf(isSurvivor, row);
        spouseOnly.AddIf(benefit.IsSpouseOnly, row);
        endsToo.AddIf(benefit.EndAge > 0, row);
        return benefit with
        {
            SpouseFraction = fraction,
            SpouseSex = life.SpouseSex,
            SpouseAge = life.SpouseAge ?? AssumedAge(row, life),
            IsSpouseAssumed = life.SpouseAge is null,
        };
    }

    /// <summary>
    /// Looks for what was meant for the whole person: an amount on each of their rows, or a value on only one.
    /// </summary>
    public void CheckRows(List<int> rows, ReadOnlySpan<Member> benefits)
    {
        repeated.AddIf(BenefitReader.IsRepeated(cells.SpousePensions, rows), rows[0]);
        var withOwn = 0;
        foreach (var row in rows)
        {
            withOwn += (MemberCells.At(cells.SpousePensions, row) ?? MemberCells.At(cells.SpouseFractions, row)) is null
                ? 0
                : 1;
        }
        var hasSpouse = false;
        foreach (ref readonly var benefit in benefits)
            hasSpouse |= benefit.HasSpouse;
        onSomeRows.AddIf(hasSpouse && withOwn > 0 && withOwn < rows.Count, rows[0]);
    }

    /// <summary>Whether someone who has died may have left a spouse's pension.</summary>
    public bool IsLeftBy(int row)
    {
        var given = MemberCells.At(cells.SpousePensions, row) ?? MemberCells.At(cells.SpouseFractions, row);
        return given > 0
            || (given is null && (assumed.Fraction > 0 || MemberCells.At(cells.SpouseAges, row) is not null));
    }

    private double AssumedAge(int row, in LifeFacts life)
    {
        if (assumed.AgeDifference is not { } difference)
        {
            // A cell that has a value but gave none has been refused already.
            var isRefused =
                layout[MemberFields.SpouseDateOfBirth] is { } births
                && !births.IsMissing(row)
                && !Placeholders.IsNoDate(births[row]);
            if (!isRefused)
            {
                layout.Table.Refuse(
                    row,
                    "there is a spouse's pension but no spouse's age. "
                        + "Add 'spouses: { age_difference: 3, married: 80% }' with your own assumptions, "
                        + "or give the spouse_age or spouse_date_of_birth."
                );
            }

            return life.Age;
        }

        notRecorded.Add(row);
        var spouseOlderBy =
            life.SpouseSex == life.Sex ? 0
            : life.Sex == Sex.Male ? -difference
            : difference;
        return Math.Max(life.Age + spouseOlderBy, 0);
    }
}
