using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Engine.Data;
using Longevity.Formats.Schedules;
using Longevity.Studies.Hedges;

namespace Longevity.Engine.Hedging;

/// <summary>What a fund pays under a swap, for the share that is swapped.</summary>
/// <param name="ByYear">From the valuation date, not discounted.</param>
/// <param name="Fee">Its value over that of the best estimate's payments, less 1.</param>
internal sealed record FixedLeg(double[] ByYear, double Fee)
{
    /// <summary>The share of the covered payments' value that falls after the last year of a schedule.</summary>
    public double Unscheduled { get; init; }

    public static FixedLeg Of(SwapSpec swap, HedgeSpec hedge, FundPaths paths, StepInputs inputs)
    {
        var terms = inputs.Terms(hedge.Valuation);
        var swapped = swap.Share * paths.CentralOf(swap.Underlying);
        var loading = swap.Share * (1 + swap.Fee);
        if (!swap.IsQuoted || swap.Share == 0)
            return new([.. paths.CashFlowsOf(swap).Select(flow => loading * flow)], swap.Fee);
        if (swapped == 0)
        {
            throw swap.Place.Refusal(
                null,
                "this swap covers no payment, so its quote buys nothing. Check its 'statuses' and 'segments'.",
                "statuses",
                "segments"
            );
        }

        var covered = terms.Only(new Portion(swap.CoverOf(terms)));
        var expected = new ExpectedPayments();
        var valuer = new MemberValuer(covered, terms.CentralOn(inputs.Basis(swap.PricedOn ?? hedge.Basis)))
        {
            Payments = expected,
        };
        var value = inputs.Members(hedge.Valuation).Sum(members => valuer.Value(members).Sum());
        return swap.PricedOn is null
            ? OfSchedule(inputs.Get(Artifacts.FixedLeg(swap.Place.Path)), expected, terms, swapped)
            : new([.. expected.ByYear().Select(flow => loading * flow)], (loading * value / swapped) - 1);
    }

    private static FixedLeg OfSchedule(FixedPayment[] payments, ExpectedPayments expected, Fund terms, double swapped)
    {
        var byYear = new double[payments.Select(payment => payment.Year + 1).DefaultIfEmpty().Max()];
        var value = 0.0;
        foreach (var (year, time, amount) in payments)
        {
            byYear[year] += amount;
            value +=
                amount * (time is { } due ? terms.Interest.Discount(due) : expected.MeanDiscount(year, terms.Interest));
        }

        var values = expected
            .ByYear()
            .Select((flow, year) => flow * expected.MeanDiscount(year, terms.Interest))
            .ToList();
        return new(byYear, (value / swapped) - 1) { Unscheduled = values.Skip(byYear.Length).Sum() / values.Sum() };
    }
}
