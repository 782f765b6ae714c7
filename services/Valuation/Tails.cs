using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Studies.Keys;
using Longevity.Studies.Stresses;
using MathNet.Numerics.Distributions;

namespace Longevity.Valuation;

/// <summary>
/// Prepares precise tails for the funds on one basis: their linear parts, and how many paths they need.
/// </summary>
internal sealed class Tails(Step step, string name, Basis basis)
{
    // Finding a linear part costs some hundreds of paths, which fewer than these would not repay.
    private const int FewestPaths = 2_000;

    // A trial's estimate of the error is itself rough, so its number of paths is raised by this factor.
    private const double Caution = 1.5;

    /// <summary>A fund whose members' lifetimes are drawn takes the linear part of its expected value.</summary>
    public PathMeasure[] WithLinearParts(List<PathMeasure> measures)
    {
        var parts = new Dictionary<string, LinearPart?>();
        if (step.Study.Simulation is { Paths: >= FewestPaths } or { Precision: not null })
        {
            foreach (var (path, measure) in measures.Where(one => IsStratified(one.ResultPath, one.Measure)))
                parts[path[1]] = LinearPartOf(measure, paths => paths.Simulate);
        }

        return
        [
            .. measures.Select(one =>
                IsFund(one) ? one with { LinearPart = parts.GetValueOrDefault(one.ResultPath[1]) } : one
            ),
        ];
    }

    public SampledMeasure WithLinearPart(SampledMeasure one) =>
        IsStratified(one.ResultPath, one.Measure)
        && step.Study.Stresses[one.Stresses[0]] is OneYearSpec { Paths: >= FewestPaths }
            ? one with
            {
                LinearPart = LinearPartOf(one.Measure, paths => paths.NextYear),
            }
            : one;

    /// <summary>From a trial on the first paths. It is never under the simulation's own number.</summary>
    public int PathsNeeded(PathMeasure[] measures, SimulationSpec simulation)
    {
        var level = simulation.Quantiles.Max(one => one.Value);
        var funds = measures.Where(one => IsFund(one) && one.ResultPath[^1] == "simulated");
        var errors = funds.Select(fund => TrialError(fund, level)).Where(double.IsFinite).DefaultIfEmpty();
        var needed = Caution * FewestPaths * Math.Pow(errors.Max() / simulation.Precision.GetValueOrDefault(1), 2);
        var enough = Math.Max(needed, Sample.CountToReach(level));
        return (int)Math.Clamp(Math.Ceiling(enough / 1000) * 1000, simulation.Paths, Limits.Paths);
    }

    private static bool IsFund(PathMeasure one) => one.ResultPath[0] == "valuations";

    // A hedge reads the plain paths, and an average's paths follow different models.
    private bool IsStratified(IReadOnlyList<string> path, Measure measure) =>
        measure is FundLiability && !step.Study.HedgesOn(path[1], name).Any() && !step.Study.MixesModels(name);

    private LinearPart? LinearPartOf(Measure measure, Func<PathGenerator, Func<PathSeed, Scenario?>> kind)
    {
        var simulate = kind(basis.Paths(measure.Window(basis.Domain)));
        var valuer = measure.Valuer();
        return LinearPart.Of(
            seed => simulate(seed) is { } scenario ? valuer(scenario) : null,
            step.Study.PathOf(name, 0)
        );
    }

    // As a share of the capital. A plain trial has too few paths in its tail, so it takes a normal distribution's
    // error.
    private double TrialError(PathMeasure fund, double level)
    {
        var z = Normal.InvCDF(0, 1, level);
        var plain = Math.Sqrt(level * (1 - level) / FewestPaths) / (Normal.PDF(0, 1, z) * Math.Abs(z));
        if (fund.LinearPart is not { } linear)
            return plain;
        var paths = basis.Paths(fund.Measure.Window(basis.Domain));
        var valuer = fund.Measure.Valuer();
        var seeds = Enumerable.Range(0, FewestPaths).Select(path => step.Study.PathOf(name, path)).ToList();
        var values = seeds
            .Select(seed => paths.Simulate(seed) is { } scenario ? valuer(scenario) : double.NaN)
            .ToArray();
        if (!Array.TrueForAll(values, double.IsFinite))
            return plain;
        var trial = Stratification.Of(values, [.. seeds.Select(linear.Score)]);
        var capital = Math.Abs(trial.Quantile(level) - basis.Value(fund.Measure));
        return trial.Strata?.ErrorOfCount(level) / capital ?? plain;
    }
}
