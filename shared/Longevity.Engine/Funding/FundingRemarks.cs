using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Funding;
using Longevity.Actuarial.Funds;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Checks;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Funding;

namespace Longevity.Engine.Funding;

/// <summary>What a funding assumes, each with its size, and what in it looks wrong.</summary>
internal sealed class FundingRemarks(StepInputs inputs, FundingSpec spec, FundingModel model, DrivenIndex index)
{
    // Rates that differ by less are the same but for rounding, and by more than the second are from another market.
    private const double SameRate = 5e-6,
        FarRate = 0.01;

    // Of the liability. It is warned of where more than this lies beyond a file's curves.
    private const double MostBeyondCurve = 0.25;

    private readonly Fund terms = inputs.Terms(spec.Valuation);

    private readonly double liability = model.Payments.Values.Sum();
    private readonly IEconomy economy = FundingBatchStep.EconomyOf(spec, model.Today, inputs);

    private int Horizon => spec.Years[^1];

    public IEnumerable<Diagnostic> All() =>
        [.. OfAssets(), .. OfEconomy(), .. OfIndex(), .. OfOptionValue(), .. OfHedge()];

    private static string Points(double difference) =>
        $"{Math.Abs(difference) * 100:0.00} points {(difference < 0 ? "below" : "above")}";

    private IEnumerable<Diagnostic> OfAssets()
    {
        var (assets, growth, matching, contributions) = spec.Investment;
        var thisYear = model.Payments.Values[0];
        var covered = matching * (assets + contributions - thisYear) / (liability - thisYear);
        yield return spec.Say(
            "assets-rebalanced",
            $"Each year the assets are split again: {Figures.Level(growth)} growth, {Figures.Level(matching)} matching and "
                + $"{Figures.Level(Math.Round(spec.Investment.Cash, 9))} cash. "
                + $"Today the matching assets cover {covered:0%} of the liability's interest and inflation risk. "
                + $"In the first year cash earns {double.ExpM1(model.Today.Forwards[0]):0.00%}, the valuation's own rate, and growth assets "
                + $"are expected to earn {economy.CentralFirstYear().Growth:0.00%}."
        );
        if (assets / liability is < 0.1 or > 5)
        {
            yield return spec.Say(
                "assets-far-from-liability",
                $"The assets of {Figures.Money(assets)} are {assets / liability:#,0.###%} of the liability of {Figures.Money(liability)}. "
                    + "Check that 'assets' is in the member file's money, and not in thousands or millions.",
                isWarning: true,
                "assets"
            );
        }
        if (terms.Rules.Service is not null)
        {
            yield return spec.Say(
                "no-further-accrual",
                "Active members earn no further pension, so 'contributions' should leave out those that pay for it.",
                isWarning: false,
                "contributions"
            );
        }
        if (inputs.Study.Simulation is { Precision: not null, Paths: var paths })
        {
            yield return spec.Say(
                "funding-before-precision",
                $"This has {paths:N0} paths, and none that 'precision' adds.",
                isWarning: false,
                "paths"
            );
        }
    }

    private IEnumerable<Diagnostic> OfEconomy()
    {
        var stated = inputs.Study.Economies[spec.Economy];
        if (stated is { Model: not null, StatesCorrelations: false })
        {
            yield return spec.Say(
                "shocks-not-correlated",
                "The shocks to interest, inflation and growth assets are not correlated.",
                isWarning: false,
                "correlations"
            );
        }
        if (economy is not ScenarioEconomy file)
            yield break;
        if (Difference("interest", file.InterestDifferences) is { } ofInterest)
            yield return ofInterest;
        var set = inputs.Get(Artifacts.Scenarios(spec.Economy));
        if (BeyondCurve("interest", set.Maturities) is { } shortInterest)
            yield return shortInterest;
        if (index.Name is null)
            yield break;
        if (BeyondCurve("expected inflation", set.InflationMaturities) is { } shortInflation)
            yield return shortInflation;
        if (Difference("expected inflation", file.InflationDifferences) is { } ofInflation)
            yield return ofInflation;

        var realised = set.Means.Take(Horizon).Average(row => row[ScenarioSet.Inflation]);
        var expected = model.Today.Inflation.Skip(1).Take(Horizon).Average();
        yield return spec.Say(
            "inflation-of-scenarios",
            $"Over {Wording.Count(Horizon, "year")} the scenarios' inflation averages {realised:0.00%}, and the valuation expects {expected:0.00%} of {index.Name}. "
                + "Pensions rise with the scenarios', so any gap moves the funding level each year.",
            isWarning: Math.Abs(realised - expected) > FarRate / 2
        );
        if (file.InflationDifferences.Length == 0)
        {
            yield return spec.Say(
                "expected-inflation-fixed",
                "The scenarios have no expected inflation, so that stays on today's forward rates. "
                    + "The inflation risk is then only that of the rises so far, which is usually much the smaller part.",
                isWarning: true
            );
        }
    }

    private Diagnostic? BeyondCurve(string curve, double[] maturities)
    {
        var share = maturities is [.., var last] ? model.Payments.Values.Skip((int)last + 1).Sum() / liability : 0;
        return share < 0.01
            ? null
            : spec.Say(
                $"{curve.Replace(' ', '-')}-beyond-scenarios",
                $"The scenarios' {curve} ends at a maturity of {maturities[^1]}, and {share:0%} of the liability is due later. "
                    + "The last forward rate continues, so all longer rates move as much as it does. That usually overstates their risk.",
                isWarning: share > MostBeyondCurve
            );
    }

    private Diagnostic? Difference(string curve, double[] differences)
    {
        // Further maturities hardly matter.
        var (place, largest) = differences.Take(30).Index().DefaultIfEmpty().MaxBy(one => Math.Abs(one.Item));
        return Math.Abs(largest) < SameRate
            ? null
            : spec.Say(
                $"{curve.Replace(' ', '-')}-differs-from-scenarios",
                $"The valuation's {curve} differs from the scenarios' of year 0, and every later curve keeps that difference at each maturity. "
                    + $"Up to 30 years it is largest at {Wording.Count(place + 1, "year")}, where the valuation is {Points(largest)}.",
                isWarning: Math.Abs(largest) > FarRate
            );
    }

    private IEnumerable<Diagnostic> OfIndex()
    {
        if (index.Name is null)
        {
            yield return spec.Say(
                "no-inflation-risk",
                "No benefit follows an index, so the economy's inflation is not used. A fixed rise does not move with it.",
                isWarning: spec.Index is not null,
                "escalation"
            );
            yield break;
        }

        var others =
            index.Beside.Count == 0
                ? ""
                : $" {Wording.Capitalised(Wording.Quotes(index.Beside))} and the indices that are built on either keep their distance from it.";
        var known = terms.Indices.Any(one => one.Next is not null) ? " A first rise that is known does not move." : "";
        yield return spec.Say(
            "economy-drives-index",
            $"The economy's inflation is that of {index.Name}. Each rise takes its own year's, through any margin, floor and cap.{others}{known}",
            isWarning: false,
            "index"
        );
    }

    // An index's volatility prices its floor and cap, but a rise that has happened is certain.
    private IEnumerable<Diagnostic> OfOptionValue()
    {
        var values = new MarketValues(terms, model.Payments, model.Today);
        var asExpected = values.Value(new(model.Today.Years) { Year = Horizon }, values.NewYearEnd());
        var rolledForward = values.Today.ValueFrom(Horizon) * Math.Exp(model.Today.Forwards.Take(Horizon).Sum());
        var change = (asExpected.ValueFrom(Horizon) / rolledForward) - 1;
        if (Math.Abs(change) < SameRate)
            yield break;
        yield return spec.Say(
            "option-value-lapses",
            "The valuation prices floors and caps with an index's 'volatility', and a rise that has happened has none. "
                + $"So inflation that is just as expected moves the liability of year {Horizon} by {change:+0.00%;-0.00%}. "
                + "The mean over the paths makes up for that only if the economy's inflation is as volatile.",
            isWarning: false,
            "volatility"
        );
    }

    private IEnumerable<Diagnostic> OfHedge()
    {
        if (spec.Hedge is null)
            yield break;
        var hedged = model.Sides[^1];
        string[] sentences =
        [
            "After the hedge, the liability is net of its value.",
            hedged.Fixed.ContainsAnyExcept(0.0)
                ? "A swap's fixed leg rises with inflation as the pensions that it covers do."
                : "",
            hedged.Forwards.Length > 0 ? "A forward is settled into the assets at its maturity." : "",
            hedged.StopLosses.Length > 0
                ? "A stop-loss is paid for today, and is worth only what it would pay on the outlook of each date, with no option value. "
                    + "Its layer is on today's interest and inflation, so only longer lives reach it."
                : "",
        ];
        yield return spec.Say("hedge-in-funding", string.Join(' ', sentences.Where(sentence => sentence.Length > 0)));
    }
}
