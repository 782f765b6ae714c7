using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Warns of the columns that a layout leaves over, and of what they may hold.</summary>
internal sealed class UnusedColumns(MemberLayout layout, MemberSettings settings, Notes notes)
{
    /// <param name="doubts">By column, why one whose header says something is not used.</param>
    public void Report(IEnumerable<Column> unused, IReadOnlyDictionary<int, string> doubts)
    {
        var plain = new List<string>();
        foreach (var column in unused)
        {
            RefuseMisspelling(column);
            var label = MemberLayout.Label(column);
            if ((doubts.GetValueOrDefault(column.Index) ?? Doubt(column)) is { } doubt)
            {
                notes.Warn(
                    "doubtful-column-not-used",
                    $"The column {Wording.Quote(label)} is not used: {doubt}. "
                        + "Say what it is with 'columns', or list it under 'ignore'.",
                    "columns",
                    "ignore",
                    "tranches"
                );
            }
            else
            {
                plain.Add(label);
            }
        }

        if (plain.Count > 0)
        {
            notes.Warn(
                "columns-not-used",
                $"{(plain.Count == 1 ? "The column" : "The columns")} "
                    + $"{Wording.Quotes(plain, most: Limits.Columns)} "
                    + $"{(plain.Count == 1 ? "is" : "are")} not used. "
                    + $"{settings.Columns.UnusedRemedy}, "
                    + "and list the rest under 'ignore'.",
                "ignore",
                "columns",
                "tranches"
            );
        }
    }

    private void RefuseMisspelling(Column column)
    {
        var absent = settings
            .Columns.Fields.Except([.. MemberFields.NeedingEvidence, MemberFields.IncreaseDate])
            .Where(field => layout[field] is null && field.Name.Length > 7)
            .ToDictionary(field => field.Keys[0], field => field.Name);
        if (
            Phrase.Of(column.Header).Has(Concept.Unknown)
            && Wording.Nearest(Field.Key(column.Header), absent.Keys, mostEdits: 1) is { } near
        )
        {
            layout.Table.Problems.Add(
                layout.Table.Sheet.File,
                layout.Table.HeaderLine,
                $"the column {Wording.Quote(column.Header)} would not be used. "
                    + $"Did you mean '{absent[near]}'? Correct the header, or list it under 'ignore'.",
                "ignore"
            );
        }
    }

    // What a header that was not recognised may still be about, where leaving it out would change the liability.
    private string? Doubt(Column column)
    {
        var header = Phrase.Of(column.Header);
        var values = layout.Sample(column);
        if (values.IsEmpty)
            return null;
        if (values.AreStatuses && layout[MemberFields.Status] is null)
            return "its values look like statuses";
        if (header.Has(Concept.Death))
            return "it may say who has died";
        if (header.Has(Concept.Pension | Concept.Lump) && values.AreLargeAmounts)
            return "it may hold a benefit, which 'tranches' can name if it is a further pension";
        return header.Has(Concept.Increase) ? "it may say how pensions rise" : null;
    }
}
