using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Changes;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Changes;

namespace Longevity.Engine.Changing;

/// <summary>The parts of one analysis of change.</summary>
/// <param name="earlier">They have the earlier valuation, and are the same as the later's unless two runs are compared.</param>
/// <param name="later">They have the later valuation, and the change itself.</param>
internal sealed class ChangeAnalysis(string name, StepInputs earlier, StepInputs later)
{
    // A line under this share of the liability comes only from the order in which sums were taken.
    private const double Rounding = 1e-11;

    private readonly ChangeSpec spec = later.Study.Changes[name];

    private Period Period => new(earlier.Terms(spec.From), later.Terms(spec.To));

    private Basis OpeningBasis => earlier.Basis(earlier.Study.Valuations[spec.From].Bases[0]);

    private Basis ClosingBasis => later.Basis(later.Study.Valuations[spec.To].Bases[0]);

    public EarlierMembers ValueEarlier() =>
        EarlierMembers.Of(
            earlier.Terms(spec.From),
            Period,
            OpeningBasis,
            earlier.Members(spec.From),
            later.Get(Artifacts.Movements(name)).Earlier
        );

    public LaterMembers ValueLater()
    {
        var (onOpening, withLaterRises) = later.Get(Artifacts.LaterTerms(name));
        return LaterMembers.Of(
            FileOn(onOpening),
            withLaterRises is null ? null : FileOn(withLaterRises),
            OpeningBasis,
            ReferenceEquals(OpeningBasis, ClosingBasis) ? null : ClosingBasis,
            later.Terms(spec.To),
            later.Get(Artifacts.Movements(name)).Later
        );

        LaterFile FileOn(FundOnTerms fund) => new(fund.Terms, later.Members(spec.To, fund.Members));
    }

    /// <param name="opening">The earlier best estimate.</param>
    public (ChangeResult Result, IEnumerable<Diagnostic> Diagnostics) Explain(
        double opening,
        EarlierMembers before,
        LaterMembers after,
        double closing
    )
    {
        var facts = later.Get(Artifacts.ChangeFacts(name));
        var expected = before.Expected.Total;
        var onOpening = after.OnOpening.Total;
        var result = new ChangeResult(
            spec.From,
            spec.To,
            earlier.Terms(spec.From).Date,
            later.Terms(spec.To).Date,
            Period.Months
        )
        {
            Opening = opening,
            ServiceCost = before.ServiceCost,
            Payments = Line(-before.Payments),
            Interest = Line(expected - (opening + before.ServiceCost - before.Payments)),
            Expected = expected,
            Experience = Line(onOpening - expected),
            Assumptions = new(
                Line(after.AfterMortality - onOpening),
                Line(after.AfterInflation - after.AfterMortality),
                Line(after.AfterInterest - after.AfterInflation),
                Line(closing - after.AfterInterest)
            ),
            Closing = closing,
            Paid = spec.Paid,
            PaidLessExpected = spec.Paid - (before.Payments - before.Expenses),
            ExpectedExpenses = before.Expenses == 0 ? null : before.Expenses,
            ExtractDates = Period.ExtractDates is var (from, to) ? [from, to] : null,
            OtherKeys = facts.OtherKeys,
            Movements = facts.Table,
            MemberResults = facts.MemberResults,
        };
        result = facts.FollowsPeople
            ? WithPeople(result, before, after, ChangeRemarks.DependantsFit(facts, before), Line)
            : result;
        return (result, new ChangeRemarks(spec, facts, before, result).All());

        double Line(double amount) => Math.Abs(amount) <= Rounding * Math.Max(opening, closing) ? 0 : amount;
    }

    private static ChangeResult WithPeople(
        ChangeResult result,
        EarlierMembers before,
        LaterMembers later,
        bool dependantsFit,
        Func<double, double> line
    )
    {
        var after = later.OnOpening;
        var increases = before.Increases + later.PastRises;
        var survivors = before.IfAlive.Total - before.IfAlive[Movement.Died] - before.IfAlive[Movement.Unmatched];
        var expectedOfFollowed = before.Expected.Total - before.Expected[Movement.Unmatched];
        var deaths = line(survivors - expectedOfFollowed + after[Movement.Bereaved]);
        var amounts = new AmountsByCause(
            line(increases),
            Difference(Movement.StayedActive),
            Difference(Movement.Withdrew),
            Difference(Movement.Retired),
            Difference(Movement.Corrected),
            line(after[Movement.Unmatched] - before.Expected[Movement.Unmatched]),
            line(Difference(Movement.Stayed) - increases)
        );
        var leavers = line(-before.IfAlive[Movement.Left]);
        var chances = before.Chances
            ?? throw new InvalidOperationException("The earlier members have not been valued.");
        var pValues = chances.PValues(new(before.Deaths, before.PensionsCeased, deaths + chances.Mean.Liability));
        return result with
        {
            Deaths = deaths,
            Leavers = leavers,
            Joiners = after[Movement.Joined],
            Amounts = line(result.Experience - deaths - leavers - after[Movement.Joined]),
            AmountsByCause = amounts,
            NewDependants = after[Movement.Bereaved],
            ActualDeaths = before.Deaths,
            ExpectedDeaths = chances.Mean.Lives,
            ActualDeathsByAmounts = before.PensionsCeased,
            ExpectedDeathsByAmounts = chances.Mean.Amounts,
            DeathsStandardDeviation = Math.Sqrt(chances.Variance.Liability),
            DeathsPValues = new(pValues.Lives, pValues.Amounts, dependantsFit ? pValues.Liability : null),
        };

        // The later rows, less the value that those people had as survivors.
        double Difference(Movement movement) => line(after[movement] - before.IfAlive[movement]);
    }
}
