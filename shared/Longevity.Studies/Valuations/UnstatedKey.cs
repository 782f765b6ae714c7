using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;
using Longevity.Studies.Members;

namespace Longevity.Studies.Valuations;

/// <summary>A default that bears on a fund, and how to value its usual alternative.</summary>
/// <param name="Terms">Those of the alternative. Its benefits are the sample's variant of that key, if there is one.</param>
internal sealed record UnstatedKey(string Key, string Assumed, string Alternative, Spellings Written, Fund Terms)
{
    private const double UsualVolatility = 0.01,
        UsuallyMarried = 0.8;

    /// <summary>The indices whose key it is; none if it is the valuation's.</summary>
    public IReadOnlyList<string> OfIndices { get; init; } = [];

    /// <param name="resolve">Reads some indices.</param>
    public static List<UnstatedKey> Of(
        ValuationSpec spec,
        Fund terms,
        MemberFile file,
        IReadOnlyDictionary<string, IndexSpec> indices,
        Func<IReadOnlyDictionary<string, IndexSpec>, IEnumerable<InflationIndex>> resolve
    )
    {
        var sample = file.Samples[OtherTerms.Everyone];
        var keys = file
            .Conventions.Where(one => sample.Variants.ContainsKey(one.Convention.Key))
            .Select(one => new UnstatedKey(
                one.Convention.Key,
                one.Convention.Assumed,
                one.Convention.Alternative,
                one.Convention.Written,
                terms with
                {
                    Rules = one.Rules,
                }
            ))
            .ToList();
        if (Array.Exists(sample.Members, benefit => benefit.Timing is null))
        {
            keys.Add(
                new(
                    "timing",
                    "payment in advance",
                    "payment in arrears",
                    new("advance", "arrears"),
                    terms with
                    {
                        Timing = Timing.Arrears,
                    }
                )
            );
        }
        if (spec.Scheme.Spouses.Married is null && Array.Exists(sample.Members, benefit => benefit.IsSpouseAssumed))
        {
            keys.Add(
                new(
                    "spouses.married",
                    "100% married",
                    $"{UsuallyMarried:0%} married",
                    new("100%", $"{UsuallyMarried:0%}"),
                    terms with
                    {
                        Married = UsuallyMarried,
                    }
                )
            );
        }

        if (spec.Scheme.Expenses is { PerPerson: > 0, Escalation: null } && terms.Rules.Expenses is { } level)
        {
            var rising = terms.Rules with { Expenses = level with { Escalation = new(Convention.UsualRise) } };
            keys.Add(
                new(
                    "expenses.escalation",
                    "level expenses",
                    $"expenses rising {Convention.UsualRise:0.0%} a year",
                    new("0%", $"{Convention.UsualRise:0.0%}"),
                    terms with
                    {
                        Rules = rising,
                    }
                )
            );
        }

        var certain = file
            .Indices.Where(name => Chain(name).All(one => indices[one].Volatility is null))
            .SelectMany(Chain)
            .Where(IsYearlyLimit)
            .ToHashSet();
        if (certain.Count > 0)
        {
            keys.Add(
                new(
                    "volatility",
                    "no option value in floors and caps",
                    $"a volatility of {UsualVolatility:0%}",
                    new("0%", $"{UsualVolatility:0%}"),
                    With(certain, index => index with { Volatility = UsualVolatility })
                )
                {
                    OfIndices = [.. certain],
                }
            );
        }

        var names = indices.Keys.ToList();
        var inDeferment = sample
            .Members.Where(benefit => benefit.StartAge > 0)
            .Select(benefit => (benefit.InDeferment ?? benefit.InPayment).Index);
        var capped = inDeferment
            .Distinct()
            .Where(number => number > 0)
            .SelectMany(number => Chain(names[number - 1]))
            .Where(name =>
                indices[name] is { Cap: < double.PositiveInfinity, IsCumulative: null, Volatility: null or 0 }
            )
            .ToHashSet();
        if (capped.Count > 0)
        {
            keys.Add(
                new(
                    "cumulative",
                    "caps on each year of deferment",
                    "caps on the whole deferment",
                    new("false", "true"),
                    With(capped, index => index with { IsCumulative = true })
                )
                {
                    OfIndices = [.. capped],
                }
            );
        }
        return keys;

        IEnumerable<string> Chain(string name) =>
            indices[name].Index is { } beneath ? Chain(beneath).Prepend(name) : [name];

        bool IsYearlyLimit(string name) =>
            indices[name] is { IsCumulative: not true } index
            && (double.IsFinite(index.Floor) || double.IsFinite(index.Cap));

        Fund With(HashSet<string> changed, Func<IndexSpec, IndexSpec> change) =>
            terms with
            {
                Indices =
                [
                    .. resolve(
                        indices.ToDictionary(
                            one => one.Key,
                            one => changed.Contains(one.Key) ? change(one.Value) : one.Value
                        )
                    ),
                ],
            };
    }
}
