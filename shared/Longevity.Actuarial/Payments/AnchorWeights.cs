using System.Runtime.Intrinsics;

namespace Longevity.Actuarial.Payments;

/// <summary>
/// Payments while a life is alive, gathered on each year's <see cref="ExactLife.Anchors"/>. Valuing them then takes one
/// step a year, however often they are paid.
/// </summary>
internal sealed class SingleLifeWeights
{
    private readonly Vector256<double>[] byYear = new Vector256<double>[Lifetime.Horizon];

    /// <param name="fraction">The part of a year since the life's last birthday.</param>
    public SingleLifeWeights(IEnumerable<Payment> presentValues, double fraction)
    {
        foreach (var (year, shareOfYear, amount) in presentValues)
            byYear[year] += amount * ExactLife.Shares(fraction, shareOfYear);
    }

    public double Value(in ExactLife life)
    {
        var value = Vector256<double>.Zero;
        for (var year = 0; year < Math.Min(life.Years, byYear.Length); year++)
            value += byYear[year] * life.Anchors(year);
        return Vector256.Sum(value);
    }
}

/// <summary>The same for payments while two independent lives are both alive.</summary>
internal sealed class JointLifeWeights
{
    private const int Anchors = 4;

    // By year and by the first life's anchor, the weights of the second's.
    private readonly Vector256<double>[] weights = new Vector256<double>[Lifetime.Horizon * Anchors];

    public JointLifeWeights(IEnumerable<Payment> presentValues, double firstFraction, double secondFraction)
    {
        foreach (var (year, shareOfYear, amount) in presentValues)
        {
            var ofFirst = ExactLife.Shares(firstFraction, shareOfYear);
            var ofSecond = ExactLife.Shares(secondFraction, shareOfYear);
            for (var anchor = 0; anchor < Anchors; anchor++)
                weights[(year * Anchors) + anchor] += amount * ofFirst[anchor] * ofSecond;
        }
    }

    public double Value(in ExactLife first, in ExactLife second)
    {
        var years = Math.Min(Math.Min(first.Years, second.Years), Lifetime.Horizon);
        var value = Vector256<double>.Zero;
        for (var year = 0; year < years; year++)
        {
            var alive = first.Anchors(year);
            var own = weights.AsSpan(year * Anchors, Anchors);
            var ofSecond = (alive[0] * own[0]) + (alive[1] * own[1]) + (alive[2] * own[2]) + (alive[3] * own[3]);
            value += ofSecond * second.Anchors(year);
        }

        return Vector256.Sum(value);
    }
}
