using Longevity.Actuarial.Funds;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Records;

/// <summary>Which rows a reason for exit, a status or a flag says have died.</summary>
internal static class DeathWords
{
    private const string Dying =
        "death in retirement, death in deferment, death of pensioner, pensioner death, death of member, "
        + "member death, tod, todesfall, sterbefall, ableben, overlijden, dødsfald, mort";

    private const string Staying =
        "censored, censor, end, end of study, end of period, none, retirement, pensionierung";

    private const string Leaving =
        "transfer, transferred, withdrawal, withdrawn, withdrew, leaver, left service, resigned, commuted, "
        + "commutation, buyout, buy out, lapse, lapsed, surrender, surrendered, expired, expiry, emigrated, "
        + "emigration, remarried, "
        + "remarriage, opt out, opted out, austritt, abfindung, afkoop, udtrådt, genkøb, transfert, rachat";

    private static readonly HashSet<string> OfDeath = [.. Dying.Split(", ").Select(Names.Key)];
    private static readonly HashSet<string> OfLeaving = [.. Leaving.Split(", ").Select(Names.Key)];
    private static readonly HashSet<string> OfLife = [.. OfLeaving, .. Staying.Split(", ").Select(Names.Key)];
    private static readonly StatusWords Statuses = new(new Dictionary<string, MemberStatus>());

    public static IReadOnlyList<Field> Fields { get; } =
    [RecordFields.ExitReason, MemberFields.Dead, MemberFields.Status];

    /// <param name="deaths">Null if the file has no dates of death, so that every word must be known.</param>
    public static bool[] Read(MemberLayout layout, IReadOnlyList<string> codes, DateOnly?[]? deaths, Notes notes)
    {
        var isDead = new bool[layout.Table.Rows];
        var codesMet = new HashSet<string>();
        var others = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var field in Fields)
        {
            if (layout[field] is not { } column)
                continue;
            // Survival data may write 0 or 2 for a death, and then 1 is none.
            var isFlag = field == MemberFields.Dead && !HasOwnFlag(column, codes);
            if (isFlag && column.Header.Contains("cens", StringComparison.OrdinalIgnoreCase) && codes.Count == 0)
            {
                notes.Warn(
                    "flag-may-mean-censored",
                    $"In {Wording.Quote(column.Header)}, 1 or yes is read as a death, though the header speaks of censoring. "
                        + "State the value that means death, as in 'death_codes: [1]'.",
                    "death_codes"
                );
            }

            var words = new WordColumn<bool>(column, (string word, out bool died) => LookUp(word, isFlag, out died));
            for (var row = 0; row < isDead.Length; row++)
                isDead[row] |= words.TryRead(row, out var died) && died;
            if (codes.Count > 0 && others.Count > 0)
            {
                notes.Assume(
                    "reason-is-no-death",
                    $"In {Wording.Quote(column.Header)}, {Wording.Quotes(others)} is not among 'death_codes', and "
                        + "so is no death."
                );
            }
            others.Clear();
            if (deaths is null)
            {
                words.RefuseUnknown(
                    "may or may not mean death",
                    "List all the words that do, as in 'death_codes: [D]'.",
                    "death_codes"
                );
            }
            else
            {
                WarnOfUndated(column, words.UnknownRows, deaths, notes);
            }
        }

        if (codes.Except(codesMet).ToList() is [_, ..] idle)
        {
            notes.Warn(
                "death-code-not-used",
                $"'death_codes' has {Wording.Quotes(idle)}, which is no row's reason for exit or status.",
                "death_codes"
            );
        }

        return isDead;

        bool LookUp(string word, bool isFlag, out bool died)
        {
            if (codes.FirstOrDefault(code => Names.AreSame(code, word)) is { } met)
                codesMet.Add(met);
            var meaning = codes.Any(code => Names.AreSame(code, word)) ? true : Meaning(word, isFlag);
            died = meaning is true;
            if (meaning is null && !Column.IsMissing(word))
                others.Add(word);
            return meaning is not null || codes.Count > 0;
        }
    }

    /// <summary>Whether a status or a reason says that the life has left the scheme alive.</summary>
    public static bool MeansLeaving(string word) =>
        Statuses.TryRead(word, out var status) ? status == MemberStatus.Left : OfLeaving.Contains(Names.Key(word));

    /// <summary>Whether a word means death; null if it is not known.</summary>
    public static bool? Meaning(string word, bool isFlag)
    {
        if (isFlag && Placeholders.YesOrNo(word) is { } flag)
            return flag;
        if (Statuses.TryRead(word, out var status))
            return status == MemberStatus.Dead;
        return OfDeath.Contains(Names.Key(word)) ? true
            : OfLife.Contains(Names.Key(word)) ? false
            : null;
    }

    private static bool HasOwnFlag(Column column, IReadOnlyList<string> codes) =>
        codes
            .Where(code => Placeholders.YesOrNo(code) is false || (code != "1" && code.All(char.IsDigit)))
            .Any(code =>
                Enumerable
                    .Range(0, column.Rows)
                    .Any(row => column[row].Equals(code, StringComparison.OrdinalIgnoreCase))
            );

    // Beside dates of death a word need not be known, unless it may stand for deaths that have no date.
    private static void WarnOfUndated(Column column, IReadOnlyList<int> rows, DateOnly?[] deaths, Notes notes)
    {
        var undated = notes.Warning(
            "death-with-no-date",
            $"Some rows have no date of death, though their {Wording.Quote(column.Header)} mostly goes with one. "
                + "They are taken as alive. If it means death, list it under 'death_codes'.",
            "death_codes"
        );
        foreach (var alike in rows.GroupBy(row => column[row].ToString()))
        {
            var without = alike.Where(row => deaths[row] is null).ToList();
            if (without.Count * 2 < alike.Count())
                without.ForEach(undated.Add);
        }
    }
}
