using Longevity.Actuarial.Schemes;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>
/// Gathers each person's record from their rows. One row may give them for all, but no two may disagree.
/// </summary>
internal sealed class Lives(MemberLayout layout, MemberCells cells, RowStatuses statuses, Notes notes)
{
    private const double Rounding = 1e-6,
        ImplausibleAge = 110,
        YoungestSpouse = 16;
    private const string TwoPeople =
        "If they are two people, give each an id of their own; if no id is a person's, list the column under 'ignore'.";
    private readonly Table table = layout.Table;
    private readonly RowComparer inEveryColumn = new([
        cells.Pensions[0].Column,
        .. layout.Table.Headers.Select((_, index) => new Column(layout.Table, index)),
    ]);
    private readonly RowComparer inUsedColumns = new([cells.Pensions[0].Column, .. layout.Used]);
    private readonly Note repeats = notes.Warning(
        "rows-repeated",
        "Some rows repeat another of the same person in every column that is used. Each is valued as a further benefit."
    );
    private readonly Note veryOld = notes.Warning(
        "implausible-age",
        $"Some people or spouses are {ImplausibleAge} or older. "
            + "Check for stand-in dates of birth, two-digit years and deaths that were not recorded."
    );
    private readonly Note youngSpouse = notes.Warning(
        "young-spouse",
        $"Some spouses are under {YoungestSpouse}, and would be paid for life. "
            + "A child's pension needs a row of its own."
    );

    /// <param name="rows">All of one person's, valued or not.</param>
    /// <param name="valued">Those of them that are valued: one or more.</param>
    public PersonRecord Read(List<int> rows, List<int> valued)
    {
        var first = valued[0];
        var sex = Agreed(rows, first, cells.Sexes, "sex");
        var age = Agreed(rows, first, cells.Ages, "age or date of birth", TwoPeople);
        if (sex is null && layout[MemberFields.Sex]?.IsMissing(first) == true)
            table.Refuse(first, "the member has no sex. Fill it in.");
        if (
            age is null
            && layout[MemberFields.Age]?.IsMissing(first) != false
            && layout[MemberFields.DateOfBirth]?.IsMissing(first) != false
        )
        {
            table.Refuse(first, "the member has no age. Give an age or a date of birth.");
        }
        if (valued.Count > 1)
            CheckRepeats(valued);

        var informing = table.Sheet.AsideLines.Count == 0 ? valued : [.. valued, .. rows.Where(table.IsAside)];
        var rating = Agreed(
            informing,
            first,
            cells.Ratings,
            "mortality rating",
            "A person has one. Correct the wrong row."
        );
        var spouseAge = Agreed(
            informing,
            first,
            cells.SpouseAges,
            "spouse's age",
            "A person has one spouse here. Correct the wrong row."
        );
        var spouseSex = Agreed(informing, first, cells.SpouseSexes, "spouse's sex");
        veryOld.AddIf(age >= ImplausibleAge || spouseAge >= ImplausibleAge, first);
        youngSpouse.AddIf(spouseAge < YoungestSpouse, first);
        var id = layout[MemberFields.Id] is { } ids && !ids.IsMissing(first) ? ids[first].ToString() : null;
        return new(id, sex ?? default, age ?? 0)
        {
            DateOfBirth = FirstGiven(rows, cells.Births),
            DateOfDeath = FirstGiven(informing, statuses.Deaths),
            Rating = rating,
            SpouseSex = spouseSex,
            IsMarried = Agreed(informing, first, cells.Married, "answer to whether there is a spouse"),
            SpouseAge = spouseAge,
            SpouseDateOfBirth = spouseAge is null ? null : FirstGiven(informing, cells.SpouseBirths),
        };
    }

    /// <summary>
    /// A death is believed only if it comes after the birth, and is shared only among rows of the same life.
    /// </summary>
    public void CheckDead(List<int> rows)
    {
        foreach (var row in rows)
        {
            if (statuses.Deaths?[row] < cells.Births?[row])
            {
                table.Problems.Add(table.Sheet.File, table.Line(row), "death before birth", () =>
                    "the date of death is before the date of birth. Correct it, or empty it if the person is alive."
                );
            }
        }

        Agreed(rows, rows[0], cells.Sexes, "sex");
        Agreed(rows, rows[0], cells.Ages, "age or date of birth", TwoPeople);
    }

    private static DateOnly? FirstGiven(List<int> rows, DateOnly?[]? dates)
    {
        for (var i = 0; dates is not null && i < rows.Count; i++)
        {
            if (dates[rows[i]] is { } date)
                return date;
        }

        return null;
    }

    private double? Agreed(List<int> rows, int first, double[]? values, string what, string remedy)
    {
        if (values is null)
            return null;
        var source = first;
        foreach (var row in rows)
        {
            if (double.IsNaN(values[source]))
                source = row;
            else if (Math.Abs(values[row] - values[source]) > Rounding)
                Disagree(row, source, what, remedy);
        }

        return MemberCells.At(values, source);
    }

    private T? Agreed<T>(List<int> rows, int first, T?[]? values, string what)
        where T : struct
    {
        if (values is null)
            return null;
        var source = first;
        foreach (var row in rows)
        {
            if (values[source] is null)
                source = row;
            else if (values[row] is not null && !EqualityComparer<T?>.Default.Equals(values[row], values[source]))
                Disagree(row, source, what, TwoPeople);
        }

        return values[source];
    }

    // This holds for rows that are not valued too: a widow under her husband's id must not die with him.
    private void Disagree(int row, int source, string what, string remedy)
    {
        var ofIdentity = remedy == TwoPeople ? "sex or birth" : what;
        table.Problems.Add(
            table.Sheet.File,
            table.Line(row),
            $"disagree on {ofIdentity}",
            () => $"this row has the same id as line {table.Line(source)}, but another {what}. {remedy}",
            "ignore"
        );
    }

    private void CheckRepeats(List<int> rows)
    {
        // Most people have few rows, which are quicker to compare in pairs.
        var earlier = rows.Count > 8 ? rows.ToLookup(one => one, inUsedColumns) : null;
        foreach (var row in rows)
        {
            foreach (var other in earlier is null ? rows : [.. earlier[row].Take(100)])
            {
                if (other >= row || !inUsedColumns.Equals(row, other))
                    continue;
                repeats.Add(row);
                if (inEveryColumn.Equals(row, other))
                    RefuseCopy(row, other);
            }
        }
    }

    private void RefuseCopy(int row, int original) =>
        table.Refuse(row, "copy", () =>
            $"this row is the same as line {table.Line(original)} in every column. "
            + "Ask the administrator whether it is a second benefit: if so, give it a tranche of its own; "
            + "if not, it is a copy."
        );
}
