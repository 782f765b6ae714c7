namespace Longevity.Actuarial.Funds;

/// <summary>
/// The few ratings that a reduced fund has. Any other is shared between its neighbours, linearly in the logarithm.
/// </summary>
internal sealed class RatingNodes
{
    // With a quarter between logarithms, a path's difference from the centre is within about 0.2% of itself.
    private const double Spacing = 0.25;
    private const int MostExact = 5;
    private readonly HashSet<double> seen = [];

    /// <summary>Every member must be counted before any rating is placed.</summary>
    public RatingNodes Count(Member[] members)
    {
        for (var i = 0; i < members.Length && seen.Count <= MostExact; i++)
            seen.Add(members[i].Rating);
        return this;
    }

    /// <summary>The node at or below a rating, the next, and the share of the next.</summary>
    public (double Lower, double Upper, double UpperShare) Around(double rating)
    {
        if (seen.Count <= MostExact)
            return (rating, rating, 0);
        var position = Math.Log(rating) / Spacing;
        var below = Math.Floor(position);
        return (Math.Exp(below * Spacing), Math.Exp((below + 1) * Spacing), position - below);
    }
}
