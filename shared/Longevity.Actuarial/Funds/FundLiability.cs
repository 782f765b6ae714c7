using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// Present values to be multiplied by one life's survival to each anniversary, or by two lives' joint survival.
/// </summary>
/// <param name="First">An index into <see cref="FundLiability.Lives"/>.</param>
/// <param name="Second">The same, or <see cref="NoSecondLife"/>.</param>
/// <param name="Years">How many of <see cref="FundLiability.Weights"/> belong to this cell.</param>
internal readonly record struct LiabilityCell(int First, int Second, int Years)
{
    public const int NoSecondLife = -1;
}

/// <summary>
/// A fund reduced to weights on the survival of lives of whole ages, so that a path costs the same for any number of
/// members.
/// </summary>
/// <param name="Weights">The weights of all cells, one after another.</param>
/// <param name="Offset">
/// The member-by-member value less the reduced value on the central projection. It is rounding for whole ages and
/// yearly payments; otherwise it leaves the reduction to approximate only a path's difference from the centre.
/// </param>
internal sealed record FundLiability(
    int Year,
    double YearFraction,
    WholeLife[] Lives,
    LiabilityCell[] Cells,
    double[] Weights,
    double Offset
) : Measure
{
    internal override RateWindow Window(BasisDomain domain) =>
        Fund.Window(Lives.Min(life => life.Age), Year, YearFraction, domain);

    internal override Func<Scenario, double> Valuer() => new LiabilityValuer(this).Value;
}
