using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Changes;

/// <summary>The later file's benefits under some terms, none of them merged.</summary>
internal sealed record LaterFile(Fund Terms, IEnumerable<Member[]> Parts);

/// <summary>The later file's value at the later date, as one assumption after another becomes the later valuation's.</summary>
/// <param name="OnOpening">On the opening assumptions.</param>
/// <param name="PastRises">For those who stayed, the part of that which comes from rises since an extract that is rolled forward.</param>
internal sealed record LaterMembers(
    ByMovement OnOpening,
    double PastRises,
    double AfterMortality,
    double AfterInflation,
    double AfterInterest
)
{
    /// <param name="onOpening">With the opening terms, and their curves carried forward.</param>
    /// <param name="withLaterRises">The same with the later inflation and increases; null if they change nothing.</param>
    /// <param name="closingBasis">Null if it is the opening one.</param>
    /// <param name="movements">One for each person.</param>
    public static LaterMembers Of(
        LaterFile onOpening,
        LaterFile? withLaterRises,
        Basis openingBasis,
        Basis? closingBasis,
        Fund closing,
        Movement[] movements
    )
    {
        // The last valuation gives the payments, which then need only be discounted again.
        var payments = new ExpectedPayments();
        var opening = Valuer(onOpening, openingBasis, isLast: closingBasis is null && withLaterRises is null);
        var changed = closingBasis is null ? null : Valuer(onOpening, closingBasis, isLast: withLaterRises is null);
        var byMovement = ByMovement.Zero();
        var pastRises = 0.0;
        var afterMortality = 0.0;
        var next = 0;
        foreach (var (members, risen) in WithPastRises(onOpening, withLaterRises))
        {
            var asAssumed = opening.Value(members);
            double[] values = [.. asAssumed.Zip(risen, (value, factor) => value * factor)];
            afterMortality += changed is null ? values.Sum() : Kernels.Dot(changed.Value(members), risen);
            foreach (var person in Person.In(members))
            {
                var movement = movements[next++];
                byMovement[movement] += person.Total(values);
                pastRises += movement == Movement.Stayed ? person.Total(values) - person.Total(asAssumed) : 0;
            }
        }

        var inflated = withLaterRises is null
            ? null
            : Valuer(withLaterRises, closingBasis ?? openingBasis, isLast: true);
        var afterInflation = withLaterRises?.Parts.Sum(members => inflated?.Value(members).Sum()) ?? afterMortality;
        return new(byMovement, pastRises, afterMortality, afterInflation, payments.PresentValue(closing.Interest));

        MemberValuer Valuer(LaterFile file, Basis basis, bool isLast) =>
            new(file.Terms, file.Terms.CentralOn(basis)) { Payments = isLast ? payments : null };
    }

    // A rise between an extract and its valuation date is experience, though it comes from the later assumptions. Each
    // benefit has its level after those rises, over its level after the rises that the opening assumptions expected.
    private static IEnumerable<(Member[] Members, double[] Factors)> WithPastRises(
        LaterFile onOpening,
        LaterFile? withLaterRises
    )
    {
        var months = onOpening.Terms.MonthsRolled;
        if (withLaterRises is null || months == 0)
            return onOpening.Parts.Select(members => (members, Array.ConvertAll(members, _ => 1.0)));
        var assumed = onOpening.Terms.Levels();
        var real = withLaterRises.Terms.Levels();
        return onOpening.Parts.Zip(withLaterRises.Parts, (before, after) =>
            (before, before.Zip(after, (one, other) => Level(real, other) / Level(assumed, one)).ToArray())
        );

        double Level(IndexLevels levels, Member benefit) =>
            levels.Of(BenefitLegs.GrowthOf(benefit))[(months + 12 - benefit.RiseMonth) / 12];
    }
}
