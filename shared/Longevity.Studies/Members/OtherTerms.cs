using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Schemes;

namespace Longevity.Studies.Members;

/// <summary>Samples a fund's people as they are read, so that a later step can say what other terms would give.</summary>
internal sealed class OtherTerms
{
    /// <summary>The name of the sample of the whole fund. Each other is of the people on whom some terms lost.</summary>
    public const string Everyone = "everyone";

    private readonly SchemeTerms scheme;
    private readonly Func<SchemeTerms, SchemeRules> rulesOf;
    private readonly FundSampler everyone;
    private readonly Dictionary<Loser, FundSampler> overruled = [];

    /// <param name="rulesOf">The rules of a scheme, for this file's records.</param>
    public OtherTerms(SchemeTerms scheme, List<Convention> unstated, Func<SchemeTerms, SchemeRules> rulesOf)
    {
        this.scheme = scheme;
        this.rulesOf = rulesOf;
        var variants = unstated.ToDictionary(one => one.Key, one => rulesOf(one.Change(scheme)));
        everyone = new(variants);
        Conventions = unstated.ConvertAll(one => (one, variants[one.Key].Shared));
    }

    /// <summary>Each with the rules that its alternative's benefits refer to.</summary>
    public IReadOnlyList<(Convention Convention, FundRules Rules)> Conventions { get; }

    /// <param name="losers">Those whose terms lost on this person's rows.</param>
    public void Offer(
        in PersonRecord person,
        ReadOnlySpan<MemberRecord> records,
        ReadOnlySpan<Member> benefits,
        HashSet<Loser> losers
    )
    {
        everyone.Offer(person, records, benefits);
        foreach (var loser in losers)
        {
            if (!overruled.TryGetValue(loser, out var sampler))
            {
                overruled[loser] = sampler = new(
                    new Dictionary<string, SchemeRules> { [loser.Code] = rulesOf(loser.Winning(scheme)) }
                );
            }
            sampler.Offer(person, records, benefits);
        }
    }

    public Dictionary<string, FundSample> Samples()
    {
        var samples = overruled.ToDictionary(one => one.Key.Code, one => one.Value.Sample());
        samples[Everyone] = everyone.Sample();
        return samples;
    }
}
