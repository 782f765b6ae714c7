using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Refuses a file about people that lacks a column without which it cannot be read.</summary>
internal static class EssentialColumns
{
    public static void Require(MemberLayout layout, FileColumns columns)
    {
        var hasOtherPensions =
            layout.TrancheColumns.Count > 0 || (layout.HasActives && layout[MemberFields.Salary] is not null);
        var missing = columns
            .Essentials.Where(group => group.Length > 0)
            .Where(group => group[0] != MemberFields.Pension || !hasOtherPensions)
            .Where(group => group.All(field => layout[field] is null))
            .Select(group => Missing(layout.Table, group))
            .ToList();
        if (missing.Count > 0)
            throw new InvalidInputException(missing);
    }

    /// <param name="group">Any one of them would serve.</param>
    public static Problem Missing(Table table, Field[] group)
    {
        var names = Wording.List([.. group.Select(field => $"'{field.Name}'")], "or");
        var headers = Wording.Quotes(table.Headers.Where(header => header.Length > 0), most: 40);
        var keys = Wording.List([.. group.Take(2).Select(field => $"'columns: {{ {field.Name}: HEADER }}'")], "or");
        var andSoOn = group.Length > 2 ? ", or the like," : "";
        var ofPension =
            group[0] == MemberFields.Pension
                ? " It must be the amount at the valuation date. "
                    + "If several columns are pensions, name each under 'tranches' instead."
                : "";
        var message =
            $"there is no {names} column among {headers}. If one of them has it, add {keys}{andSoOn} to the study; "
            + $"if not, add the column.{ofPension}";
        return new(table.Sheet.File, table.HeaderLine, message, "columns", "tranches");
    }
}
