using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>A member file with its columns understood, its cells parsed and its rows gathered into people.</summary>
internal sealed class MemberSheet
{
    // The order matters: rows are excused before the columns that they need not fill are read.
    public MemberSheet(InputFile file, MemberSettings settings, Problems problems)
    {
        Settings = settings;
        Table = PeopleTable.Read(file, settings, problems);
        Notes = new(Table);
        MergedCellNote.Add(Table, Notes);
        Layout = new(Table, settings, Notes);
        OtherRows = new(Layout, Notes);
        People = new(Table, Layout[MemberFields.Id]);
        Statuses = new(Layout, settings, People, Notes);
        Table.CheckUnreadForSplits([.. Layout.Used.Select(column => column.Index)]);
        Cells = new(Layout, settings, Notes);
        Lives = new(Layout, Cells, Statuses, Notes);
        IsInCodePage = settings.Table.Encoding is null && !file.IsWorkbook && file.IsInCodePage;
    }

    public MemberSettings Settings { get; }

    public Table Table { get; }

    public Notes Notes { get; }

    public MemberLayout Layout { get; }

    public OtherRows OtherRows { get; }

    public People People { get; }

    public RowStatuses Statuses { get; }

    public MemberCells Cells { get; }

    public Lives Lives { get; }

    /// <summary>Whether its encoding was guessed.</summary>
    public bool IsInCodePage { get; }

    /// <summary>Whether it has a column for any of some fields.</summary>
    public bool Has(params Field[] fields) => fields.Any(field => Layout[field] is not null);
}
