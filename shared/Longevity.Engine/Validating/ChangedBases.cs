using Longevity.Actuarial.Bases;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Bases;

namespace Longevity.Engine.Validating;

/// <summary>A study's bases with some of their entries changed. Whatever is built on a changed one is fitted again.</summary>
/// <param name="changes">The new entries, by name.</param>
internal sealed class ChangedBases(StepInputs inputs, IReadOnlyDictionary<string, BasisSpec> changes)
{
    private readonly Dictionary<string, Basis> fitted = [];

    /// <summary>It throws what <see cref="BasisSteps.IsRefusal"/> knows, if a changed entry cannot be fitted.</summary>
    public Basis Fit(string name)
    {
        if (!fitted.TryGetValue(name, out var basis))
        {
            var isChanged = inputs.Study.WithAllBeneath(name).Any(changes.ContainsKey);
            basis = isChanged ? FitAgain(name) : inputs.Basis(name);
            fitted[name] = basis;
        }

        return basis;
    }

    // Only entries that are fitted to a population are checked again, and those read no file of their own.
    private static void RequireData(BasisSpec spec, FitInputs data)
    {
        var problems = new Problems();
        spec.Check(
            new(
                data.Populations,
                other => data.Bases[other].Domain,
                file => throw new InvalidOperationException(file.Name),
                problems
            )
        );
        problems.ThrowIfAny();
    }

    private Basis FitAgain(string name)
    {
        var specs = inputs.Study.Bases.ToDictionary(
            one => one.Key,
            one => changes.GetValueOrDefault(one.Key, one.Value)
        );
        var sources = new Dictionary<string, Basis>();
        foreach (var source in specs[name].BuiltOn)
            sources[source] = Fit(source);
        var data = inputs.ForFit(name) with { Bases = sources, Specs = specs };
        if (changes.ContainsKey(name) && specs[name] is FittedBasisSpec)
            RequireData(specs[name], data);
        return BasisSteps.FitForLives(specs[name], data);
    }
}
