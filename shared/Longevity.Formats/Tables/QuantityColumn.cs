using System.Text.RegularExpressions;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>A long table's column that says what each row's number is, such as qx, mx or ex.</summary>
/// <param name="Values">Each different one, in the file's order.</param>
internal sealed partial record QuantityColumn(Heading Heading, List<string> Values)
{
    private const int MostValues = 30;

    /// <summary>What every row holds, if all hold the same.</summary>
    public Meaning Meaning => Values is [var only] ? Quantities.Of([only]) : Meaning.Unknown;

    /// <summary>Null if the block has none.</summary>
    public static QuantityColumn? In(AgeBlock block) =>
        block
            .Headings.Except([block.AgeColumn, block.YearColumn, block.SexColumn])
            .OfType<Heading>()
            .Where(heading => heading.Index < block.Table.Headers.Length && heading.Stack.Count > 0)
            .Select(heading => new QuantityColumn(heading, ValuesOf(block.Column(heading))))
            .FirstOrDefault(column => column.Values.Count <= MostValues && column.Values.Exists(Named().IsMatch));

    /// <summary>Keeps the rows of the one quantity that is wanted. Null if there are no others, or it is not clear.</summary>
    public RowFilter? FilterFor(Meaning wanted) =>
        Values.Count > 1
        && Header is { } header
        && Values.FindAll(value => Quantities.Of([value]) == wanted) is [var only]
            ? new(new Dictionary<string, IReadOnlyList<string>> { [header] = [only] })
            : null;

    // A first row with no number looks like a further header.
    private string? Header => Heading.Stack.LastOrDefault(cell => !Values.Contains(cell));

    private static List<string> ValuesOf(Column column) =>
        [.. Enumerable.Range(0, column.Rows).Select(row => column[row].ToString()).Distinct().Take(MostValues + 1)];

    // Narrower than the words of a header, since a scenario may be called "central".
    [GeneratedRegex(
        @"^[n1]?[qmle][_(]?x\b|^q$|death|dying|surviv|expectancy|lifexp|sterbe|sterfte|décès|døds",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Named();
}
