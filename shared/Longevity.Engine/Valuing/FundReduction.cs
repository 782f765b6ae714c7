using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Engine.Data;

namespace Longevity.Engine.Valuing;

/// <summary>A fund's value on some rates, and the fund reduced around them so that other rates are quick to value.</summary>
internal sealed record FundReduction(double Value, Lazy<FundLiability> Reduced)
{
    public FundLiability Liability => Reduced.Value;

    public static FundReduction Of(StepInputs inputs, string valuation, Fund terms, Scenario rates)
    {
        var ratings = new RatingNodes();
        var valuer = new MemberValuer(terms, rates);
        var value = 0.0;
        foreach (var members in inputs.Members(valuation))
        {
            ratings.Count(members);
            value += valuer.Value(members).Sum();
        }

        var reducer = new FundReducer(terms, rates, ratings);
        foreach (var members in inputs.Members(valuation))
            reducer.Add(members);
        return new(value, new(() => reducer.Reduce(value)));
    }
}
