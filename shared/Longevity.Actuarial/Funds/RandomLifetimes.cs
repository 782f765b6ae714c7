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

    /// <summary>The people who are not in <see cref="Fund"/>, since they need not be drawn. It has the same covers.</summary>
    public SmallLives? Small { get; init; }

    internal override RateWindow Window(BasisDomain domain)
    {
        List<RateWindow> windows = Small is null ? [] : [Small.Expected[0].Window(domain)];
        if (Fund.Members.Length > 0)
            windows.Add(Fund.Window(Fund.YoungestAge, Fund.AsAt.Year, Fund.YearFraction, domain));
        return RateWindow.Union(windows);
    }

    internal override Func<Scenario, double> Valuer() => Draws().Value;

    public LifetimeDraws Draws() => new(Fund, Name, [.. Covers.Values], Small);
}
