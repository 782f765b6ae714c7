using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Hosting;

namespace Longevity.Valuation;

/// <summary>A fund's value on some rates, and the fund reduced around them so that other rates are quick to value.</summary>
internal sealed record FundReduction(double Value, Lazy<FundLiability> Reduced)
{
    public FundLiability Liability => Reduced.Value;

    public static async Task<FundReduction> Of(Step step, string valuation, Fund terms, Scenario rates)
    {
        var ratings = new RatingNodes();
        var valuer = new MemberValuer(terms, rates);
        var value = 0.0;
        await foreach (var members in step.LoadMembers(valuation))
        {
            ratings.Count(members);
            value += valuer.Value(members).Sum();
        }

        var reducer = new FundReducer(terms, rates, ratings);
        await foreach (var members in step.LoadMembers(valuation))
            reducer.Add(members);
        return new(value, new(() => reducer.Reduce(value)));
    }
}
