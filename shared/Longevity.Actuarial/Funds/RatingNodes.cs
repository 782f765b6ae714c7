namespace Longevity.Actuarial.Funds;

/// <summary>The few ratings that a reduced fund has. Any other is shared between its neighbours, linearly in the logarithm.</summary>
internal sealed class RatingNodes
{
    // With a quarter between logarithms, a path's difference from the centre is within about 0.2% of itself.
    private const double Spacing = 0.25;
    private const int MostExact = 5;
    private readonly bool isExact;

    public RatingNodes(IEnumerable<Member> members) => isExact = !members.Select(member => member.Rating).Distinct().Skip(MostExact).Any();

    /// <summary>The node at or below a rating, the next, and the share of the next.</summary>
    public (double Lower, double Upper, double UpperShare) Around(double rating)
    {
        if (isExact)
            return (rating, rating, 0);
        var position = Math.Log(rating) / Spacing;
        return (Math.Exp(Math.Floor(position) * Spacing), Math.Exp((Math.Floor(position) + 1) * Spacing), position - Math.Floor(position));
    }
}
