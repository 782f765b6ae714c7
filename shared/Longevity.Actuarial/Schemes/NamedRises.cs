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

    /// <summary>The names of the indices that some benefit so far follows.</summary>
    public IReadOnlyList<string> Followed => [.. indices.Where(name => isFollowed[numbers[name]])];

    public Rise? Resolve(NamedRise? rise) =>
        rise is null ? null
        : rise.Index is { } name ? new(0, numbers[name])
        : new(rise.Rate);

    public void Follow(Rise? rise) => isFollowed[rise?.Index ?? 0] = true;
}
