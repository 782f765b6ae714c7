using Longevity.Actuarial.Funds;

namespace Longevity.Actuarial.Schemes;

/// <summary>
/// Keeps a sample of the people that it is offered, with their benefits under some other rules. It takes everyone until
/// it is full. From then on a person's chance is in proportion to their pension, so that no large one is missed
/// (priority sampling: Duffield, Lund and Thorup, 2007).
/// </summary>
/// <param name="variants">The other rules, by name.</param>
internal sealed class FundSampler(IReadOnlyDictionary<string, SchemeRules> variants)
{
    private const int MostBenefits = 20_000;

    // The share of a full sample that stays when it is thinned.
    private const double Kept = 0.8;
    private const double GoldenRatio = 0.6180339887498949;
    private readonly SchemeRules[] rules = [.. variants.Values];
    private readonly List<Member> made = [];
    private readonly List<Taken> taken = [];
    private int offered,
        benefitsTaken;

    // A pension of this size or more is certain to be taken.
    private double threshold;

    public void Offer(in PersonRecord person, ReadOnlySpan<MemberRecord> records, ReadOnlySpan<Member> benefits)
    {
        // Multiples of the golden ratio spread evenly, and do not fall in step with a file whose rows alternate.
        var size = SizeOf(benefits);
        var priority = size / (1 - (offered++ * GoldenRatio % 1));
        if (priority <= threshold)
            return;
        taken.Add(new(size, priority, UnderEachRule(person, records, benefits)));
        benefitsTaken += benefits.Length;
        if (benefitsTaken <= MostBenefits || taken.Count < 2)
            return;
        threshold = taken.Select(one => one.Priority).OrderDescending().ElementAt((int)(Kept * taken.Count));
        taken.RemoveAll(one => one.Priority <= threshold);
        benefitsTaken = taken.Sum(one => one.Benefits[0].Length);
    }

    public FundSample Sample()
    {
        var members = Column(0);
        var others = variants.Keys.Select((name, index) => (name, Benefits: Column(index + 1)));
        return new(
            members,
            others.Where(one => !one.Benefits.SequenceEqual(members)).ToDictionary(),
            [.. taken.SelectMany(one => Enumerable.Repeat(Math.Max(threshold / one.Size, 1), one.Benefits[0].Length))]
        );

        Member[] Column(int variant) => [.. taken.SelectMany(one => one.Benefits[variant])];
    }

    // In yearly pension, of which 1 is worth about 20 in cash. Someone with none may still have expenses.
    private static double SizeOf(ReadOnlySpan<Member> benefits)
    {
        var size = 1.0;
        foreach (ref readonly var benefit in benefits)
            size += benefit.Pension + (benefit.LumpSum / 20);
        return size;
    }

    private Member[][] UnderEachRule(
        in PersonRecord person,
        ReadOnlySpan<MemberRecord> records,
        ReadOnlySpan<Member> benefits
    )
    {
        var all = new Member[rules.Length + 1][];
        all[0] = [.. benefits];
        for (var i = 0; i < rules.Length; i++)
        {
            made.Clear();
            rules[i].Apply(person, records, made);
            for (var benefit = 0; benefit < made.Count; benefit++)
                made[benefit] = made[benefit] with { Profile = benefits[0].Profile };
            all[i + 1] = made.SequenceEqual(all[0]) ? all[0] : [.. made];
        }

        return all;
    }

    /// <param name="Benefits">As they are, and then under each other rule.</param>
    private readonly record struct Taken(double Size, double Priority, Member[][] Benefits);
}
