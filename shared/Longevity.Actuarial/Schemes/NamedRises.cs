using System.Runtime.InteropServices;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Schemes;

/// <summary>Numbers the rises that a study gives by an index's name.</summary>
/// <param name="indices">The names of the fund's indices, in order.</param>
internal sealed class NamedRises(IReadOnlyList<string> indices)
{
    private readonly Dictionary<string, short> numbers = indices
        .Index()
        .ToDictionary(index => index.Item, index => (short)(index.Index + 1));
    private readonly bool[] isFollowed = new bool[indices.Count + 1];
    private readonly Dictionary<(short Index, IncreaseDay? Day), double> pensionsByDay = [];

    /// <summary>The names of the indices that some benefit so far follows.</summary>
    public IReadOnlyList<string> Followed => [.. indices.Where(name => isFollowed[numbers[name]])];

    public Rise? Resolve(NamedRise? rise) =>
        rise is null ? null
        : rise.Index is { } name ? new(0, numbers[name])
        : new(rise.Rate);

    /// <summary>By an index's name, the day on which most of the pension that follows it rises. Anniversaries are left out.</summary>
    public Dictionary<string, IncreaseDay> UsualDays() =>
        (
            from one in pensionsByDay
            group one by one.Key.Index into ofIndex
            let usual = ofIndex.MaxBy(one => one.Value).Key.Day
            where usual is not null
            select (indices[ofIndex.Key - 1], usual.Value)
        ).ToDictionary();

    public void Follow(Rise? rise) => isFollowed[rise?.Index ?? 0] = true;

    /// <param name="day">Null for the anniversary of the valuation date.</param>
    public void Follow(Rise? rise, IncreaseDay? day, double pension)
    {
        Follow(rise);
        if (rise is { Index: > 0 and var index })
            CollectionsMarshal.GetValueRefOrAddDefault(pensionsByDay, (index, day), out _) += pension;
    }
}
