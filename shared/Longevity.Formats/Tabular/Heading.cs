using System.Text.RegularExpressions;
using Longevity.Actuarial;

namespace Longevity.Formats.Tabular;

/// <summary>A column's place, and its header cells from the top down, with any that span it from the left.</summary>
internal sealed partial record Heading(int Index, IReadOnlyList<string> Stack)
{
    /// <summary>As a spreadsheet letters it.</summary>
    public string Letter =>
        Index < 26
            ? $"{(char)('A' + Index)}"
            : $"{new Heading((Index / 26) - 1, []).Letter}{(char)('A' + (Index % 26))}";

    public string Lowest => Stack.Count == 0 ? "" : Stack[^1];

    public string Text => string.Join(' ', Stack);

    /// <summary>The lowest that it names. A "total" beside a sex is that sex's total.</summary>
    public Sex? Sex =>
        Stack.Select(SexIn).OrderBy(sex => sex != Actuarial.Sex.Total).LastOrDefault(sex => sex is not null);

    /// <summary>The calendar year or year of birth that heads it. In 2032+ and ≤ 1950 the edge is the year.</summary>
    public int? Year =>
        Stack
            .Select(cell => AxisColumns.ParseYear(cell.Trim("+≤≥<>= *".ToCharArray())))
            .LastOrDefault(year => year is not null);

    public static int? IndexOf(string letters) =>
        letters.Length is 1 or 2 or 3 && letters.All(char.IsAsciiLetterUpper)
            ? letters.Aggregate(0, (index, letter) => (26 * index) + letter - 'A' + 1) - 1
            : null;

    /// <summary>The sex that a header, a title or a sheet's name gives, if it gives just one.</summary>
    public static Sex? SexIn(string text)
    {
        var named = SexWord()
            .Matches(text)
            .Select(match => match.Groups["female"].Success ? Actuarial.Sex.Female : Actuarial.Sex.Male)
            .Distinct()
            .ToList();
        var isTotal =
            named.Count == 0
            && (SexColumns.FieldOf(Actuarial.Sex.Total).Keys.Contains(Field.Key(text)) || BothSexes().IsMatch(text));
        if (isTotal || named.Count == 2)
            return Actuarial.Sex.Total;
        return named is [var sex] ? sex : null;
    }

    /// <summary>
    /// The columns that a study's text chooses: by the whole stack, by the lowest header, or else by letter.
    /// </summary>
    public static List<Heading> Chosen(string wanted, IReadOnlyList<Heading> all)
    {
        Func<Heading, bool>[] ways =
        [
            one => one.Text == wanted || one.Lowest == wanted,
            one =>
                one.Index == IndexOf(wanted)
                && !all.Any(other =>
                    other.Lowest.Equals(wanted, StringComparison.OrdinalIgnoreCase) && wanted.Length > 1
                ),
            one => Field.Key(one.Text) == Field.Key(wanted),
            one => Field.Key(one.Lowest) == Field.Key(wanted),
        ];
        return ways.Select(way => all.Where(way).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    public bool Is(Field field) => Stack.Any(cell => field.Keys.Contains(Field.Key(cell)));

    public override string ToString() => Stack.Count == 0 ? Letter : $"{Letter} {Wording.QuoteHeader(Text)}";

    [GeneratedRegex("both sexes|unisex|ambos (os |los )?sexos|beide geschlechter", RegexOptions.IgnoreCase)]
    private static partial Regex BothSexes();

    // France's tables are named by sex, as in TGF05 and TH 00-02.
    [GeneratedRegex(
        @"(?<!\p{L})(?:(?<female>(?-i:TG?F)(?= ?[0-9]{2})|females?|femal|wom[ae]n|frauen|weiblich\p{L}*|femmes?|féminin\p{L}*|vrouw(?:en)?|kvinder|kvinn\p{L}+|mujer(?:es)?|femmine|donne|mulheres)"
            + @"|(?-i:TG?H)(?= ?[0-9]{2})|males?|men|m(?:ä|ae)nner|m(?:ä|ae)nnlich\p{L}*|hommes?|masculin\p{L}*|mannen|m(?:æ|ae)nd|menn|män|hombres?|varones|maschi|uomini|homens)(?!\p{L})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SexWord();
}
