using System.Text.RegularExpressions;
using Longevity.Actuarial;

namespace Longevity.Formats.Tables;

/// <summary>What a header says that its column holds. Earlier ones are the likelier source of rates.</summary>
internal enum Meaning
{
    Q,
    Improvement,

    /// <summary>A word such as "rate", which could head any table.</summary>
    Rate,
    Unknown,
    Survivors,
    M,
    Expectancy,

    /// <summary>Another column of a life table, such as deaths or person-years.</summary>
    Other,
}

/// <summary>Reads the quantity and the unit of a life table's column from its header, or from its numbers.</summary>
internal static partial class Quantities
{
    private static readonly (Meaning Meaning, Regex Words)[] ByWords =
    [
        (Meaning.Expectancy, Words("expecta|lifexp|erwartung|esp[eé]ran|speranza|verwachting|levetid|livslängd")),
        (
            Meaning.Other,
            Words(
                "probsurv|pylived|numberdying|error|margin|confidence|[uü]berlebenswahr|prob\\w* (of |de |di "
                    + ")?(surv|sopr|superv)|person.years|years lived|stationary|durchlebte|number (dying|of "
                    + "deaths)|gestorbene"
            )
        ),
        (Meaning.Improvement, Words("improvement|reduction factor|trend|^scale")),
        (Meaning.Q, Words("probab|probdeath|sterbe(ns)?wahr|quotient|sterftekans|dødshyp|dödsrisk|riesgo de muerte")),
        (
            Meaning.Survivors,
            Words("surviv|[uü]berlebende|sopravviv|superviv|sobreviv|levenden|overlevende|kvarlevande")
        ),
        (Meaning.M, Words("death ?rate|central|force of|hazard|intensit|tasa de mortalidad")),
        (Meaning.Rate, Words(@"^(rates?|mortality( rates?)?|values?)\b")),
    ];

    /// <summary>The lowest header cell that says anything decides.</summary>
    public static Meaning Of(IReadOnlyList<string> stack) =>
        stack.Select(Of).LastOrDefault(meaning => meaning != Meaning.Unknown, Meaning.Unknown);

    /// <summary>That of the quantity that a study states, or else q.</summary>
    public static Meaning Of(Quantity? stated) =>
        stated switch
        {
            Quantity.M => Meaning.M,
            Quantity.Survivors => Meaning.Survivors,
            _ => Meaning.Q,
        };

    /// <summary>The letter of a symbol's age: y where a table writes qx for men and qy for women.</summary>
    public static char? AgeLetter(IReadOnlyList<string> stack) =>
        stack
            .Select(cell => Symbol().Match(cell).Groups["age"])
            .LastOrDefault(age => age.Success)
            ?.Value.ToLowerInvariant()[0];

    /// <summary>In every year they start from a round radix, or at least from hundreds, and never rise.</summary>
    public static bool LookLikeSurvivors(AgeYearGrid values) =>
        values
            .Years.Each()
            .Select(year => values.InYear(year).ToArray())
            .Where(column => column.Any(value => value > 0))
            .All(LookLikeSurvivors);

    public static bool LookLikeSurvivors(double[] column)
    {
        double[] alive = [.. column.SkipWhile(value => !(value > 0)).Where(value => !double.IsNaN(value))];
        return alive.Length > 2
            && (alive[0] == 1 || alive[0] >= 100)
            && alive[^1] < 0.9 * alive[0]
            && alive.Zip(alive.Skip(1)).All(pair => pair.Second <= pair.First);
    }

    private static Meaning Of(string cell)
    {
        var byWords = ByWords
            .Where(one => one.Words.IsMatch(cell))
            .Select(one => one.Meaning)
            .FirstOrDefault(Meaning.Unknown);
        var symbol = Symbol().Match(cell);
        if (!symbol.Success || byWords is Meaning.Other or Meaning.Improvement)
            return byWords;
        return symbol.Groups["letter"].Value switch
        {
            "q" or "Q" => Meaning.Q,
            "m" or "mu" or "μ" or "Mu" or "MU" => Meaning.M,
            "M" when symbol.Groups["age"].Success => Meaning.M,
            "l" or "S" => Meaning.Survivors,
            "e" or "E" => Meaning.Expectancy,
            "M" or "F" or "T" when !symbol.Groups["age"].Success => Meaning.Unknown,
            _ => Meaning.Other,
        };
    }

    private static Regex Words(string pattern) => new(pattern, RegexOptions.IgnoreCase);

    // Such as qx, q(x), 1qx, nqx, q_x, 1000qx or l(x, n); or the letter alone.
    [GeneratedRegex(
        @"(?<!\p{L})n?(?<letter>[mM][uU]|[qQmMμlLSeEdDpPTaANC])[°o]?\s?[_(\[]?(?<age>[xyXY])t?(?!\p{L})|^(?<letter>mu|[qQmμled])(?:$|[\s_(0-9])"
    )]
    private static partial Regex Symbol();
}
