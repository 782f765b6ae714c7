using Longevity.Formats.Studies;

namespace Longevity.Hosting;

/// <summary>What steps of several services must do alike.</summary>
public static class StudySteps
{
    /// <summary>A backtest's basis as fitted up to an origin, with the observed rates of each sex that the population has.</summary>
    public static async Task<(Basis Basis, Backtest[] BySex)> LoadBacktest(this Step step, string backtest, string basisName, int? origin)
    {
        var (spec, basisSpec) = (step.Study.Backtests[backtest], step.Study.Bases[basisName]);
        var basis = await step.Load(Artifacts.Basis(basisName, origin));
        var population = await step.Load(Artifacts.Population(spec.PopulationFor(basisSpec) ?? ""));
        return (basis, [.. basis.Domain.Sexes.Where(population.Has).Select(sex => Backtest.Of(basis.Domain, sex, population.Of(sex), spec.Until ?? population.Years.Last, basisSpec.QFromM))]);
    }

    /// <summary>Warns of paths whose refit had no optimum. When most failed, the rest do not stand for the distribution, so the run fails.</summary>
    public static void ReportFailedRefits(this Step step, Place place, int failed, int paths)
    {
        var count = $"{failed:N0} of {paths:N0} refits had no optimum";
        const string Remedy = "Fit ages with more deaths, raise 'clip_cohorts', or use a simpler model.";
        if (failed * 2 > paths)
            throw new CalculationException(place.Problem(null, $"{count}. {Remedy}").ToString());
        if (failed > 0)
            step.Findings.Warn($"{place.Path}: {count}. Their paths are left out, which can understate the risk. {Remedy}");
    }
}
