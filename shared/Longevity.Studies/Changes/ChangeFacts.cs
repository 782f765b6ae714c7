using Longevity.Actuarial.Changes;
using Longevity.Actuarial.Funds;

namespace Longevity.Studies.Changes;

/// <summary>What the two member files and their terms say of a change, before anything is valued.</summary>
/// <param name="Table">People by their earlier status, and then by their later one.</param>
/// <param name="Absent">How many are no longer in the file.</param>
internal sealed record ChangeFacts(bool FollowsPeople, Dictionary<string, Dictionary<string, int>> Table, int Absent)
{
    /// <summary>The keys that still differ once mortality, inflation and interest are the later ones.</summary>
    public IReadOnlyList<string> OtherKeys { get; init; } = [];

    /// <summary>The keys whose conventions start again at the later date, out of step with the earlier valuation.</summary>
    public IReadOnlyList<string> KeysOutOfStep { get; init; } = [];

    /// <summary>The result file that names the people to check, if there are any.</summary>
    public string? MemberResults { get; init; }
}

/// <summary>A fund's terms, for benefits that are kept under some name.</summary>
internal sealed record FundOnTerms(Fund Terms, string Members);

/// <summary>The later member file on the way from the opening assumptions to its own.</summary>
/// <param name="WithLaterRises">Null if inflation and increases change nothing.</param>
internal sealed record LaterTerms(FundOnTerms OnOpening, FundOnTerms? WithLaterRises);

/// <summary>All that reading a study's files gives an analysis of change.</summary>
/// <param name="FindingsFile">Null if there is nobody to check.</param>
internal sealed record ReadChange(ChangeFacts Facts, Movements Movements, LaterTerms Terms, byte[]? FindingsFile);
