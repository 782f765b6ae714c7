using Longevity.Actuarial;

namespace Longevity.Formats.Tabular;

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>The century of two-digit years of birth.</summary>
internal enum Century
{
    /// <summary>The latest that is not after the valuation date, so that nobody is 100.</summary>
    Latest = 0,
    Twentieth = 1900,
    TwentyFirst = 2000,
}

/// <summary>What a study may say about a table, to settle what the file leaves open.</summary>
internal sealed record TableOptions
{
    public string? Sheet { get; init; }

    /// <summary>The file's header for each of our column names.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    public Century? Century { get; init; }

    public IReadOnlyDictionary<string, Sex>? SexCodes { get; init; }

    public string? Encoding { get; init; }

    /// <summary>Null for every row.</summary>
    public RowFilter? Where { get; init; }

    /// <summary>Whether ages may be in groups, each of which is read as its first age.</summary>
    public bool HasAgeGroups { get; init; }

    /// <summary>These options, with others for whatever they leave open.</summary>
    internal TableOptions Or(TableOptions other) =>
        this with
        {
            Sheet = Sheet ?? other.Sheet,
            Columns = Columns.Count > 0 ? Columns : other.Columns,
            DecimalMark = DecimalMark ?? other.DecimalMark,
            DateOrder = DateOrder ?? other.DateOrder,
            Century = Century ?? other.Century,
            SexCodes = SexCodes ?? other.SexCodes,
            Encoding = Encoding ?? other.Encoding,
            Where = Where ?? other.Where,
        };
}
