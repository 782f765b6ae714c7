using System.Text.RegularExpressions;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members.Headers;

/// <summary>What the words of a header, a title or a name say.</summary>
/// <param name="Dates">The dates in it, which are not among its words.</param>
internal sealed partial record Phrase(Concept Concepts, IReadOnlyList<DateText> Dates)
{
    private const int MostChars = 500;

    private static readonly (Concept Concept, AmountPeriod Period)[] PeriodWords =
    [
        (Concept.Weekly, AmountPeriod.Week),
        (Concept.Fortnightly, AmountPeriod.Fortnight),
        (Concept.HalfMonthly, AmountPeriod.HalfMonth),
        (Concept.FourWeekly, AmountPeriod.FourWeeks),
        (Concept.Monthly, AmountPeriod.Month),
        (Concept.Quarterly, AmountPeriod.Quarter),
        (Concept.HalfYearly, AmountPeriod.HalfYear),
        (Concept.Yearly, AmountPeriod.Year),
    ];

    /// <summary>The periods that it names.</summary>
    public IReadOnlyList<AmountPeriod> Periods =>
        [.. PeriodWords.Where(one => Has(one.Concept)).Select(one => one.Period)];

    /// <summary>What its amounts must be multiplied by to be in whole units of their currency.</summary>
    public double Scale =>
        Has(Concept.Thousands) ? 1000
        : Has(Concept.Cents) ? 0.01
        : 1;

    public static Phrase Of(string text)
    {
        text = Names.Clean(text.AsSpan(0, Math.Min(text.Length, MostChars)));
        var dates = AsAtDate()
            .Matches(text)
            .Select(match => DateText.Parse(WithoutOrdinalEndings(match.Groups["date"].Value)))
            .ToList();
        var rest = dates.Contains(null) ? text : AsAtDate().Replace(text, " ");
        rest = ValuationDate().Replace(rest, " ");
        rest = PerCent().Replace(rest, " percent ");
        rest = PartsOfPeriods()
            .Replace(rest, match => $" {match.Groups.Values.Skip(1).First(group => group.Success).Name} ");
        rest = Thousands().Replace(rest, " thousands ");
        var concepts = Words(rest)
            .Aggregate(Concept.None, (all, word) =>
                all | (NumberText.IsCurrency(word) ? Concept.None : Lexicon.Meaning(Names.Fold(word)))
            );
        return new(concepts, [.. dates.OfType<DateText>()]);
    }

    /// <summary>Turns 1st April into 1 April.</summary>
    public static string WithoutOrdinalEndings(string text) => OrdinalEnding().Replace(text, "");

    /// <summary>Whether it has any of these.</summary>
    public bool Has(Concept any) => (Concepts & any) != 0;

    // Single letters that spell a word, as in p.a. or D.O.B., are joined.
    private static IEnumerable<string> Words(string text)
    {
        var words = Word().Matches(Possessive().Replace(text, "")).Select(match => match.Value).ToList();
        for (var at = 0; at < words.Count; at++)
        {
            var letters = words.Skip(at).TakeWhile(word => word is [var only] && char.IsLetter(only)).ToList();
            var joined = string.Concat(letters);
            if (letters.Count > 1 && Lexicon.Knows(Names.Fold(joined)))
            {
                yield return joined;
                at += letters.Count - 1;
            }
            else
            {
                yield return words[at];
            }
        }
    }

    // A change from small to capital letters parts words too. Signs that compare or count are words, and unknown ones.
    [GeneratedRegex(
        @"[Nn][°º]|DoB|DoD|\p{Lu}[\p{Lu}\p{M}]*(?![\p{Ll}\p{M}])|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\d+s?\b|\d+|[\p{No}<>+‰×÷]"
    )]
    private static partial Regex Word();

    [GeneratedRegex(@"['’][sS]\b|\((?:s|e|r)\)")]
    private static partial Regex Possessive();

    [GeneratedRegex(@"%|\b(?:per|pour)\s?cent\b", RegexOptions.IgnoreCase)]
    private static partial Regex PerCent();

    [GeneratedRegex(@"\p{Sc}\s?k\b|\bk\s?\p{Sc}|\(k\)", RegexOptions.IgnoreCase)]
    private static partial Regex Thousands();

    // Each group is named for the word that it stands for.
    [GeneratedRegex(
        @"(?<halfyearly>(?:\b(?:half|semi|1/2)|½)[\s_-]?(?:year|annual|j[aä]e?hr|jaar|år)\p{L}*)"
            + @"|(?<quarterly>(?:\b1/4|¼)[\s_-]?(?:year|j[aä]e?hr|jaar|år)\p{L}*)"
            + @"|(?<fourweekly>\b(?:4|four|vier)[\s_-]?(?:week|wek|w[oö]e?ch|uge|semaine)\p{L}*)"
            + @"|(?<fortnightly>\b(?:2|two|bi)[\s_-]?(?:week|wek)\p{L}*)"
            + @"|(?<halfmonthly>\b(?:half|semi)[\s_-]?month\p{L}*)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PartsOfPeriods();

    [GeneratedRegex(
        @"(?:\b(?:as at|at|am|zum|op|per|pr)[\s._]+)?(?:valuation[\s_]?date|stichtag|peildatum|opgørelsesdato)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ValuationDate();

    [GeneratedRegex(
        @"(?:\b(?:as at|as of|at|on|am|zum|op|per|pr|au)[\s._]+)?(?<!\d)"
            + @"(?<date>\d{4}-\d\d-\d\d|\d\d?[./-]\d\d?[./-](?:\d{4}|\d\d)"
            + @"|\d\d?(?:st|nd|rd|th|er)?[\s.-]+\p{L}{3,9}[\s.,-]+\d{4}|\p{L}{3,9}\s\d\d?(?:st|nd|rd|th)?,\s\d{4}|(?:19|20)\d{6})(?!\d)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AsAtDate();

    [GeneratedRegex(@"(?<=\d)(?:st|nd|rd|th|er)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OrdinalEnding();
}
