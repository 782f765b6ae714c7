namespace Longevity.Actuarial.Funds;

/// <summary>The benefits of one life, which lie next to one another in a fund.</summary>
/// <param name="Start">The place of the first among the members.</param>
internal readonly record struct Person(Member[] Members, int Start, int Count)
{
    public ReadOnlySpan<Member> Benefits => Members.AsSpan(Start, Count);

    /// <summary>It has the sex, age and rating, which are the same in every benefit.</summary>
    public ref readonly Member First => ref Members[Start];

    /// <summary>The spouse, if any benefit has a spouse's pension.</summary>
    public (Sex Sex, double Age, bool IsAssumed)? Spouse
    {
        get
        {
            foreach (ref readonly var benefit in Benefits)
            {
                if (benefit.HasSpouse)
                    return (benefit.SpouseSex, benefit.SpouseAge, benefit.IsSpouseAssumed);
            }

            return null;
        }
    }

    public static IEnumerable<Person> In(Member[] members)
    {
        for (var start = 0; start < members.Length; )
        {
            var count = 1;
            while (start + count < members.Length && members[start + count].IsFurtherBenefit)
                count++;
            yield return new(members, start, count);
            start += count;
        }
    }

    /// <summary>The sum of this person's entries in values that are in the order of the members.</summary>
    public double Total(double[] byBenefit)
    {
        var total = 0.0;
        foreach (var value in byBenefit.AsSpan(Start, Count))
            total += value;
        return total;
    }
}
