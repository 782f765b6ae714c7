using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>A set of values that could be the rates, with what its headers say of it.</summary>
/// <param name="Table">Which of the sheet's tables it is in, from 1.</param>
internal sealed record Candidate(ValueSet Set, int Table, Meaning Meaning, Sex? Sex);

/// <summary>Chooses among a sheet's columns the one that has each sex's rates, and never guesses between two.</summary>
internal sealed class RateColumns
{
    private const int MostListed = 30;
    private readonly TableSource source;
    private readonly RateKind kind;
    private readonly bool hasSeveralTables;

    public RateColumns(List<AgeBlock> blocks, TableSource source, RateKind kind)
    {
        this.source = source;
        this.kind = kind;
        hasSeveralTables = blocks.Count > 1;
        All =
        [
            .. blocks
                .SelectMany((block, index) => Candidates(block, index + 1))
                .Where(one => one.Table == (source.Table ?? one.Table)),
        ];
        if (All.Count == 0)
        {
            var problem =
                source.Table > blocks.Count
                    ? $"holds {Wording.Count(blocks.Count, "table")}. Remove 'table', and choose a sheet with "
                        + "'sheet' or a column with 'column'."
                    : "has ages, but no numbers beside them. Fill in the rates, or choose another sheet.";
            throw new InvalidInputException(source.File.Name, null, problem, "table", "sheet", "column");
        }
    }

    public List<Candidate> All { get; }

    /// <summary>One for each sex that is wanted and that the headers name, or else one for all.</summary>
    public List<Candidate> Choose()
    {
        var columns = source.Options.Columns;
        if ((source.Rates.Column ?? columns.GetValueOrDefault(RateSheet.Rate.Name)) is { } wanted)
            return OneForEachSex(Named(wanted));
        var bySex = Enum.GetValues<Sex>().Where(sex => columns.ContainsKey(sex.Name())).ToList();
        if (bySex.Count > 0)
        {
            var named = bySex.Select(sex => Only(Named(columns[sex.Name()])) with { Sex = sex }).ToList();
            return OneForEachSex([
                .. named,
                .. Likeliest()
                    .Where(one =>
                        one.Sex is { } sex && !bySex.Contains(sex) && !named.Exists(other => other.Set == one.Set)
                    ),
            ]);
        }

        return OneForEachSex(Likeliest());
    }

    private static IEnumerable<Candidate> Candidates(AgeBlock block, int table)
    {
        var sets = ValueSet.In(block).ToList();
        var ofRows = QuantityColumn.In(block)?.Meaning;
        var hasY = sets.Exists(set => Quantities.AgeLetter(set.Words) == 'y');
        var hasLetters = sets.Exists(set => set.Words is [.., "F"]) && sets.Exists(set => set.Words is [.., "M"]);
        foreach (var set in sets)
        {
            var sex = new Heading(0, set.Words).Sex;
            if (hasY && Quantities.AgeLetter(set.Words) is { } letter)
                sex ??= letter == 'y' ? Sex.Female : Sex.Male;
            if (hasLetters && set.Words is [.., "F" or "M"])
                sex ??= set.Words[^1] == "F" ? Sex.Female : Sex.Male;
            var meaning = Quantities.Of(set.Words);
            yield return new(
                set,
                table,
                meaning is Meaning.Rate or Meaning.Unknown && ofRows is not (null or Meaning.Unknown or Meaning.Rate)
                    ? ofRows.Value
                    : meaning,
                block.SexColumn is null ? sex ?? block.TitleSex : null
            );
        }
    }

    private List<Candidate> Likeliest()
    {
        // Beside a run of years, a lone column is a note or a total.
        var sets = All.Exists(one => one.Set.Columns.Count > 2) ? All.FindAll(one => one.Set.HasYearsAcross) : All;
        var ranked = sets.Where(one => Rank(one) is not null).GroupBy(Rank).OrderBy(alike => alike.Key);
        return ranked.FirstOrDefault()?.ToList()
            ?? throw Refusal($"no column is headed as the rates of a {kind.Name}", All);
    }

    private int? Rank(Candidate one)
    {
        if (kind.IsScale)
            return one.Meaning is Meaning.Improvement or Meaning.Rate or Meaning.Unknown ? (int)one.Meaning : null;
        if (one.Meaning == Quantities.Of(source.Rates.Quantity))
            return -1;
        return one.Meaning is Meaning.Improvement or Meaning.Expectancy or Meaning.Other ? null : (int)one.Meaning;
    }

    private List<Candidate> Named(string wanted)
    {
        var headings = All.SelectMany(one => one.Set.Columns).ToList();
        var chosen = Heading.Chosen(wanted, headings);
        var found = All.FindAll(one =>
            one.Set.Columns.Any(column => chosen.Exists(heading => ReferenceEquals(heading, column)))
            || (one.Set.HasYearsAcross && Field.Key(string.Join(' ', one.Set.Words)) == Field.Key(wanted))
        );
        return found.Count > 0 ? found : throw Refusal($"there is no column {Wording.Quote(wanted)} with numbers", All);
    }

    private List<Candidate> OneForEachSex(List<Candidate> some)
    {
        if (source.Sex is { } sex)
        {
            var own = some.FindAll(one => one.Sex == sex);
            var unnamed = some.FindAll(one => one.Sex is null);

            // Where only some of the tables name their sex, the names may be captions that stand below them.
            if (own.Count > 0)
                return [Only([.. unnamed.Where(one => one.Table != own[0].Table), .. own])];
            return [Only(unnamed.Count > 0 ? unnamed : some)];
        }

        // A column with no sex beside others that have one could be either's.
        return some.Exists(one => one.Sex is null)
            ? [Only(some)]
            : [.. some.GroupBy(one => one.Sex).Select(alike => Only([.. alike]))];
    }

    private Candidate Only(List<Candidate> some) =>
        some is [var only]
            ? only
            : throw Refusal(
                $"{some.Count} columns could be the "
                    + $"{(some.TrueForAll(one => one.Sex == some[0].Sex) && some[0].Sex is { } sex ? $"{sex.Name()} " : "")}rates",
                some
            );

    private InvalidInputException Refusal(string problem, List<Candidate> choices)
    {
        var listed = choices
            .Take(MostListed)
            .Select(one => hasSeveralTables ? $"{one.Set} of table {one.Table}" : $"{one.Set}");
        var first = choices[0];
        var keys = $"{(hasSeveralTables ? "table: NUMBER, " : "")}column: LETTER";
        var sheet = source.Options.Sheet is { } name ? $"sheet: {YamlText.Scalar(name)}, " : "";

        var sex = (source.Sex ?? first.Sex ?? Sex.Male).Name();
        return first.Set.Block.Table.Refusal(
            $"{problem}. Choose with 'column', as in {sex}: {{ file: {YamlText.Scalar(source.File.Name)}, "
                + $"{sheet}{keys} }}, "
                + $"from: {string.Join("; ", listed)}{(choices.Count > MostListed ? "; ..." : ".")}",
            "column"
        );
    }
}
