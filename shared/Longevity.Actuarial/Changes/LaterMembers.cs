using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Changes;

/// <summary>The later file's benefits under some terms, none of them merged.</summary>
internal sealed record LaterFile(Fund Terms, IEnumerable<Member[]> Parts);

/// <summary>The later file's value at the later date, as one assumption after another becomes the later valuation's.</summary>
/// <param name="OnOpening">On the opening assumptions.</param>
internal sealed record LaterMembers(
    ByMovement OnOpening,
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
        var byMovement = ByMovement.Zero();
        var next = 0;
        foreach (
            var (members, values) in Values(
                onOpening,
                openingBasis,
                isLast: closingBasis is null && withLaterRises is null
            )
        )
        {
            foreach (var person in Person.In(members))
                byMovement[movements[next++]] += person.Total(values);
        }

        var afterMortality = closingBasis is null
            ? byMovement.Total
            : Total(onOpening, closingBasis, isLast: withLaterRises is null);
        var afterInflation = withLaterRises is null
            ? afterMortality
            : Total(withLaterRises, closingBasis ?? openingBasis, isLast: true);
        return new(byMovement, afterMortality, afterInflation, payments.PresentValue(closing.Interest));

        double Total(LaterFile file, Basis basis, bool isLast) =>
            Values(file, basis, isLast).Sum(part => part.Values.Sum());

        IEnumerable<(Member[] Members, double[] Values)> Values(LaterFile file, Basis basis, bool isLast)
        {
            var valuer = new MemberValuer(file.Terms, file.Terms.CentralOn(basis))
            {
                Payments = isLast ? payments : null,
            };
            return file.Parts.Select(members => (members, valuer.Value(members)));
        }
    }
}
