using Longevity.Actuarial.Populations;
using Longevity.Actuarial.Tables;

namespace Longevity.Studies.Experiences;

/// <summary>Some of a breakdown's values, taken together.</summary>
internal sealed record TallyGroup(IReadOnlyList<int> Values, Tally Tally);

/// <summary>
/// Merges groups until each has enough deaths to hide any one of them. None is left out, so none can be found by
/// subtraction from the total.
/// </summary>
internal static class SmallCells
{
    public const int FewestDeaths = RecordedExposure.FewestShown;

    /// <param name="areOrdered">Whether only neighbours may be merged, as for ages.</param>
    public static List<TallyGroup> Merge(IEnumerable<TallyGroup> single, bool areOrdered)
    {
        var groups = single.ToList();
        while (
            groups.Count > 1 && groups.MinBy(group => group.Tally.Deaths) is { Tally.Deaths: < FewestDeaths } smallest
        )
        {
            var at = groups.IndexOf(smallest);
            var partner = Enumerable
                .Range(0, groups.Count)
                .Where(other => areOrdered ? Math.Abs(other - at) == 1 : other != at)
                .MinBy(other => groups[other].Tally.Deaths);
            groups[partner] = new(
                [.. groups[partner].Values.Concat(smallest.Values).Order()],
                groups[partner].Tally + smallest.Tally
            );
            groups.RemoveAt(at);
        }

        return groups;
    }
}
