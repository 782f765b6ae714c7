using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Hosting;
using Longevity.Studies.Bases;
using Longevity.Studies.Valuations;

namespace Longevity.Valuation;

/// <summary>Warns where a value rests on rates far beyond the years that its basis was fitted to.</summary>
internal static class HorizonWarnings
{
    private const int LongGap = 5,
        OldAge = 90;
    private const double MostOfTheValue = 0.9;

    /// <summary>A life's horizon is the year in which it reaches 90.</summary>
    public static async Task Add(Step step, string basis, Life life)
    {
        var horizon = life.Year + (life.Table == TableKind.Cohort ? Math.Max(OldAge - life.Age, 0) : 0);
        await WarnIfShort(step, basis, horizon);
        if (life.Table == TableKind.Cohort)
            await WarnIfRiskStartsLate(step, basis, life.Year);
    }

    /// <summary>A fund's horizon is the year by which nine tenths of its liability is paid.</summary>
    public static async Task Add(Step step, string basis, BasisDomain domain, Fund fund, LiabilityResult value)
    {
        var years = 0;
        var paid = 0.0;
        for (; years < value.CashFlows.Count && paid < MostOfTheValue * value.BestEstimate; years++)
            paid += value.CashFlows[years] * fund.Interest.Discount(years);

        // A stated end of history adds no data; a table for a later year does.
        var roots = step.Study.RootsOf(basis).ToList();
        var isFitted = roots.Exists(root => step.Study.Bases[root].Populations.Count > 0);
        var lastData = domain.Years.Last;
        foreach (var root in roots)
            lastData = Math.Max(lastData, (await step.Load(Artifacts.Basis(root))).LastObservedYear);

        var gap = fund.Date.Year - lastData - 1;

        if (isFitted && gap >= LongGap)
        {
            step.Findings.Warn(
                $"bases.{basis}: The fit ends in {lastData}, "
                    + $"{gap} years before the valuation date of {fund.Date:yyyy-MM-dd}, "
                    + "so today's rates are already a projection. Use newer data if there is any."
            );
        }

        await WarnIfShort(step, basis, fund.Date.Year + years - 1);
        await WarnIfRiskStartsLate(step, basis, fund.Date.Year);
    }

    private static async Task WarnIfRiskStartsLate(Step step, string basis, int firstYear)
    {
        foreach (var part in step.Study.PartsOf(basis))
        {
            if (step.Study.Bases[part].Deviations is not { } lender)
                continue;
            var lastData = (await step.Load(Artifacts.Basis(lender))).LastDataYear;
            if (lastData < firstYear)
                continue;
            step.Findings.Warn(
                $"bases.{part}: Its deviations come from '{lender}', whose data runs to {lastData}. A value from "
                    + $"{firstYear} has no risk until then, so its range is too narrow. End that basis's 'years' in "
                    + $"{firstYear - 1}."
            );
        }
    }

    // Gaille's rule of thumb: do not forecast further than the fitted period is long. A table has the trend of the
    // model that improves it.
    private static async Task WarnIfShort(Step step, string basis, int horizon)
    {
        foreach (var root in step.Study.RootsOf(step.Study.PartsOf(basis)[TableRoles.Members]))
            await WarnIfRootIsShort(step, root, horizon);
    }

    private static async Task WarnIfRootIsShort(Step step, string root, int horizon)
    {
        if (step.Study.Bases[root] is not FittedBasisSpec fitted)
            return;
        var domain = (await step.Load(Artifacts.Basis(root))).Domain;
        if (fitted.TrendYears(domain) is { } learnt && horizon - domain.Years.Last > learnt)
        {
            step.Findings.Warn(
                $"bases.{root}: The trend comes from {learnt} years, which is short for the horizon: "
                    + $"values depend on rates more than {learnt} years ahead. Fit more years if there are any."
            );
        }
    }
}
