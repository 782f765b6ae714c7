using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Populations;

namespace Longevity.Formats.Members;

/// <summary>How one column of a member file was read.</summary>
/// <param name="ReadAs">One of our columns, or "ignored" or "not used".</param>
/// <param name="Unit">How its values were scaled, if they were.</param>
internal sealed record ColumnReading(string Header, string ReadAs, string? Unit = null);

/// <summary>Someone with benefits of two statuses counts under each.</summary>
/// <param name="Pension">The sum of the yearly pensions.</param>
internal sealed record StatusTotal(int People, int Benefits, double Pension);

/// <summary>What was understood of a member file. It holds no member's own data.</summary>
/// <param name="Members">The people who are valued, whom the next counts are of too.</param>
/// <param name="Ages">Of members and spouses.</param>
/// <param name="IgnoredColumns">All that were not read, whether or not the study names them.</param>
internal sealed record MemberSummary(
    int Members,
    int Women,
    int Deferred,
    int WithSpouse,
    double TotalPension,
    AgeRange Ages,
    IReadOnlyList<string> IgnoredColumns
)
{
    /// <summary>This and the rest are absent from the results of version 0.1.0.</summary>
    public int? Benefits { get; init; }

    /// <summary>People who have died or left.</summary>
    public int? NotValued { get; init; }

    public Dictionary<string, StatusTotal>? Statuses { get; init; }

    public IReadOnlyList<ColumnReading>? Columns { get; init; }

    /// <summary>What was assumed where neither the file nor the study says.</summary>
    public IReadOnlyList<string>? Assumptions { get; init; }
}

/// <summary>
/// Some whole people of a member file, which is handed over in parts so that nothing need hold them all.
/// </summary>
/// <param name="Lines">The first line of each person.</param>
/// <param name="Segments">The names of the segments met so far.</param>
internal sealed record MemberPart(Member[] Members, int[] Lines, IReadOnlyList<string> Segments)
{
    /// <summary>Likewise the profiles.</summary>
    public IReadOnlyList<LifeProfile> Profiles { get; init; } = [];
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
}
