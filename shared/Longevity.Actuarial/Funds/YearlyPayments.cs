using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>A part of one year's payments, to be multiplied by the survival of one or two lives to an anniversary.</summary>
/// <param name="First">An index into <see cref="YearlyPayments.Lives"/>.</param>
/// <param name="Second">The same, or <see cref="LiabilityCell.NoSecondLife"/>.</param>
/// <param name="Year">From the valuation date.</param>
internal readonly record struct PaymentWeight(int First, int Second, short Anniversary, short Year, double Amount);

/// <summary>A fund reduced so that a path gives its payments in each year, not discounted, on the fund's own inflation.</summary>
/// <param name="Year">With <paramref name="YearFraction"/>, the date of the lives' ages.</param>
/// <param name="Offsets">
/// By year, the member-by-member payments less the reduced ones on the central projection. As with the liability, the
/// reduction then approximates only a path's difference from the centre.
/// </param>
internal sealed record YearlyPayments(
    int Year,
    double YearFraction,
    WholeLife[] Lives,
    PaymentWeight[] Weights,
    double[] Offsets
)
{
    public RateWindow Window(BasisDomain domain) =>
        Fund.Window(Lives.Min(life => life.Age), Year, YearFraction, domain);

    /// <summary>The same, with exactly these payments on the central projection.</summary>
    public YearlyPayments CentredOn(Scenario central, double[] exact)
    {
        var years = Math.Max(exact.Length, Weights.Select(weight => weight.Year + 1).DefaultIfEmpty(1).Max());
        var reduced = (this with { Offsets = new double[years] }).Valuer()(central);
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
            foreach (var (first, second, anniversary, year, amount) in Weights)
            {
                var secondLives = second == LiabilityCell.NoSecondLife ? 1 : survival[second][anniversary];
                payments[year] += amount * survival[first][anniversary] * secondLives;
            }

            return payments;
        };
    }
}
