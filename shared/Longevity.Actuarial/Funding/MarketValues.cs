using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funding;

/// <summary>The best estimate's payments as they are valued at the end of a year. Past years' figures mean nothing.</summary>
internal sealed class YearEnd(PaymentLayer[] layers, int years, int curveYears)
{
    public int Year { get; set; }

    /// <summary>What growth assets returned in the year.</summary>
    public double Growth { get; set; }

    /// <summary>For each layer, each year's payments with their rises so far and those now expected, on today's interest.</summary>
    public double[][] Indexed { get; } = [.. layers.Select(_ => new double[years])];

    /// <summary>Likewise, what turns a value on today's interest into one at this date.</summary>
    public double[][] Rediscounted { get; } = [.. layers.Select(_ => new double[years])];

    /// <summary>The same for a single payment at the start of each year.</summary>
    public double[] RediscountedAtStart { get; } = new double[curveYears];

    /// <summary>1 plus the one-year rate.</summary>
    public double Cash { get; set; }

    /// <summary>The value at this date of each year's payments.</summary>
    public double[] Values { get; } = new double[years];

    /// <summary>The part of each that swaps cover.</summary>
    public double[] Covered { get; } = new double[years];

    /// <summary>That of the payments from some year on.</summary>
    public double ValueFrom(int year) => Kernels.Sum(Values.AsSpan(year));

    /// <summary>Takes each source of risk from one of several views of the same date.</summary>
    public YearEnd Mix(YearEnd interest, YearEnd inflation, YearEnd growth)
    {
        (Year, Growth, Cash) = (interest.Year, growth.Growth, interest.Cash);
        if (interest != this)
            interest.RediscountedAtStart.CopyTo(RediscountedAtStart, 0);
        Array.Clear(Values);
        Array.Clear(Covered);
        for (var layer = 0; layer < layers.Length; layer++)
        {
            Kernels.AddProduct(
                (layers[layer].IsCovered ? Covered : Values).AsSpan(Year),
                1,
                inflation.Indexed[layer].AsSpan(Year),
                interest.Rediscounted[layer].AsSpan(Year)
            );
        }
        return this;
    }
}

/// <summary>Values the best estimate's payments in an economy. It is not safe to share between threads.</summary>
internal sealed class MarketValues
{
    private readonly CentralPayments payments;
    private readonly TodaysCurves today;
    private readonly Indexation indexation;
    private readonly double[] monthly;

    public MarketValues(Fund terms, CentralPayments payments, TodaysCurves today)
    {
        (this.payments, this.today) = (payments, today);
        indexation = new(terms, payments);
        monthly = new double[payments.Values.Length];
        Today = Value(new(today.Years), NewYearEnd());
    }

    public YearEnd Today { get; }

    public YearEnd NewYearEnd()
    {
        var blank = new YearEnd(payments.Layers, payments.Values.Length, today.Years);
        indexation.Apply(new(today.Years), blank.Indexed);
        return blank;
    }

    public YearEnd Value(Markets markets, YearEnd target)
    {
        target.Year = markets.Year;
        target.Growth = markets.Growth;
        target.Cash = Math.Exp(today.Forwards[markets.Year] + markets.Shifts[markets.Year]);
        if (indexation.IsIndexed)
            indexation.Apply(markets, target.Indexed);
        Rediscount(markets, target);
        return target.Mix(target, target, target);
    }

    private void Rediscount(Markets markets, YearEnd target)
    {
        var now = markets.Year;
        var atStart = target.RediscountedAtStart.AsSpan(now);
        atStart[0] = Kernels.Sum(today.Forwards.AsSpan(0, now));
        for (var k = 1; k < atStart.Length; k++)
            atStart[k] = atStart[k - 1] - markets.Shifts[now + k - 1];
        Exponentials.Exp(atStart);

        // A payment m months into its year is discounted by the mth power of this, which Horner's rule sums.
        var byMonth = monthly.AsSpan(now);
        TensorPrimitives.Multiply(markets.Shifts.AsSpan(now, byMonth.Length), -1.0 / 12, byMonth);
        Exponentials.Exp(byMonth);
        foreach (var (layer, rediscounted) in payments.Layers.Zip(target.Rediscounted))
        {
            var factors = rediscounted.AsSpan(now);
            factors.Clear();
            for (var month = Array.FindLastIndex(layer.MonthShares, shares => shares.Length > 0); month >= 0; month--)
            {
                TensorPrimitives.Multiply(factors, byMonth, factors);
                if (layer.MonthShares[month] is [_, ..] shares)
                    Kernels.AddScaled(factors, 1, shares.AsSpan(now));
            }

            TensorPrimitives.Multiply(factors, atStart[..factors.Length], factors);
        }
    }
}
