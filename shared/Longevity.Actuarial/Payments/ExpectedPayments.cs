using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Payments;

/// <summary>
/// A fund's expected payments, by the month of the year in which they fall and the year from the valuation date.
/// </summary>
internal sealed class ExpectedPayments
{
    /// <summary>Laid out as <see cref="DiscountFactors.All"/> is. Month 12 is the end of the year.</summary>
    public double[] All { get; } = new double[13 * Lifetime.Horizon];

    public void Add(int year, int month, double amount) => All[(month * Lifetime.Horizon) + year] += amount;

    /// <summary>The year from the valuation date of a payment whose time counts from an earlier extract.</summary>
    /// <param name="timing">A payment in arrears on an anniversary belongs to the year that ends then.</param>
    public static int YearFromDate(int year, int month, Timing timing, int monthsRolled) =>
        ((12 * year) + month - monthsRolled - (timing == Timing.Arrears ? 1 : 0)) / 12;

    /// <summary>Adds such a payment.</summary>
    private void Add(int year, int month, double amount, Timing timing, int monthsRolled)
    {
        var months = (12 * year) + month - monthsRolled;
        var yearFromDate = YearFromDate(year, month, timing, monthsRolled);
        Add(yearFromDate, months - (12 * yearFromDate), amount);
    }

    /// <summary>Takes over all the payments of one timing whose times count from an earlier extract.</summary>
    public void Take(ExpectedPayments sinceExtract, Timing timing, int monthsRolled)
    {
        foreach (var (place, amount) in sinceExtract.All.Index().Where(payment => payment.Item != 0))
            Add(place % Lifetime.Horizon, place / Lifetime.Horizon, amount, timing, monthsRolled);
        Array.Clear(sinceExtract.All);
    }

    /// <summary>Up to the last year that has any.</summary>
    public double[] ByYear()
    {
        var total = new double[Lifetime.Horizon];
        foreach (var amounts in All.Chunk(Lifetime.Horizon))
            Kernels.AddScaled(total, 1, amounts);
        return total[..(Array.FindLastIndex(total, amount => amount > 0) + 1)];
    }

    /// <summary>The present value of each year's, up to the last year that has any.</summary>
    public double[] ValuesByYear(YieldCurve interest) =>
        [.. ByYear().Select((amount, year) => amount * MeanDiscount(year, interest))];

    public double PresentValue(YieldCurve interest) =>
        Payments().Sum(payment => payment.Amount * interest.Discount(payment.Time));

    /// <summary>The discount factor of an amount that is spread over a year as its payments are, or else evenly.</summary>
    public double MeanDiscount(int year, YieldCurve interest)
    {
        var byMonth = Enumerable.Range(0, 13).Select(month => All[(month * Lifetime.Horizon) + year]).ToList();
        var total = byMonth.Sum();
        return total > 0
            ? byMonth.Select((amount, month) => amount * interest.Discount(year + (month / 12.0))).Sum() / total
            : interest.Discount(year + 0.5);
    }

    /// <summary>Macaulay's: the mean time to payment in years, weighted by present value.</summary>
    public double Duration(YieldCurve interest)
    {
        var value = PresentValue(interest);
        return value > 0
            ? Payments().Sum(payment => payment.Time * payment.Amount * interest.Discount(payment.Time)) / value
            : 0;
    }

    private IEnumerable<(double Time, double Amount)> Payments() =>
        from month in All.Chunk(Lifetime.Horizon).Index()
        from year in month.Item.Index()
        where year.Item != 0
        select (year.Index + (month.Index / 12.0), year.Item);
}
