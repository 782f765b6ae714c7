using Longevity.Actuarial.Funds;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>What a study says about how a member file is read.</summary>
internal sealed record MemberSettings(DateOnly Date, TableOptions Table)
{
    public static IReadOnlyList<int> Frequencies { get; } = [1, 2, 3, 4, 6, 12];

    /// <summary>The valuation date, if the file is rolled forward to it from <see cref="Date"/>.</summary>
    public DateOnly? RolledTo { get; init; }

    /// <summary>What messages call <see cref="Date"/>.</summary>
    public string DateName => RolledTo is null ? "the valuation date" : "the date 'as_at'";

    /// <summary>The headers of columns that are not to be read.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>The file's own words for statuses.</summary>
    public IReadOnlyDictionary<string, MemberStatus> Statuses { get; init; } = new Dictionary<string, MemberStatus>();

    /// <summary>Whether active members are valued on their salaries and service.</summary>
    public bool HasActives { get; init; }

    /// <summary>The tranche in which they accrue, if the study names any.</summary>
    public string? AccruingTranche { get; init; }

    public AmountPeriod? PensionPer { get; init; }

    /// <summary>Each is a value of the tranche column, or else the header of a column of pensions.</summary>
    public IReadOnlyList<string> Tranches { get; init; } = [];

    /// <summary>The names of the study's indices, in order.</summary>
    public IReadOnlyList<string> Indices { get; init; } = [];

    public FileColumns Columns { get; init; } = FileColumns.OfMembers;

    public FactorNeeds Factors { get; init; } = FactorNeeds.None;

    /// <summary>The file's header for a factor, where that is not the factor's name.</summary>
    public IReadOnlyDictionary<string, string> FactorHeaders { get; init; } = new Dictionary<string, string>();
}
