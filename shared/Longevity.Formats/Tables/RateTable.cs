using System.Text.RegularExpressions;
using Longevity.Actuarial;

namespace Longevity.Formats.Tables;

/// <summary>What the numbers in a table are, and the range that they can have.</summary>
internal sealed record RateKind(string Name, double Least, double Most, string Remedy)
{
    public static RateKind Mortality { get; } =
        new("mortality table", 0, 1, "Give the probability of dying, from 0 to 1, and not per thousand.");

    public static RateKind Improvement { get; } =
        new("improvement scale", -0.5, 0.5, "Give the yearly fall in q, as 0.015 or 1.5%.");
}

/// <summary>A table of rates as a file has it.</summary>
/// <param name="BySex">
/// A table with no sex of its own is under <see cref="Sex.Total"/>. One with no years has the year 0.
/// </param>
/// <param name="IsHistory">Whether its years are observed ones, and not a projection.</param>
internal sealed partial record RateTable(Dictionary<Sex, AgeYearGrid> BySex, bool NamesSexes, bool IsHistory = false)
{
    /// <summary>A single table, with the sex that its description names, if it names just one.</summary>
    public static RateTable Described(AgeYearGrid grid, string description, bool isHistory = false)
    {
        var named = SexWord()
            .Matches(description)
            .Select(match => match.Groups[1].Success ? Sex.Female : Sex.Male)
            .Distinct()
            .ToList();
        return new(new() { [named is [var sex] ? sex : Sex.Total] = grid }, named.Count == 1, isHistory);
    }

    [GeneratedRegex(@"\b(?:(females?|women)|males?|men)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SexWord();
}

/// <summary>One of the tables in a file from the Society of Actuaries' library.</summary>
/// <param name="IsSelect">Whether it goes by duration since selection.</param>
internal sealed record LibraryTable(string Description, int Line, bool IsSelect, double Scaling, Func<AgeYearGrid> Read)
{
    public static RateTable Choose(
        string file,
        IReadOnlyList<LibraryTable> tables,
        string contentType,
        int? number,
        RateKind kind,
        Problems problems
    )
    {
        var list = string.Join("; ", tables.Select((table, i) => $"{i + 1} is {Wording.Quote(table.Description)}"));
        if (tables.Count == 0 || number > tables.Count)
        {
            throw new InvalidInputException(
                file,
                null,
                $"has {Wording.Count(tables.Count, "table")}. Choose another file or 'table'. {list}"
            );
        }
        if (
            contentType.Length > 0
            && contentType.Contains("Projection Scale", StringComparison.OrdinalIgnoreCase)
                != (kind.Name == RateKind.Improvement.Name)
        )
        {
            throw new InvalidInputException(
                file,
                null,
                $"holds {Wording.Quote(contentType)}, and the study uses it as its {kind.Name}. Name the right file."
            );
        }
        var ultimate = tables.Where(table => !table.IsSelect).ToList();
        var chosen =
            number is { } position ? tables[position - 1]
            : ultimate.Count == 1 ? ultimate[0]
            : throw new InvalidInputException(
                file,
                null,
                $"has {tables.Count} tables. Choose one, as in {{ file: {file}, table: 1 }}: {list}."
            );
        if (chosen.IsSelect)
        {
            throw new InvalidInputException(
                file,
                chosen.Line,
                "this is a select table, by years since entry. Leave out 'table' to use the ultimate part."
            );
        }
        if (chosen.Scaling != 0)
        {
            throw new InvalidInputException(
                file,
                chosen.Line,
                "this table has a scaling factor, which is not supported. Give its rates in a table by age."
            );
        }
        if (ultimate.Count < tables.Count)
            problems.Warnings.Add($"{file} is a select and ultimate table. Only its ultimate part is used.");
        return RateTable.Described(chosen.Read(), chosen.Description);
    }
}
