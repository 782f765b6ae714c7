using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// Gives each of a fund's lives its table. A person has one, whatever their benefits, and so dies once.
/// </summary>
internal sealed class LifeTables(IReadOnlyList<string> segments, TableRoles roles)
{
    private readonly int?[] bySegment = [.. segments.Select(roles.OfSegment)];

    public WholeLife Of(Person person)
    {
        ref readonly var first = ref person.First;
        var life = new WholeLife(first.Sex, (int)first.Age, first.Rating);
        if (ReferenceEquals(roles, TableRoles.Single))
            return life;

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
        return life with
        {
            Table = ofSurvivor ?? ofSegment ?? TableRoles.Members,
            RetiresAt = isWorking ? retiresAt : 0,
        };
    }

    public WholeLife OfSpouse(Sex sex, double age) => new(sex, (int)age, 1, roles.Spouses ?? TableRoles.Members);

    /// <summary>The table that a benefit's segment names, if it names one.</summary>
    public int? OfSegment(in Member benefit) => benefit.Segment < bySegment.Length ? bySegment[benefit.Segment] : null;

    private int? OfSurvivor(MemberStatus status) =>
        status switch
        {
            MemberStatus.Dependant => roles.Spouses,
            MemberStatus.Child => roles.Children,
            _ => null,
        };
}
