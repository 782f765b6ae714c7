using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Valuing;

/// <summary>Warns where a value rests on rates far beyond the years that its basis was fitted to.</summary>
internal sealed class HorizonWarnings(StepInputs inputs, StepOutput output)
{
    private const int LongGap = 5,
        OldAge = 90;
    private const double MostOfTheValue = 0.9;

    /// <summary>A life's horizon is the year in which it reaches 90.</summary>
    public void Add(string basis, Life life)
    {
        var horizon = life.Year + (life.Table == TableKind.Cohort ? Math.Max(OldAge - life.Age, 0) : 0);
        WarnIfShort(basis, horizon);
    }

    /// <summary>A fund's horizon is the year by which nine tenths of its liability is paid.</summary>
    public void Add(string basis, BasisDomain domain, Fund fund, LiabilityResult value)
    {
        var years = 0;
        var paid = 0.0;
        for (; years < value.CashFlows.Count && paid < MostOfTheValue * value.BestEstimate; years++)
            paid += value.CashFlows[years] * fund.Interest.Discount(years);

        // A stated end of history adds no data; a table for a later year does.
        var roots = inputs.Study.RootsOf(basis).ToList();
        var isFitted = roots.Exists(root => inputs.Study.Bases[root].Reads.Populations.Count > 0);
        var lastData = domain.Years.Last;
        foreach (var root in roots)
            lastData = Math.Max(lastData, inputs.Basis(root).LastObservedYear);

        var gap = fund.Date.Year - lastData - 1;

        if (isFitted && gap >= LongGap)
        {
            output.Warn(
                Subject.Basis(basis),
                "data-ends-early",
                $"The fit ends in {lastData}, "
                    + $"{gap} years before the valuation date of {fund.Date:yyyy-MM-dd}, "
                    + "so today's rates are already a projection. Use newer data if there is any."
            );
        }

        WarnIfShort(basis, fund.Date.Year + years - 1);
    }

    // Gaille's rule of thumb: do not forecast further than the fitted period is long. A table has the trend of the
    // model that improves it.
    private void WarnIfShort(string basis, int horizon)
    {
        foreach (var root in inputs.Study.RootsOf(inputs.Study.PartsOf(basis)[TableRoles.Members]))
            WarnIfRootIsShort(root, horizon);
    }

    private void WarnIfRootIsShort(string root, int horizon)
    {
        if (inputs.Study.Bases[root] is not FittedBasisSpec fitted)
            return;
        var domain = inputs.Basis(root).Domain;
        if (fitted.TrendYears(domain) is { } learnt && horizon - domain.Years.Last > learnt)
        {
            output.Warn(
                Subject.Basis(root),
                "trend-short-for-horizon",
                $"The trend comes from {learnt} years, which is short for the horizon: "
                    + $"values depend on rates more than {learnt} years ahead. Fit more years if there are any."
            );
        }
    }
}
