using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funding;

internal enum FundingRisk
{
    Interest,
    Inflation,
    Growth,
    Longevity,
    Lifetimes,
}

/// <summary>A fund's assets and liability on one path after another. It is not safe to share between threads.</summary>
internal sealed class FundProjector
{
    private readonly FundingModel model;
    private readonly IEconomy economy;
    private readonly Demography demography;
    private readonly MarketValues values;
    private readonly int[] years;
    private readonly PaymentOutlook[] outlooks;
    private readonly AssetPath assets;
    private readonly AssetPath assetsAlone;

    // From the end of the first year on.
    private readonly YearEnd[] yearEnds;
    private readonly YearEnd centralFirstYear;
    private readonly YearEnd mixed;

    /// <param name="years">Those of the demography, which start with 1.</param>
    public FundProjector(
        Fund terms,
        FundingModel model,
        Investment investment,
        IEconomy economy,
        Demography demography,
        int[] years
    )
    {
        (this.model, this.economy, this.demography, this.years) = (model, economy, demography, years);
        values = new(terms, model.Payments, model.Today);
        outlooks = Array.ConvertAll(model.Sides, side => new PaymentOutlook(
            model.Payments.Values.Length,
            side.Forwards.Length
        ));
        (assets, assetsAlone) = (new(investment, years[^1]), new(investment, 1));
        yearEnds = [.. Enumerable.Range(0, years[^1]).Select(_ => values.NewYearEnd())];
        centralFirstYear = values.Value(economy.CentralFirstYear(), values.NewYearEnd());
        mixed = values.NewYearEnd();
    }

    /// <summary>Takes a path in hand. False if it needs a refit that has no optimum.</summary>
    /// <param name="ofEconomy">It is independent of the mortality's seed.</param>
    public bool TryStart(PathSeed ofMortality, PathSeed ofEconomy)
    {
        if (!demography.TryStart(ofMortality))
            return false;
        var start = values.Today;
        foreach (var markets in economy.Path(ofEconomy).Take(yearEnds.Length))
        {
            var end = values.Value(markets, yearEnds[markets.Year - 1]);
            assets.AddYear(start, end);
            start = end;
        }

        return true;
    }

    /// <summary>The fund at the valuation date, after the price of any hedge.</summary>
    /// <param name="side">0 for the fund's own obligations, and 1 for those after its hedge.</param>
    public BalanceSheet Today(int side) =>
        At(
            assets,
            values.Today,
            side,
            demography.Fill(outlooks[side], side, 0, withLongevity: false, withLifetimes: false)
        );

    /// <summary>The fund on the path in hand.</summary>
    /// <param name="place">Of the year.</param>
    public BalanceSheet InYear(int side, int place) =>
        At(
            assets,
            yearEnds[years[place] - 1],
            side,
            demography.Fill(outlooks[side], side, place, withLongevity: true, withLifetimes: true)
        );

    /// <summary>The surplus after one year, with one source as on the path in hand and the others central.</summary>
    public double SurplusWithOnly(FundingRisk source, int side)
    {
        mixed.Mix(From(FundingRisk.Interest), From(FundingRisk.Inflation), From(FundingRisk.Growth));
        assetsAlone.AddYear(values.Today, mixed);
        var outlook = demography.Fill(
            outlooks[side],
            side,
            0,
            source == FundingRisk.Longevity,
            source == FundingRisk.Lifetimes
        );
        return At(assetsAlone, mixed, side, outlook).Surplus;

        YearEnd From(FundingRisk one) => one == source ? yearEnds[0] : centralFirstYear;
    }

    private BalanceSheet At(AssetPath path, YearEnd end, int side, PaymentOutlook outlook) =>
        path.At(end, model.Sides[side], outlook, values.Today);
}
