namespace Longevity.Actuarial.Measures;

internal static class ParYields
{
    /// <summary>
    /// Bootstraps discount factors at each coupon date, from par yields that are linear between their maturities. A
    /// bond with no coupon before its end earns simple interest.
    /// </summary>
    /// <param name="coupons">A year.</param>
    public static YieldCurve ToSpot(double[] maturities, double[] yields, int coupons)
    {
        var discounts = new SortedDictionary<double, double>();
        foreach (var (maturity, rate) in maturities.Zip(yields).Where(bill => bill.First * coupons < 1))
            discounts[maturity] = 1 / (1 + (rate * maturity));

        var annuity = 0.0;
        for (var payment = 1; payment <= (maturities[^1] * coupons) + 1e-9; payment++)
        {
            var time = payment / (double)coupons;
            var coupon = Interpolate(maturities, yields, time) / coupons;
            discounts[time] = (1 - (coupon * annuity)) / (1 + coupon);
            annuity += discounts[time];
        }

        if (discounts.Values.Any(discount => !(discount > 0)))
        {
            throw new UnsuitableInputException(
                "these par yields imply a discount factor that is not positive. Check the longest of them."
            );
        }
        return new([.. discounts.Keys], [.. discounts.Select(one => Math.Pow(one.Value, -1 / one.Key) - 1)]);
    }

    private static double Interpolate(double[] maturities, double[] yields, double time)
    {
        var after = Array.FindIndex(maturities, maturity => maturity >= time - 1e-9);
        if (after <= 0)
            return yields[after == 0 ? 0 : ^1];
        return double.Lerp(
            yields[after - 1],
            yields[after],
            (time - maturities[after - 1]) / (maturities[after] - maturities[after - 1])
        );
    }
}
