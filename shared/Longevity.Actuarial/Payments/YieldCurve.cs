// The released namespace stays, though legs and their discounting lie beneath the measures.
namespace Longevity.Actuarial.Measures;

/// <summary>
/// Annually compounded spot rates at rising maturities, in years. The forward rate is constant between
/// maturities, and the last one continues.
/// </summary>
public sealed record YieldCurve(double[] Maturities, double[] SpotRates)
{
    public double[] Maturities
    {
        get;
        init => field = Rising(value);
    } = Rising(Maturities);

    public double[] SpotRates
    {
        get;
        init => field = Rates(value);
    } =
        SpotRates.Length == Maturities.Length
            ? Rates(SpotRates)
            : throw Argument.Wrong("The length of SpotRates", $"{SpotRates.Length}", "must be that of Maturities");

    public static YieldCurve Flat(double rate) => new([1], [rate]);

    /// <summary>Today's value of 1 paid after a time in years.</summary>
    public double Discount(double time)
    {
        var found = Array.BinarySearch(Maturities, time);
        var after = Math.Min(found < 0 ? ~found : found, Maturities.Length - 1);
        var start = after == 0 ? 0 : Maturities[after - 1];
        var atStart = after == 0 ? 0 : LogAccumulation(after - 1);
        var sinceStart = (LogAccumulation(after) - atStart) * (time - start) / (Maturities[after] - start);
        return Math.Exp(-atStart - sinceStart);
    }

    /// <param name="forwards">Annually compounded. Each holds from the maturity before it, or from 0, to its own.</param>
    internal static YieldCurve FromForwards(double[] maturities, double[] forwards)
    {
        var spotRates = new double[maturities.Length];
        var logAccumulation = 0.0;
        for (var i = 0; i < maturities.Length; i++)
        {
            var length = maturities[i] - (i == 0 ? 0 : maturities[i - 1]);
            logAccumulation += length * Math.Log(1 + forwards[i]);
            spotRates[i] = Math.Exp(logAccumulation / maturities[i]) - 1;
        }

        return new(maturities, spotRates);
    }

    /// <summary>The curve that this one implies for a later date: a discount factor of D(h + t) / D(h).</summary>
    internal YieldCurve CarriedForward(double years)
    {
        if (years == 0 || Maturities.Length == 1)
            return this;
        double[] ahead = [.. Maturities.Where(maturity => maturity > years + 1e-6).DefaultIfEmpty(years + 1)];
        return new(
            Array.ConvertAll(ahead, maturity => maturity - years),
            Array.ConvertAll(ahead, maturity =>
                Math.Pow(Discount(years) / Discount(maturity), 1 / (maturity - years)) - 1
            )
        );
    }

    /// <summary>Every spot rate moved by the same amount.</summary>
    internal YieldCurve Shifted(double change) =>
        this with
        {
            SpotRates = Array.ConvertAll(SpotRates, rate => rate + change),
        };

    private static double[] Rising(double[] maturities)
    {
        Argument.Require(maturities.Length, maturities.Length > 0, "must be at least 1", "The length of Maturities");
        for (var i = 0; i < maturities.Length; i++)
        {
            if (!double.IsFinite(maturities[i]) || maturities[i] <= (i == 0 ? 0 : maturities[i - 1]))
            {
                throw Argument.Wrong(
                    $"Maturities[{i}]",
                    $"{maturities[i]}",
                    i == 0 ? "must be above 0" : "must be above the one before"
                );
            }
        }

        return maturities;
    }

    private static double[] Rates(double[] spotRates)
    {
        foreach (var rate in spotRates)
            Argument.Rate(rate, "One of SpotRates");
        return spotRates;
    }

    private double LogAccumulation(int index) => Maturities[index] * Math.Log(1 + SpotRates[index]);
}
