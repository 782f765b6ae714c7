using Longevity.Formats.Members;

namespace Longevity.Studies.Disclosure;

/// <summary>A way in which results divide a fund's value.</summary>
internal enum Breakdown
{
    Status,
    Sex,
    Segment,
    SegmentAndSex,
    Tranche,

    /// <summary>As a swap on some statuses of some segments does.</summary>
    SegmentAndStatus,
}

/// <summary>Chooses the breakdowns of a fund that, taken together, isolate no small group of its people.</summary>
internal static class Breakdowns
{
    // Elimination on whole numbers leaves no true entry this small.
    private const double Rounding = 1e-9;

    /// <summary>Each in turn is taken if it is safe beside those before it. Without the groups, none is.</summary>
    public static HashSet<Breakdown> Safe(IReadOnlyList<MemberGroup>? groups, int leastPeople)
    {
        HashSet<Breakdown> shown = [];
        foreach (var breakdown in Enum.GetValues<Breakdown>())
        {
            if (groups is not null && AreSafe([.. shown, breakdown], groups, leastPeople))
                shown.Add(breakdown);
        }
        return shown;
    }

    // Adding and subtracting totals gives a sum over groups. It can leave out every large group only if some small
    // group's membership of the totals is not a linear combination of the large groups'.
    private static bool AreSafe(List<Breakdown> shown, IReadOnlyList<MemberGroup> groups, int leastPeople)
    {
        List<Dictionary<Total, double>> basis = [];
        foreach (var group in groups.OrderByDescending(one => one.People))
        {
            var membership = shown.ToDictionary(breakdown => TotalOf(breakdown, group), _ => 1.0);
            basis.ForEach(known => Eliminate(membership, known));
            if (membership.Count > 0 && group.People < leastPeople)
                return false;
            if (membership.Count > 0)
                basis.Add(new(membership));
        }
        return true;
    }

    // Subtracts the multiple of a known row that clears that row's first entry.
    private static void Eliminate(Dictionary<Total, double> row, Dictionary<Total, double> known)
    {
        var (pivot, size) = known.First();
        if (!row.TryGetValue(pivot, out var present))
            return;
        foreach (var (total, weight) in known)
        {
            row[total] = row.GetValueOrDefault(total) - (present / size * weight);
            if (Math.Abs(row[total]) < Rounding)
                row.Remove(total);
        }
    }

    private static Total TotalOf(Breakdown breakdown, MemberGroup group) =>
        breakdown switch
        {
            Breakdown.Status => new(breakdown, 0, group.Status),
            Breakdown.Sex => new(breakdown, 0, group.Sex),
            Breakdown.Segment => new(breakdown, group.Segment, ""),
            Breakdown.SegmentAndSex => new(breakdown, group.Segment, group.Sex),
            Breakdown.Tranche => new(breakdown, group.Tranche, ""),
            _ => new(breakdown, group.Segment, group.Status),
        };

    private readonly record struct Total(Breakdown Breakdown, int Number, string Name);
}
