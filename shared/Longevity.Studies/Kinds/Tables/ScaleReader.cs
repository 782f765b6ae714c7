using Longevity.Actuarial;
using Longevity.Formats.Tables;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.Tables;

/// <summary>
/// Gives each sex of a table its scale: a flat rate, a published one, or one that is built from data.
/// </summary>
/// <param name="files">The published scale, or the past q that one is built from.</param>
internal sealed class ScaleReader(TableBasisSpec spec, RateTable files, CheckInputs inputs)
{
    private const int YearsProjected = 20;

    /// <summary>The last year of the scale's history, where it is projected here.</summary>
    public int? JumpOff =>
        spec.Improvement?.Rpec?.JumpOff
        ?? spec.Improvement?.FromData?.JumpOff(inputs.Populations[spec.Reads.Populations[0]]);

    /// <summary>Null if its files have a problem.</summary>
    public static ScaleReader? Open(TableBasisSpec spec, CheckInputs inputs)
    {
        var files = spec.Improvement is { FromData: not null, Observed: var observed }
            ? RateFiles.Read(observed, RateKind.Mortality, inputs.Open, inputs.Problems)
            : RateFiles.Read(
                spec.Improvement?.Scale ?? [],
                RateKind.Improvement,
                inputs.Open,
                inputs.Problems,
                spec.Year
            );
        return files is null ? null : new(spec, files, inputs);
    }

    /// <summary>Null for a table that has no scale.</summary>
    public Dictionary<Sex, AgeYearGrid>? For(Dictionary<Sex, AgeYearGrid> rates)
    {
        if (spec.Improvement?.Rate is { } flat)
            return rates.ToDictionary(pair => pair.Key, _ => AgeYearGrid.Filled(default, default, flat));
        return spec.Improvement is null or { Basis: not null }
            ? null
            : rates.ToDictionary(pair => pair.Key, pair => ScaleOf(pair.Key, pair.Value.Years.Last + 1));
    }

    private AgeYearGrid ScaleOf(Sex sex, int firstNeeded)
    {
        var own = spec.Improvement?.FromData?.Of(
            inputs.Populations[spec.Reads.Populations[0]],
            sex,
            files,
            inputs.Problems
        )
            ?? files.BySex.GetValueOrDefault(sex)
            ?? files.BySex.GetValueOrDefault(Sex.Total)
            ?? throw spec.Place.Refusal("improvement", $"there is no {sex.Name()} scale. Add one.");
        if (spec.Improvement?.Rpec is { } rpec && JumpOff is { } jumpOff)
        {
            WarnOfJumpOff(own, jumpOff);
            own = rpec.Project(own, jumpOff);
        }
        if (own.Years.Count == 1 || own.Years.First <= firstNeeded)
            return own;
        throw spec.Place.Refusal(
            "improvement",
            $"the scale starts in {own.Years.First}, but the table needs it from {firstNeeded}. Use a scale that "
                + "starts earlier."
        );
    }

    // Scale MP ends 20 years after its own jump-off, so one that has such a tail shows where that was.
    private void WarnOfJumpOff(AgeYearGrid scale, int jumpOff)
    {
        var own = scale.Years.Last - YearsProjected;
        if (
            spec.Improvement?.FromData is null
            && scale.Years.First <= ObservedScale.FirstYear + 1
            && jumpOff > own
            && jumpOff < scale.Years.Last
        )
        {
            inputs.Problems.Warn(
                spec.Place.Subject,
                "jump-off-before-scale-history",
                $"The scale ends in {scale.Years.Last}, so as an edition of Scale MP its "
                    + $"history ends in {own}. "
                    + $"With 'jump_off: {jumpOff}' the years between keep the publisher's own projection.",
                "jump_off"
            );
        }
    }
}
