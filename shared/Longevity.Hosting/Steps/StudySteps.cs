using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Danish;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;
using Longevity.Contracts;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Stresses;

namespace Longevity.Hosting;

/// <summary>What steps of several services must do alike.</summary>
internal static class StudySteps
{
    /// <summary>
    /// A backtest's basis as fitted up to an origin, with the observed rates of each sex that the population has.
    /// </summary>
    public static async Task<(Basis Basis, Backtest[] BySex, int LastKnown)> LoadBacktest(
        this Step step,
        string backtest,
        string basisName,
        int? origin
    )
    {
        var spec = step.Study.Backtests[backtest];
        var basisSpec = step.Study.Bases[basisName];
        var basis = await step.Load(Artifacts.Basis(basisName, origin));
        var population = await step.Load(Artifacts.Population(spec.PopulationFor(basisSpec) ?? ""));
        var scope = await step.Load(Artifacts.BacktestScope(backtest, basisName));
        var lastKnown = scope.Origin(basis, origin);
        var years = new YearRange(lastKnown + 1, spec.Until ?? population.Years.Last);
        var tests = basis
            .Domain.Sexes.Where(population.Has)
            .Select(sex => Backtest.Of(sex, population.Of(sex), scope.Ages, years, basisSpec.QFromM));
        return (basis, [.. tests], lastKnown);
    }

    /// <summary>Those that some bases read.</summary>
    public static async Task<Dictionary<string, Population>> LoadPopulations(
        this Step step,
        params IReadOnlyList<BasisSpec> bases
    )
    {
        var populations = new Dictionary<string, Population>();
        foreach (var name in bases.SelectMany(basis => basis.Populations).Distinct())
            populations[name] = await step.Load(Artifacts.Population(name));
        return populations;
    }

    /// <summary>What a basis is fitted from, once those that it is built on are stored.</summary>
    public static async Task<FitInputs> LoadFitInputs(this Step step, string name)
    {
        var spec = step.Study.Bases[name];
        var bases = new Dictionary<string, Basis>();
        foreach (var other in spec.BuiltOn)
            bases[other] = await step.Load(Artifacts.Basis(other));
        return new(
            await step.LoadPopulations([spec, .. spec.BuiltOn.Select(other => step.Study.Bases[other])]),
            bases,
            await step.LoadIfStored(Artifacts.Table(name)),
            step.Study.RootOf,
            step.Cancel
        )
        {
            LastValuedYear = step.Study.LastYearValuedOn(name),
            Specs = step.Study.Bases,
        };
    }

    public static async Task<Dictionary<Sex, BenchmarkData>> LoadBenchmarkData(
        this Step step,
        CalibrationSpec calibration
    ) => calibration.Data(step.Study.Bases, await step.LoadPopulations(step.Study.Bases[calibration.Benchmark]));

    /// <summary>A valuation's members, one part at a time.</summary>
    public static async IAsyncEnumerable<Member[]> LoadMembers(this Step step, string valuation)
    {
        var parts = (await step.Load(Artifacts.Fund(valuation))).Parts;
        for (var part = 0; part < parts; part++)
        {
            step.Cancel.ThrowIfCancellationRequested();
            yield return await step.Load(Artifacts.Members(valuation, part));
        }
    }

    /// <summary>
    /// Each value's sample over the batches that a step needs, in path order, and the number of paths that failed.
    /// </summary>
    public static async Task<(IEnumerable<Sample> Samples, int Failed)> LoadSamples(
        this Step step,
        StepCommand command,
        Place place
    )
    {
        var batches = new List<BatchValues>();
        foreach (var batch in command.Needs)
            batches.Add(await step.Load(Artifacts.Batch(batch)));
        var failed = batches.Sum(batch => batch.FailedPaths);
        step.ReportFailedRefits(place, failed, failed + batches.Sum(batch => batch.Values[0].Length));
        return (Enumerable.Range(0, batches[0].Values.Length).Select(Gather), failed);

        Sample Gather(int measure)
        {
            double[] values = [.. batches.SelectMany(batch => batch.Values[measure])];
            return batches.TrueForAll(batch => batch.Scores.ContainsKey(measure))
                ? Stratification.Of(values, [.. batches.SelectMany(batch => batch.Scores[measure])])
                : new(values);
        }
    }

    /// <summary>
    /// Warns of paths whose refit had no optimum. When most failed, the rest do not stand for the distribution, so the
    /// run fails.
    /// </summary>
    public static void ReportFailedRefits(this Step step, Place place, int failed, int paths)
    {
        var count = $"{failed:N0} of {paths:N0} refits had no optimum";
        const string Remedy = "Fit ages with more deaths, raise 'clip_cohorts', or use a simpler model.";
        if (failed * 2 > paths)
            throw new CalculationException(place.Problem(null, $"{count}. {Remedy}").ToString());
        if (failed > 0)
        {
            step.Findings.Warn(
                $"{place.Path}: {count}. Their paths are left out, which can understate the risk. {Remedy}"
            );
        }
    }
}
