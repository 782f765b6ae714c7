using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Decides what each column of a member file is. Every one is used, ignored by name, or warned of.</summary>
internal sealed class MemberLayout
{
    public const string Ignored = "ignored",
        NotUsed = "not used";
    private const int MostTitleRows = 100;
    private readonly MemberSettings settings;
    private readonly Notes notes;
    private readonly Dictionary<Field, Column> byField = [];

    // By column; null until it is accounted for.
    private readonly ColumnReading?[] readings;

    // Why a column whose header says something is not used.
    private readonly Dictionary<int, string> doubts = [];

    public MemberLayout(Table table, MemberSettings settings, Notes notes)
    {
        Table = table;
        this.settings = settings;
        this.notes = notes;
        readings = new ColumnReading?[table.Headers.Length];
        TakeNamed();
        TakeIgnored();
        var claims = Free().Select(column => ColumnClaim.Of(column, settings, doubts)).OfType<ColumnClaim>().ToList();
        Settle(MemberFields.Tranche, claims);
        TakeTranches();
        foreach (
            var field in settings.Columns.Fields.Where(field => HasActives || !MemberFields.OfActives.Contains(field))
        )
        {
            Settle(field, claims);
        }
        foreach (var field in settings.Columns.Superfluous(this).Where(field => !IsNamed(field)))
            Release(field);
        EssentialColumns.Require(this, settings.Columns);
        TakeFactors();
        TakeFilters();
        NameUnused();
    }

    public Table Table { get; }

    public bool HasActives => settings.HasActives;

    /// <summary>The columns of pensions that the study names as tranches, under those names.</summary>
    public List<(string Name, Column Column)> TrancheColumns { get; } = [];

    /// <summary>By the factor's name. Such a column may be one of the fields too.</summary>
    public Dictionary<string, Column> FactorColumns { get; } = [];

    public IReadOnlyList<ColumnReading> Readings => [.. readings.OfType<ColumnReading>()];

    /// <summary>The columns that are read.</summary>
    public IEnumerable<Column> Used =>
        byField.Values.Concat(TrancheColumns.Select(tranche => tranche.Column)).Distinct();

    /// <summary>The column of sexes, and those from which an age comes.</summary>
    public IEnumerable<Column> OfLife =>
        new[] { MemberFields.Sex, MemberFields.DateOfBirth }
            .Union(settings.Columns.Essentials[1])
            .Select(one => this[one])
            .OfType<Column>();

    public Column? this[Field field] => byField.GetValueOrDefault(field);

    /// <summary>The table below the first row that names the most columns.</summary>
    public static Table FindTable(Sheet sheet, MemberSettings settings, Problems problems)
    {
        var named = settings.Table.Columns.Values.Concat(settings.Tranches).Select(Field.Key).ToHashSet();
        var listed = settings.Columns.Fields.SelectMany(field => field.Keys).ToHashSet();
        var (header, count) = Enumerable
            .Range(0, Math.Min(sheet.Rows, MostTitleRows))
            .Select(row => (row, Count: sheet.Cells(row).Distinct().Count(IsHeader)))
            .MaxBy(row => row.Count);
        return count > 0
            ? new(sheet, header, settings.Table, problems)
            : throw new InvalidInputException(
                sheet.File,
                sheet.Line(0),
                "no row has the headers "
                    + $"{Wording.List([.. settings.Columns.Essentials.SelectMany(group => group.Take(1), (_, field) => field.Name)])}. "
                    + "Add a header row, or name the file's own with 'columns:'.",
                "columns"
            );

        bool IsHeader(string cell) =>
            named.Contains(Field.Key(cell))
            || listed.Contains(Field.Key(cell))
            || (cell.Any(char.IsLetter) && settings.Columns.RulesFor(Phrase.Of(cell)).Any());
    }

    /// <summary>Says more exactly how a column was read.</summary>
    public void Describe(Column column, string? unit, string? readAs = null)
    {
        if (readings[column.Index] is { } reading)
            readings[column.Index] = reading with { Unit = unit, ReadAs = readAs ?? reading.ReadAs };
    }

    public ValueSample Sample(Column column) => new(column, new(settings.Statuses));

    public bool IsNamed(Field field) => settings.Table.Columns.ContainsKey(field.Name);

    public static string Label(Column column) =>
        column.Header.Length > 0 ? Wording.Printable(column.Header) : $"(column {column.Index + 1}, with no header)";

    private IEnumerable<Column> Free() =>
        Enumerable
            .Range(0, readings.Length)
            .Where(index => readings[index] is null)
            .Select(index => new Column(Table, index));

    // The header as written, or else in any case, or else with any punctuation.
    private List<Column> Headed(string header, IEnumerable<Column>? among = null)
    {
        Func<string, bool>[] matches =
        [
            other => other == header,
            other => Names.AreSame(other, header),
            other => Field.Key(other) is { Length: > 0 } key && key == Field.Key(header),
        ];
        return matches
            .Select(match => (among ?? Free()).Where(column => match(column.Header)).ToList())
            .FirstOrDefault(found => found.Count > 0)
            ?? [];
    }

    private void Take(Column column, Field field)
    {
        byField[field] = column;
        readings[column.Index] = new(Label(column), field.Name);
    }

    private void Release(Field field)
    {
        if (byField.Remove(field, out var column))
            readings[column.Index] = null;
    }

    private void TakeNamed()
    {
        foreach (var field in settings.Columns.Fields)
        {
            if (!settings.Table.Columns.TryGetValue(field.Name, out var header))
                continue;
            var found = Headed(header);
            if (found.Count > 1)
            {
                throw Table.Refusal(
                    $"{found.Count} columns are headed {Wording.Quote(header)}, "
                        + $"so it is not clear which is the {field.Name}. Give each its own header."
                );
            }
            if (found.Count == 0)
            {
                throw Table.Refusal(
                    $"'columns' names the header {Wording.Quote(header)}, "
                        + "which is not here or is named twice. "
                        + $"{Wording.Suggest(header, [.. Free().Select(Label)])}",
                    "columns"
                );
            }
            Take(found[0], field);
        }
    }

    private void TakeIgnored()
    {
        foreach (var header in settings.Ignore)
        {
            var found = Headed(header) is [_, ..] headed
                ? headed
                : [.. Free().Where(column => Label(column) == header)];
            foreach (var column in found)
                readings[column.Index] = new(Label(column), Ignored);
            if (found.Count == 0)
            {
                notes.Warn(
                    "ignored-header-absent",
                    $"'ignore' names {Wording.Quote(header)}, which is not a header here, "
                        + "or is one that 'columns' names.",
                    "ignore",
                    "columns"
                );
            }
        }
    }

    private void Settle(Field field, List<ColumnClaim> claims)
    {
        var rivals = claims.Where(claim => claim.Field == field && readings[claim.Column.Index] is null).ToList();
        if (rivals.Count == 0)
            return;
        var best = rivals.GroupBy(claim => claim.Rank).MinBy(group => group.Key)?.ToList() ?? [];

        // Any one id tells people apart.
        if (!byField.ContainsKey(field) && (best.Count == 1 || field == MemberFields.Id))
        {
            Take(best[0].Column, field);
        }
        else if (
            !byField.ContainsKey(field) && (best[0].Certainty < Certainty.ByWords || field == MemberFields.Pension)
        )
        {
            throw ColumnClaim.Ambiguity(field, best);
        }

        foreach (var rival in rivals)
        {
            var others = byField.TryGetValue(field, out var chosen)
                ? [chosen]
                : rivals.Select(other => other.Column).Where(other => other != rival.Column);
            doubts[rival.Column.Index] =
                $"it could be the {field.Name}, and so could {Wording.Quotes(others.Select(Label))}";
        }
    }

    private void TakeTranches()
    {
        var values = TrancheValues();
        foreach (var name in settings.Tranches.Where(name => !values.Exists(value => Names.AreSame(value, name))))
        {
            var found =
                this[MemberFields.Pension] is { } named && Names.AreSame(named.Header, name) ? [named] : Headed(name);
            if (found is [var column])
            {
                if (this[MemberFields.Pension] == column)
                    byField.Remove(MemberFields.Pension);
                TrancheColumns.Add((Names.Clean(name), column));
                readings[column.Index] = new(Label(column), $"pension of the tranche {Names.Clean(name)}");
            }
            else if (
                values.Count > 0
                && values.TrueForAll(value => settings.Tranches.Any(known => Names.AreSame(known, value)))
            )
            {
                notes.Warn(
                    "tranche-not-used",
                    $"No row has the tranche {Wording.Quote(name)}, so its terms are not used."
                );
            }
            else
            {
                var known = values.Concat(Free().Select(Label)).ToList();
                throw Table.Refusal(
                    $"'tranches' names {Wording.Quote(name)}, which is neither a value of a tranche column "
                        + $"nor the header of one column of pensions. {Wording.Suggest(name, known)}",
                    "tranches"
                );
            }
        }
    }

    private List<string> TrancheValues()
    {
        var values = new HashSet<string>();
        if (this[MemberFields.Tranche] is not { } column || settings.Tranches.Count == 0)
            return [];
        for (var row = 0; row < column.Rows && values.Count <= Limits.Segments; row++)
        {
            if (!column[row].IsEmpty)
                values.GetAlternateLookup<ReadOnlySpan<char>>().Add(column[row]);
        }

        return [.. values];
    }

    private void TakeFactors()
    {
        var all = Table.Headers.Select((_, index) => new Column(Table, index)).ToList();
        foreach (var factor in settings.Factors.Columns)
        {
            var header = settings.FactorHeaders.GetValueOrDefault(factor);
            List<Column> found =
                header is null && factor == MemberFields.Segment.Name && this[MemberFields.Segment] is { } segments
                    ? [segments]
                    : Headed(header ?? factor, all);
            if (found is not [var column])
            {
                throw Table.Refusal(
                    $"the factor {Wording.Quote(factor)} needs one column headed "
                        + $"{Wording.Quote(header ?? factor)}, and there "
                        + $"{(found.Count == 0 ? "is none" : "are several")} among {Wording.Quotes(all.Select(Label), most: 40)}. "
                        + "Name its header under 'factor_columns', or take it out of 'factors'.",
                    "factor_columns",
                    "factors"
                );
            }

            FactorColumns[factor] = column;
            if (readings[column.Index] is null or { ReadAs: Ignored })
                readings[column.Index] = new(Label(column), $"factor {factor}");
        }

        if (settings.FactorHeaders.Keys.Except(settings.Factors.Columns).ToList() is [_, ..] idle)
        {
            notes.Warn(
                "factor-column-not-used",
                $"'factor_columns' names {Wording.Quotes(idle)}, which nothing here has among its 'factors'.",
                "factor_columns",
                "factors"
            );
        }
    }

    private void TakeFilters()
    {
        foreach (var column in (settings.Table.Where?.Values.Keys ?? []).SelectMany(header => Headed(header)))
            readings[column.Index] = new(Label(column), "the choice of rows");
    }

    private void NameUnused()
    {
        var unused = Free().Where(column => !IsBlank(column)).ToList();
        foreach (var column in unused)
            readings[column.Index] = new(Label(column), NotUsed);
        new UnusedColumns(this, settings, notes).Report(unused, doubts);

        static bool IsBlank(Column column) =>
            column.Header.Length == 0 && Enumerable.Range(0, column.Rows).All(row => column[row].IsEmpty);
    }
}
