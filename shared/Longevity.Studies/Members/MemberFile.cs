using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Members;

namespace Longevity.Studies.Members;

/// <summary>
/// Some whole people of a member file, which is handed over in parts so that nothing need hold them all.
/// </summary>
/// <param name="Lines">The first line of each person.</param>
/// <param name="Segments">The names of the segments met so far.</param>
internal sealed record MemberPart(Member[] Members, int[] Lines, IReadOnlyList<string> Segments)
{
    /// <summary>Likewise the profiles.</summary>
    public IReadOnlyList<LifeProfile> Profiles { get; init; } = [];

    /// <summary>The same people's benefits under each <see cref="OtherScheme"/>, by its fund.</summary>
    public Dictionary<string, Member[]> OnOtherTerms { get; init; } = [];
}

/// <param name="Ids">Each person's id as the file wrote it, if they were asked for.</param>
/// <param name="Indices">The names of the indices that some benefit follows.</param>
internal sealed record MemberFile(
    string[]? Ids,
    IReadOnlyList<string> Segments,
    IReadOnlyList<string> Tranches,
    IReadOnlyList<string> Indices,
    MemberSummary Summary
)
{
    /// <summary>Empty unless the settings need rating factors.</summary>
    public IReadOnlyList<LifeProfile> Profiles { get; init; } = [];

    /// <summary>Those of its summary, with their codes.</summary>
    public IReadOnlyList<Notice> Assumptions { get; init; } = [];

    /// <summary>The assumptions on terms that lost. The valuation adds their size.</summary>
    public IReadOnlyList<Diagnostic> Overruled { get; init; } = [];

    /// <summary>By the names that <see cref="OtherTerms"/> gives them.</summary>
    public Dictionary<string, FundSample> Samples { get; init; } = [];

    /// <summary>The valuation's terms, with any table of withdrawal read.</summary>
    public required SchemeTerms Scheme { get; init; }

    public FundRules Rules { get; init; } = new();

    /// <summary>The same for each <see cref="OtherScheme"/>, by its fund.</summary>
    public Dictionary<string, FundRules> OtherRules { get; init; } = [];

    /// <summary>Null unless its people are followed into another file.</summary>
    public Roster? Roster { get; init; }

    /// <inheritdoc cref="NamedRises.UsualDays"/>
    public Dictionary<string, IncreaseDay> IncreaseDays { get; init; } = [];

    /// <summary>Those that the valuation does not state, each with the rules that its alternative's benefits refer to.</summary>
    public IReadOnlyList<(Convention Convention, FundRules Rules)> Conventions { get; init; } = [];

    /// <summary>How many times the pensions that follow an index rise, from the date of the file to a later one.</summary>
    public int RisesBetween(string index, DateOnly asAt, DateOnly date) =>
        IncreaseDays.TryGetValue(index, out var day)
            ? day.TimesBetween(asAt, date)
            : RollForward.WholeMonths(asAt, date) / 12;
}
