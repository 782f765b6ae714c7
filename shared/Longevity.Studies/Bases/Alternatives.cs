using Longevity.Actuarial.Bases;

namespace Longevity.Studies.Bases;

/// <summary>A change to what a basis assumes, whose effect a run states without being asked.</summary>
internal enum Alternative
{
    /// <summary>For a basis that gives the pandemic's years their full weight.</summary>
    WithoutPandemic,

    /// <summary>For a recommended basis that names no edition.</summary>
    LatestEdition,

    /// <summary>For a trend that returns to a long-run rate: that rate half a point higher.</summary>
    HigherLongRun,

    LowerLongRun,

    /// <summary>For a basis whose centre converges to a 'long_term_rate'.</summary>
    WithoutLongTermRate,
}

internal static class Alternatives
{
    public const double LongRunShift = 0.005;

    /// <summary>The bases through which an alternative reaches this one. Some change the source of its deviations too.</summary>
    public static IReadOnlyList<string> SourcesOf(this Alternative alternative, BasisSpec spec) =>
        alternative is Alternative.LatestEdition or Alternative.WithoutLongTermRate
            ? spec.BuiltOn
            : spec.Lineage.Sources;

    /// <summary>Null if the alternative changes nothing in the basis, or the basis cannot be fitted under it.</summary>
    /// <param name="sources">Those of the bases that it is built on that the alternative changes.</param>
    public static Basis? Fit(
        this Alternative alternative,
        BasisSpec spec,
        FitInputs inputs,
        IReadOnlyDictionary<string, Basis> sources
    )
    {
        var changed = Change(alternative, spec, inputs);
        if (changed is null && sources.Count == 0)
            return null;
        var bases = inputs.Bases.ToDictionary(one => one.Key, one => sources.GetValueOrDefault(one.Key, one.Value));
        try
        {
            return BasisSteps.FitForLives(changed ?? spec, inputs with { Bases = bases });
        }
        catch (Exception error) when (BasisSteps.IsRefusal(error))
        {
            return null;
        }
    }

    private static BasisSpec? Change(Alternative alternative, BasisSpec spec, FitInputs inputs) =>
        alternative switch
        {
            Alternative.WithoutPandemic when DataWarnings.PandemicYears(spec, inputs.Populations) is not null =>
                spec.WithoutYears(DataWarnings.Pandemic),
            Alternative.LatestEdition => spec.OnLatestEdition,
            Alternative.HigherLongRun => (spec as ProjectedBasisSpec)?.WithLongRunShifted(LongRunShift),
            Alternative.LowerLongRun => (spec as ProjectedBasisSpec)?.WithLongRunShifted(-LongRunShift),
            Alternative.WithoutLongTermRate when spec.Convergence is not null => spec with { Convergence = null },
            _ => null,
        };
}
