using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Schemes;

namespace Longevity.Studies.Members;

/// <summary>Terms under which all of a member file is to be valued, besides its own.</summary>
/// <param name="Fund">The name under which those benefits are kept.</param>
/// <param name="Indices">The names of the file's own indices, and then of any others that the terms follow.</param>
internal sealed record OtherScheme(string Fund, SchemeTerms Terms, IReadOnlyList<string> Indices);

/// <summary>Gives the benefits of each person of a member file under other terms, as they are read.</summary>
internal sealed class OtherSchemes(IEnumerable<OtherScheme> schemes, Func<OtherScheme, SchemeRules> rulesOf)
{
    private readonly List<(string Fund, SchemeRules Rules, List<Member> Benefits)> others =
    [
        .. schemes.Select(scheme => (scheme.Fund, rulesOf(scheme), new List<Member>())),
    ];

    /// <summary>By fund, the rules that its benefits refer to.</summary>
    public Dictionary<string, FundRules> Rules => others.ToDictionary(other => other.Fund, other => other.Rules.Shared);

    /// <param name="profile">The person's, which no terms change.</param>
    public void Add(in PersonRecord person, ReadOnlySpan<MemberRecord> records, short profile)
    {
        foreach (var (_, rules, benefits) in others)
        {
            var first = benefits.Count;
            rules.Apply(person, records, benefits);
            for (var benefit = first; profile != 0 && benefit < benefits.Count; benefit++)
                benefits[benefit] = benefits[benefit] with { Profile = profile };
        }
    }

    /// <summary>By fund, the benefits that have been added since the last part.</summary>
    public Dictionary<string, Member[]> TakePart()
    {
        var part = others.ToDictionary(other => other.Fund, other => other.Benefits.ToArray());
        others.ForEach(other => other.Benefits.Clear());
        return part;
    }
}
