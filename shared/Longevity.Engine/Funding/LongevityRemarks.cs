using Longevity.Actuarial.Funding;
using Longevity.Actuarial.Funds;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Funding;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Longevity.Engine.Funding;

/// <summary>What a funding leaves out of longevity risk and of the members' own chance, and how much that is.</summary>
internal sealed class LongevityRemarks(StepInputs inputs, FundingSpec spec, FundingModel model)
{
    // Of the liability. Left-out chance above this is warned of.
    private const double MaterialShare = 0.01;

    // Both ways of seeing the first year share their shocks, so few paths compare them.
    private const int ComparedPaths = 200;

    private readonly Fund terms = inputs.Terms(spec.Valuation);
    private readonly string basis = inputs.Study.BasisOf(spec);

    private bool HasLaterYears => spec.Years[^1] > 1;

    private bool CanRefit => inputs.Study.RefitsASecond(basis) is not null;

    /// <param name="chanceLeftOut">Where lifetimes are not drawn, the standard deviation of one year's deaths.</param>
    public IEnumerable<Diagnostic> All(double? chanceLeftOut) =>
        [.. inputs.Study.IsStochastic(basis) ? OfPaths() : OfNoPaths(), .. OfLifetimes(chanceLeftOut)];

    private IEnumerable<Diagnostic> OfNoPaths()
    {
        if (CanRefit && !HasLaterYears)
            yield break;
        var when = CanRefit ? "after the first year" : "at all";
        yield return spec.Say(
            "no-longevity-risk",
            $"Basis '{basis}' has no distribution, so these figures have no longevity risk {when}. Give it 'deviations' from a fitted model.",
            isWarning: true,
            "deviations"
        );
    }

    private IEnumerable<Diagnostic> OfPaths()
    {
        const string NotRefitted =
            "goes on from the path's mortality with today's parameters. That leaves out what the new deaths would change in the estimated trend.";
        var ratio = CanRefit && HasLaterYears ? SpreadWithoutRefit() : null;
        if (!CanRefit)
            yield return spec.Say("later-years-not-refitted", $"The basis {NotRefitted}");
        if (ratio is not null)
        {
            var narrower = ratio < 0.7 ? " The next years can therefore show less of it than the first." : "";
            yield return spec.Say(
                "later-years-not-refitted",
                $"After one year the basis is fitted again. In later years it {NotRefitted} "
                    + $"Measured as the later years are, the first year's longevity risk would be about {Math.Round(ratio.Value * 20) / 20:0%} of what is shown.{narrower}",
                isWarning: ratio < 0.5
            );
        }

        var lastData = inputs.Basis(basis).LastDataYear;
        var gap = MortalityOutlooks.LastYearKnown(terms.Date, 0) - lastData;
        var firstYear = CanRefit
            ? $"The one-year longevity risk is that of {lastData + 1}, the year after the data."
            : "";
        if (gap < 0)
        {
            yield return spec.Say(
                "mortality-data-after-date",
                $"The mortality data runs to {lastData}, which is after the valuation date, so the years up to then have no trend risk. {firstYear}".Trim(),
                isWarning: true,
                "years",
                "date"
            );
        }
        else if (gap > 0)
        {
            var later =
                ratio > 1 || !CanRefit
                    ? $"The shocks of the {Wording.Count(gap, "year")} from the data to the valuation date can add to the variance of {(CanRefit ? "later years" : "every year")}."
                    : "";
            yield return spec.Say("mortality-data-before-date", $"{firstYear} {later}".Trim(), isWarning: gap > 2);
        }
    }

    // The standard deviation of the fund's value after one year, without the refit over that with it.
    private double? SpreadWithoutRefit()
    {
        var (payments, source) = (model.Sides[0].Floating, inputs.Basis(basis));
        var outlooks = new MortalityOutlooks(
            source,
            payments.Window(source.Domain),
            inputs.Study.RootOf(basis),
            terms.Date
        );
        var valuer = payments.Valuer();
        List<double> with = [],
            without = [];
        foreach (var seed in inputs.Seeds(basis, 0, ComparedPaths))
        {
            if (outlooks.After(1, seed) is { } refitted)
                with.Add(valuer(refitted).Sum());
            if (outlooks.OnTodaysParameters(1, seed) is { } continued)
                without.Add(valuer(continued).Sum());
        }

        return without.StandardDeviation() / with.StandardDeviation() is var ratio && double.IsFinite(ratio)
            ? ratio
            : null;
    }

    private IEnumerable<Diagnostic> OfLifetimes(double? chanceLeftOut)
    {
        if (model.People is { AreAll: false, People.Length: var drawn })
        {
            yield return spec.Say(
                "lifetimes-sampled",
                $"The lifetimes of {drawn:N0} people are drawn, and their risk is scaled to the variance of the whole fund."
            );
        }
        if (chanceLeftOut is not { } deviation)
            yield break;
        var liability = model.Payments.Values.Sum();
        var risk = Normal.InvCDF(0, 1, spec.Level) * deviation * Math.Exp(model.Today.Forwards[0]);
        yield return spec.Say(
            "lifetimes-not-drawn",
            "Idiosyncratic risk is left out. "
                + $"Over one year it would be a risk of about {Figures.Money(risk)}, or {Figures.Share(risk, liability)} of the liability, if it were normal. "
                + "'random_lifetimes: true' on the valuation puts it in.",
            isWarning: risk > MaterialShare * liability,
            "random_lifetimes"
        );
    }
}
