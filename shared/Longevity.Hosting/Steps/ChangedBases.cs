using Longevity.Actuarial.Bases;
using Longevity.Formats;
using Longevity.Studies.Bases;

namespace Longevity.Hosting;

/// <summary>A study's bases with some of their entries changed. Whatever is built on a changed one is fitted again.</summary>
/// <param name="changes">The new entries, by name.</param>
internal sealed class ChangedBases(Step step, IReadOnlyDictionary<string, BasisSpec> changes)
{
    private readonly Dictionary<string, Basis> fitted = [];

    /// <summary>It throws what <see cref="BasisSteps.IsRefusal"/> knows, if a changed entry cannot be fitted.</summary>
    public async Task<Basis> Fit(string name)
    {
        if (!fitted.TryGetValue(name, out var basis))
        {
            var isChanged = step.Study.WithAllBeneath(name).Any(changes.ContainsKey);
            basis = isChanged ? await FitAgain(name) : await step.Load(Artifacts.Basis(name));
            fitted[name] = basis;
        }

        return basis;
    }

    // Only entries that are fitted to a population are checked again, and those read no file of their own.
    private static void RequireData(BasisSpec spec, FitInputs inputs)
    {
        var problems = new Problems();
        spec.Check(
            new(
                inputs.Populations,
                other => inputs.Bases[other].Domain,
                file => throw new InvalidOperationException(file.Name),
                problems
            )
        );
        problems.ThrowIfAny();
    }

    private async Task<Basis> FitAgain(string name)
    {
        var specs = step.Study.Bases.ToDictionary(one => one.Key, one => changes.GetValueOrDefault(one.Key, one.Value));
        var sources = new Dictionary<string, Basis>();
        foreach (var source in specs[name].BuiltOn)
            sources[source] = await Fit(source);
        var inputs = await step.LoadFitInputs(name) with { Bases = sources, Specs = specs };
        if (changes.ContainsKey(name) && specs[name].TrendData is not null)
            RequireData(specs[name], inputs);
        return BasisSteps.FitForLives(specs[name], inputs);
    }
}
