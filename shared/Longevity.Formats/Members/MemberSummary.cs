using Longevity.Actuarial;

namespace Longevity.Formats.Members;

/// <summary>How one column of a member file was read.</summary>
/// <param name="ReadAs">One of our columns, or "ignored" or "not used".</param>
/// <param name="Unit">How its values were scaled, if they were.</param>
internal sealed record ColumnReading(string Header, string ReadAs, string? Unit = null);

/// <summary>Someone with benefits of two statuses counts under each.</summary>
/// <param name="Pension">The sum of the yearly pensions.</param>
internal sealed record StatusTotal(int People, int Benefits, double Pension);

/// <summary>The people who have a benefit of one status in one segment and tranche, and are of one sex.</summary>
/// <param name="Segment">Its place among the file's, from 0; and likewise the tranche.</param>
internal sealed record MemberGroup(string Status, string Sex, int Segment, int Tranche, int People);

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

    /// <summary>Absent before version 0.3.</summary>
    public IReadOnlyList<MemberGroup>? Groups { get; init; }

    public IReadOnlyList<ColumnReading>? Columns { get; init; }

    /// <summary>What was assumed where neither the file nor the study says.</summary>
    public IReadOnlyList<string>? Assumptions { get; init; }
}
