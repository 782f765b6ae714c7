using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// A fund's liability when each person and spouse dies at a random time on the path's rates. Its cost grows with the
/// number of members, who must not have been merged. On the central projection it is the expected value.
/// </summary>
/// <param name="Name">Gives this fund its own random numbers.</param>
internal sealed record RandomLifetimes(Fund Fund, string Name) : Measure
{
    /// <summary>Parts of the fund to value on the same lifetimes, by name.</summary>
    public Dictionary<string, Cover> Covers { get; init; } = [];

    internal override RateWindow Window(BasisDomain domain) =>
        Fund.Window(Fund.YoungestAge, Fund.Date.Year, Fund.YearFraction, domain);

    internal override Func<Scenario, double> Valuer() => Draws().Value;

    public LifetimeDraws Draws() => new(Fund, Name, [.. Covers.Values]);
}
