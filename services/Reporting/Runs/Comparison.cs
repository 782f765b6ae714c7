using Longevity.Studies.Comparisons;

namespace Longevity.Reporting.Runs;

/// <summary>Two runs as people read them: from the earlier valuation date to the later.</summary>
internal sealed record Comparison(string EarlierId, string LaterId, RunPair Runs, IReadOnlyList<Bridge> Bridges)
{
    /// <param name="firstId">It is taken as the earlier run, unless the other has the earlier valuation date.</param>
    public static async Task<Comparison> Of(
        IRuns runs,
        string firstId,
        string secondId,
        ChangeOptions options,
        CancellationToken cancel
    )
    {
        var pair = new RunPair(await runs.Figures(firstId, cancel), await runs.Figures(secondId, cancel));
        if (pair.IsBackwards)
            (firstId, secondId, pair) = (secondId, firstId, new(pair.Later, pair.Earlier));
        return new(firstId, secondId, pair, await runs.Compare(firstId, secondId, options, cancel));
    }
}
