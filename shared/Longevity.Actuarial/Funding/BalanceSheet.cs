using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funding;

internal readonly record struct BalanceSheet(double Assets, double Liability)
{
    /// <summary>The level of a fund that has next to nothing left to pay.</summary>
    public const double HighestLevel = 10;

    public double Surplus => Assets - Liability;

    public double Level =>
        Math.Abs(Assets) < HighestLevel * Liability ? Assets / Liability : Math.Sign(Assets) * HighestLevel;

    /// <summary>A level that is 100% but for rounding counts.</summary>
    public bool IsFunded => Surplus >= -1e-9 * Math.Abs(Liability);
}

/// <summary>What is known at some date of the payments and the hedge, in terms that no economy changes.</summary>
internal sealed class PaymentOutlook(int years, int forwards)
{
    /// <summary>Each year's payments, over the best estimate's. Past years' are those that were made.</summary>
    public double[] Ratios { get; } = new double[years];

    /// <summary>What is added to each for the part that swaps cover, so that their fixed legs rise as that part does.</summary>
    public double[] CoveredRatios { get; } = new double[years];

    /// <summary>What each forward pays, as a present value on today's curve.</summary>
    public double[] Forwards { get; } = new double[forwards];

    /// <summary>What the stop-loss covers pay, likewise.</summary>
    public double Recovery { get; set; }
}

/// <summary>What one economy does to the assets, year by year.</summary>
internal sealed class AssetPath(Investment investment, int years)
{
    // For each year: the value at its start of its own central payments and of their covered part, what the invested
    // assets grow to, and what turns a present value on today's curve into an amount at its start.
    private readonly (double Paid, double Covered, double Accumulation, double Rediscounted)[] byYear = new (
        double,
        double,
        double,
        double
    )[years];

    /// <summary>Matching assets earn what the best estimate's later payments earn.</summary>
    public void AddYear(YearEnd start, YearEnd end)
    {
        var year = start.Year;
        var matching = start.ValueFrom(year + 1) is > 0 and var later ? end.ValueFrom(year + 1) / later : start.Cash;
        var accumulation =
            (investment.Growth * (1 + end.Growth)) + (investment.Matching * matching) + (investment.Cash * start.Cash);
        byYear[year] = (start.Values[year], start.Covered[year], accumulation, start.RediscountedAtStart[year]);
    }

    /// <summary>The fund at the end of the last year that was added, or of an earlier one.</summary>
    /// <param name="today">The values of the payments at the valuation date.</param>
    public BalanceSheet At(YearEnd end, Obligations obligations, PaymentOutlook outlook, YearEnd today)
    {
        var assets = investment.Assets;
        foreach (var cover in obligations.StopLosses)
            assets -= cover.Premium;
        for (var year = 0; year < end.Year; year++)
        {
            var (whole, covered, accumulation, rediscounted) = byYear[year];
            var settled = rediscounted * ForwardsDue(year);
            var paid = (outlook.Ratios[year] * whole) + (outlook.CoveredRatios[year] * covered);
            assets = (assets + investment.Contributions + settled - paid) * accumulation;
        }

        var liability = Kernels.Dot(outlook.Ratios.AsSpan(end.Year), end.Values.AsSpan(end.Year));
        liability += Kernels.Dot(outlook.CoveredRatios.AsSpan(end.Year), end.Covered.AsSpan(end.Year));
        for (var i = 0; i < outlook.Forwards.Length; i++)
        {
            if (obligations.Forwards[i].Index.Maturity is var maturity && maturity >= end.Year)
                liability -= outlook.Forwards[i] * end.RediscountedAtStart[maturity];
        }

        // A stop-loss has no dates of its own, so it is taken to fall due as the later payments do.
        if (outlook.Recovery != 0)
            liability -= outlook.Recovery * end.ValueFrom(end.Year) / today.ValueFrom(end.Year);
        return new(assets, liability);

        double ForwardsDue(int year)
        {
            var due = 0.0;
            for (var i = 0; i < outlook.Forwards.Length; i++)
                due += obligations.Forwards[i].Index.Maturity == year ? outlook.Forwards[i] : 0;
            return due;
        }
    }
}
