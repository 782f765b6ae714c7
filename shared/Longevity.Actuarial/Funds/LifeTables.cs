using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// Gives each of a fund's lives its table. A person has one, whatever their benefits, and so dies once.
/// </summary>
internal sealed class LifeTables(IReadOnlyList<string> segments, TableRoles roles)
{
    private readonly int?[] bySegment = [.. segments.Select(roles.OfSegment)];

    // For each table that has rating factors, the class of a profile's member or spouse. It is found when a life first needs it.
    private readonly Dictionary<(short Profile, bool IsSpouse), short>?[] classes = [];
    private readonly Func<int, short, bool, int?>? findClass;

    public LifeTables(Fund fund, Scenario scenario)
        : this(fund.Segments, scenario.Roles)
    {
        var factors = Enumerable
            .Range(0, Math.Max(scenario.Parts.Count, 1))
            .Select(table => scenario.Table(table).Factors)
            .ToArray();
        classes = Array.ConvertAll(factors, ofTable => ofTable is null ? null : new Dictionary<(short, bool), short>());
        findClass = (table, profile, isSpouse) =>
            isSpouse
                ? factors[table]?.ClassOfSpouse(fund.Profiles[profile], fund.SpousesAreUnrated)
                : factors[table]?.ClassOf(fund.Profiles[profile]);
    }

    public WholeLife Of(Person person)
    {
        ref readonly var first = ref person.First;
        var life = new WholeLife(first.Sex, (int)first.Age, first.Rating);
        if (ReferenceEquals(roles, TableRoles.Single))
            return life with { Class = ClassIn(TableRoles.Members, first) };

        var firstStart = double.MaxValue;
        var areAlike = true;
        int? ofSegment = null;
        foreach (ref readonly var benefit in person.Benefits)
        {
            firstStart = Math.Min(firstStart, benefit.StartAge);
            areAlike &= benefit.Status == first.Status;
            ofSegment ??= OfSegment(benefit);
        }

        // Someone with a pension of their own beside a survivor's is a member.
        var ofSurvivor = areAlike ? OfSurvivor(first.Status) : null;
        var retiresAt = (int)Math.Round(firstStart, MidpointRounding.AwayFromZero);
        var isWorking = roles.BeforeStart is not null && firstStart > first.Age && retiresAt > life.Age;
        var table = ofSurvivor ?? ofSegment ?? TableRoles.Members;
        return life with
        {
            Table = table,
            Class = ClassIn(table, first),
            ClassBeforeStart = isWorking ? ClassIn(roles.BeforeStart ?? table, first) : default,
            RetiresAt = isWorking ? retiresAt : 0,
        };
    }

    /// <summary>A spouse has the rating factors that are not the member's alone, and a sex and age of their own.</summary>
    public WholeLife OfSpouse(Person member, Sex sex, double age)
    {
        var table = roles.Spouses ?? TableRoles.Members;
        return new(sex, (int)age, 1, table) { Class = ClassIn(table, member.First, isSpouse: true) };
    }

    /// <summary>The table that a benefit's segment names, if it names one.</summary>
    public int? OfSegment(in Member benefit) => benefit.Segment < bySegment.Length ? bySegment[benefit.Segment] : null;

    private short ClassIn(int table, in Member member, bool isSpouse = false)
    {
        if (findClass is null || classes[table] is not { } known)
            return 0;
        if (!known.TryGetValue((member.Profile, isSpouse), out var found))
            known[(member.Profile, isSpouse)] = found = (short)(findClass(table, member.Profile, isSpouse) ?? 0);
        return found;
    }

    private int? OfSurvivor(MemberStatus status) =>
        status switch
        {
            MemberStatus.Dependant => roles.Spouses,
            MemberStatus.Child => roles.Children,
            _ => null,
        };
}
