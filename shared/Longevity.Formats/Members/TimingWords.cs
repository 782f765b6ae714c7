using Longevity.Actuarial.Measures;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Reads whether each pension is paid in advance or in arrears.</summary>
internal static class TimingWords
{
    private const string InAdvance =
        "advance, in advance, adv, due, vorschüssig, vooraf, prenumerando, forud, à échoir, terme à échoir, d'avance";
    private const string InArrears =
        "arrears, in arrears, arrear, arr, nachschüssig, achteraf, postnumerando, bagud, échu, terme échu, à terme échu";

    private static readonly Dictionary<string, Timing> Words = new[]
    {
        (Timing.Advance, InAdvance),
        (Timing.Arrears, InArrears),
    }
        .SelectMany(group => group.Item2.Split(", "), (group, word) => (Names.Key(word), group.Item1))
        .ToDictionary();

    public static bool IsKnown(string word) => Words.ContainsKey(Names.Key(word));

    /// <summary>Null where a cell is empty or refused.</summary>
    public static Timing?[] Read(Column column)
    {
        var words = new WordColumn<Timing>(column, (string word, out Timing timing) =>
            Words.TryGetValue(Names.Key(word), out timing)
        );
        var timings = new Timing?[column.Rows];
        for (var row = 0; row < timings.Length; row++)
            timings[row] = words.TryRead(row, out var timing) ? timing : null;
        words.RefuseUnknown(
            "is not a timing",
            "Write advance or arrears, or list the column under 'ignore'.",
            "ignore"
        );
        return timings;
    }
}
