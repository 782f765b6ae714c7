using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Keys;
using Longevity.Studies.Stresses;
using MathNet.Numerics.Distributions;

namespace Longevity.Engine.Valuing;

/// <summary>
/// Prepares precise tails for the funds on one basis: their linear parts, and how many paths they need.
/// </summary>
internal sealed class Tails(StepInputs inputs, string name)
{
    // Finding a linear part costs some hundreds of paths, which fewer than these would not repay.
    private const int FewestPaths = 2_000;

    // A trial's estimate of the error is itself rough, so its number of paths is raised by this factor.
    private const double Caution = 1.5;

    private readonly Basis basis = inputs.Basis(name);

    /// <summary>A fund whose members' lifetimes are drawn takes the linear part of its expected value.</summary>
    public PathMeasure[] WithLinearParts(List<PathMeasure> measures, PathSet set)
    {
        if (!IsStratified(set))
            return [.. measures];
        var byFund = measures
            .Where(one => one.Measure is FundLiability)
            .ToDictionary(one => one.Valued.Name, one => LinearPartOf(one.Measure, set.Kind));
        return
        [
            .. measures.Select(one =>
                one.Valued.IsFund ? one with { LinearPart = byFund.GetValueOrDefault(one.Valued.Name) } : one
            ),
        ];
    }

    /// <summary>From a trial on the first paths. It is never under the simulation's own number.</summary>
    public int PathsNeeded(PathMeasure[] measures, SimulationSpec simulation)
    {
        var level = simulation.Quantiles.Max(one => one.Value);
        var funds = measures.Where(one => one.Valued is { IsFund: true, IsTrendOnly: false });
        var errors = funds.Select(fund => TrialError(fund, level)).Where(double.IsFinite).DefaultIfEmpty();
        var needed = Caution * FewestPaths * Math.Pow(errors.Max() / simulation.Precision.GetValueOrDefault(1), 2);
        var enough = Math.Max(needed, Sample.CountToReach(level));
        return (int)Math.Clamp(Math.Ceiling(enough / 1000) * 1000, simulation.Paths, Limits.Paths);
    }

    // An average's paths follow different models, so no one linear part explains them.
    private bool IsStratified(PathSet set) =>
        !inputs.Study.MixesModels(name)
        && set.Kind switch
        {
            PathKind.RunOff => inputs.Study.Simulation is { Paths: >= FewestPaths } or { Precision: not null },
            PathKind.NextYear => set.Count >= FewestPaths,
            _ => false,
        };

    private LinearPart? LinearPartOf(Measure measure, PathKind kind)
    {
        var simulate = kind.Of(basis.Paths(measure.Window(basis.Domain)));
        var valuer = measure.Valuer();
        return LinearPart.Of(
            seed => simulate(seed) is { } scenario ? valuer(scenario) : null,
            inputs.Study.PathOf(name, 0)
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
        var seeds = Enumerable.Range(0, FewestPaths).Select(path => inputs.Study.PathOf(name, path)).ToList();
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
