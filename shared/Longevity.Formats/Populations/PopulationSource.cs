using Longevity.Actuarial;
using Longevity.Formats.Records;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Populations;

/// <summary>Deaths and exposures in files of their own: HMD text or age-by-year matrices.</summary>
/// <param name="Sex">The sex of matrices, which do not say it.</param>
/// <param name="AreCounts">Whether the second file has people on 1 January, in place of exposures.</param>
internal sealed record FilePair(FileReference Deaths, FileReference Exposures, Sex? Sex, bool AreCounts);

internal sealed record PopulationSource(
    Place Place,
    FileReference? File,
    IReadOnlyList<FilePair> Pairs,
    Sex? Sex,
    int? OpenAge,
    bool ExposureIsInitial,
    TableOptions Options
)
{
    /// <summary>What the report calls it.</summary>
    public string? Name { get; init; }

    /// <summary>The code of the one to take from Eurostat's files.</summary>
    public string? Country { get; init; }

    /// <summary>Present if it is counted from individual records.</summary>
    public RecordSource? Records { get; init; }

    /// <summary>The populations that this one is the sum of; empty if it is read from files.</summary>
    public IReadOnlyList<string> Pool { get; init; } = [];

    /// <summary>For each of them, what its deaths and exposures are multiplied by.</summary>
    public IReadOnlyList<double> Weights { get; init; } = [];
}
