using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Schemes;

/// <summary>
/// Keeps a sample of the people that it is offered, with their benefits under some other rules. It takes everyone until
/// it is full, and then halves the sample and takes half as many.
/// </summary>
/// <param name="variants">The other rules, by name.</param>
internal sealed class FundSampler(IReadOnlyDictionary<string, SchemeRules> variants)
{
    private const int MostBenefits = 1 << 14;
    private readonly SchemeRules[] rules = [.. variants.Values];
    private readonly List<Member> made = [];

    // For each person taken: the place among those offered, and the benefits as they are and then under each variant.
    private readonly List<(int Place, Member[][] Benefits)> taken = [];
    private int offered,
        halvings,
        benefitsTaken;
    private double pensionsOffered;

    public void Offer(in PersonRecord person, ReadOnlySpan<MemberRecord> records, ReadOnlySpan<Member> benefits)
    {
        pensionsOffered += SizeOf(benefits);
        var place = offered++;
        if (!IsTaken(place))
            return;
        var all = new Member[rules.Length + 1][];
        all[0] = [.. benefits];
        for (var i = 0; i < rules.Length; i++)
        {
            made.Clear();
            rules[i].Apply(person, records, made);
            var profile = benefits[0].Profile;
            all[i + 1] = [.. made.Select(benefit => benefit with { Profile = profile })];
            all[i + 1] = all[i + 1].SequenceEqual(all[0]) ? all[0] : all[i + 1];
        }

        taken.Add((place, all));
        benefitsTaken += benefits.Length;
        if (benefitsTaken <= MostBenefits || taken.Count < 2)
            return;
        halvings++;
        taken.RemoveAll(one => !IsTaken(one.Place));
        benefitsTaken = taken.Sum(one => one.Benefits[0].Length);
    }

    public FundSample Sample()
    {
        var members = Column(0);
        var pensionsTaken = SizeOf(members);
        return new(
            members,
            variants
                .Keys.Select((name, index) => (name, Benefits: Column(index + 1)))
                .Where(one => !one.Benefits.SequenceEqual(members))
                .ToDictionary(),
            halvings > 0 && pensionsTaken > 0 ? pensionsOffered / pensionsTaken : 1
        );

        Member[] Column(int variant) => [.. taken.SelectMany(one => one.Benefits[variant])];
    }

    private static double SizeOf(ReadOnlySpan<Member> benefits)
    {
        var pensions = 0.0;
        foreach (ref readonly var benefit in benefits)
            pensions += Math.Abs(benefit.Pension);
        return pensions;
    }

    // Multiples of the golden ratio spread evenly, and do not fall in step with a file whose rows alternate.
    private bool IsTaken(int place) => unchecked((uint)place * 0x9E3779B9u) <= uint.MaxValue >> halvings;
}
