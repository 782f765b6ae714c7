using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>A fund reduced so that a path gives its payments in each year, on the fund's own inflation.</summary>
/// <param name="Year">With <paramref name="YearFraction"/>, the date of the lives' ages.</param>
/// <param name="Offsets">
/// By year, the member-by-member payments less the reduced ones on the central projection. As with the liability, the
/// reduction then approximates only a path's difference from the centre.
/// </param>
internal sealed record YearlyPayments(
    int Year,
    double YearFraction,
    WholeLife[] Lives,
    YearlyWeights Weights,
    double[] Offsets
)
{
    public RateWindow Window(BasisDomain domain) =>
        Fund.Window(Lives.Min(life => life.Age), Year, YearFraction, domain);

    /// <summary>The same, with exactly these payments on the central projection.</summary>
    public YearlyPayments CentredOn(Scenario central, double[] exact)
    {
        var reduced = (this with { Offsets = new double[Math.Max(exact.Length, Offsets.Length)] }).Valuer()(central);
        return this with { Offsets = [.. reduced.Select((amount, year) => exact.ElementAtOrDefault(year) - amount)] };
    }

    /// <summary>Gives the payments on one path after another.</summary>
    public Func<Scenario, double[]> Valuer()
    {
        var survival = Array.ConvertAll(Lives, _ => new double[Lifetime.Horizon + 1]);
        return path =>
        {
            for (var life = 0; life < Lives.Length; life++)
                Lives[life].Survival(path, Year, YearFraction, survival[life]);
            double[] payments = [.. Offsets];
            Weights.AddTo(payments, 1, survival);
            return payments;
        };
    }
}
