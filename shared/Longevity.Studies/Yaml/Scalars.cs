using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Longevity.Actuarial;
using Longevity.Formats;

namespace Longevity.Studies.Yaml;

/// <summary>The kinds of single value.</summary>
internal static partial class Scalars
{
    /// <summary>In a schema, it marks a rate or a share, and gives its upper limit.</summary>
    public const string MostPerCent = "x-most-per-cent";

    public static Kind<string> Text { get; } = Of("text", ["string", "number"], (text, _) => text);

    public static Kind<bool> Boolean { get; } =
        Of("true or false", ["boolean"], (text, entry) =>
            bool.TryParse(text, out var value)
                ? value
                : entry.Refuse<bool>($"{Wording.Quote(text)} is not true or false. Write one of those.")
        );

    public static Kind<long> Seed { get; } =
        Of("a whole number", ["integer"], (text, entry) =>
            long.TryParse(text, out var seed)
                ? seed
                : entry.Refuse<long>($"{Wording.Quote(text)} is not a whole number. Write one such as 1.")
        );

    /// <summary>A multiple near one, written 95% or 0.95.</summary>
    public static Kind<double> Factor { get; } = Rate(0.01, 10, mostBare: 5);

    public static Kind<int> Age { get; } = Integer(0, Lifetime.OldestAge);

    public static Kind<int> Year { get; } = Integer(Limits.FirstYear, Limits.LastYear);

    public static Kind<AgeRange> Ages { get; } =
        Range(0, Lifetime.OldestAge - 1, "55-89").Select(range => new AgeRange(range.First, range.Last));

    public static Kind<YearRange> Years { get; } =
        Range(Limits.FirstYear, Limits.LastYear, "1980-2019").Select(range => new YearRange(range.First, range.Last));

    public static Kind<DateOnly> Date { get; } = Of("a date", ["string"], (text, entry) =>
        {
            if (!DateOnly.TryParseExact(text, "yyyy-MM-dd", out var date))
            {
                return entry.Refuse<DateOnly>(
                    $"{Wording.Quote(text)} is not a date. Write it year first, as 2024-01-01."
                );
            }
            return date.Year is >= Limits.FirstYear and <= Limits.LastYear
                ? date
                : entry.Refuse<DateOnly>(
                    $"{text} is out of range. Use the years {Limits.FirstYear} to {Limits.LastYear}."
                );
        });

    public static Kind<FileReference> File { get; } = Of("a file name", ["string"], (text, entry) =>
        {
            if (text.Length is 0 or > 500 || text.Any(char.IsControl))
            {
                return entry.Refuse<FileReference>(
                    "this is not a file name. Write the path from the study file, with / between folders."
                );
            }
            var name = entry.File == entry.Context.File ? text : Includes.Beside(entry.File, text);
            entry.Context.Settings[entry.Path] = name == text ? entry.Context.Settings[entry.Path] : name;
            entry.Context.Files.Add(new(name, entry.Line) { NamedIn = entry.File });
            return entry.Context.Files[^1];
        });

    /// <summary>A file that may be too large to hold.</summary>
    public static Kind<FileReference> StreamedFile { get; } =
        new(File.Schema, entry =>
            File.Read(entry) is { } file ? entry.Context.Files[^1] = file with { IsStreamed = true } : default!
        );

    public static Kind<int> Integer(int least, int most) =>
        Of("a whole number", ["integer"], (text, entry) => !long.TryParse(text.Replace("_", ""), out var value)
                ? entry.Refuse<int>($"{Wording.Quote(text)} is not a whole number. Write digits only.")
            : value < least || value > most ? entry.Refuse<int>($"{text} is out of range. Use {least} to {most}.")
            : (int)value);

    /// <summary>A whole number or a range of them, as each of its numbers.</summary>
    public static Kind<int[]> Span(int least, int most, string example) =>
        Range(least, most, example)
            .Select(range => Enumerable.Range(range.First, range.Last - range.First + 1).ToArray());

    public static Kind<double> Number(double least, double most) =>
        Of("a number", ["number"], (text, entry) => ParseNumber(text) is not { } value
                ? entry.Refuse<double>($"{Wording.Quote(text)} is not a number. Write it with a decimal point, as 0.5.")
            : value < least || value > most ? entry.Refuse<double>($"{text} is out of range. Use {least} to {most}.")
            : value);

    /// <summary>Written 2% or 0.02. A bare 2 is refused, since it could be either 2% or 200%.</summary>
    public static Kind<double> Rate(double least, double most, double mostBare = 1)
    {
        var kind = WrittenRate(least, most, mostBare);
        return kind with
        {
            Schema = () =>
            {
                var schema = kind.Schema();
                schema[MostPerCent] = Math.Round(100 * most, 4);
                return schema;
            },
        };
    }

    /// <summary>An enumeration, whose members are written in lower case with hyphens.</summary>
    public static Kind<T> Choice<T>()
        where T : struct, Enum =>
        Choice([
            .. Enum.GetValues<T>()
                .Select(value => (JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()), value)),
        ]);

    public static Kind<T> Choice<T>(params (string Word, T Value)[] choices)
    {
        var words = choices.Select(choice => choice.Word).ToList();
        var kind = Of($"one of: {string.Join(", ", words)}", [], (text, entry) =>
            words.FindIndex(word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
                ? choices[index].Value
                : entry.Refuse<T>($"{Wording.Quote(text)} is not known. {Wording.Suggest(text, words)}")
        );
        return kind with
        {
            Schema = () =>
                new()
                {
                    ["enum"] = new JsonArray([
                        .. words.Select(word => int.TryParse(word, out var number) ? (JsonNode)number : word),
                    ]),
                },
        };
    }

    /// <summary>The name of an entry in a section of the study.</summary>
    public static Kind<string> NameIn(string section) =>
        Of($"a name from '{section}'", ["string", "number"], (text, entry) =>
        {
            entry.Context.References.Add((section, text, entry));
            return text;
        });

    public static Kind<T> Of<T>(string expected, string[] types, Func<string, Entry, T> parse) =>
        new(
            () =>
                new()
                {
                    ["type"] = types.Length == 1 ? types[0] : new JsonArray([.. types.Select(type => (JsonNode)type)]),
                },
            entry =>
            {
                if (entry.Node is not Scalar { Text: var text })
                {
                    return entry.Refuse<T>(
                        $"{(entry.Node is Empty ? "the value is missing" : "this takes a single value")}. "
                            + $"Write {expected}."
                    );
                }
                entry.Context.Settings[entry.Path] = text;
                return parse(text.Trim(), entry);
            }
        );

    private static Kind<double> WrittenRate(double least, double most, double mostBare) =>
        Of("a rate such as 2%", ["number", "string"], (text, entry) =>
        {
            var isPercent = text.EndsWith('%');
            if (ParseNumber(isPercent ? $"{text[..^1].TrimEnd()}e-2" : text) is not { } rate)
                return entry.Refuse<double>($"{Wording.Quote(text)} is not a rate. Write it as 2.5% or 0.025.");
            if (!isPercent && (Math.Abs(rate) > mostBare || rate < least || rate > most))
            {
                return entry.Refuse<double>(
                    $"{text} would mean {rate * 100:0.####}%. "
                        + $"Write {text}% if you mean {text} per cent, or give the rate with its % sign."
                );
            }
            return rate < least || rate > most
                ? entry.Refuse<double>($"{text} is out of range. Use {least * 100:0.####}% to {most * 100:0.####}%.")
                : rate;
        });

    private static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    // Python and R give a range as the list of its numbers.
    private static Kind<(int First, int Last)> Range(int least, int most, string example)
    {
        var written = WrittenRange(least, most, example);
        var remedy = $"this list is no range. Give every number in order, or the text \"{example}\".";
        return written with
        {
            Read = entry =>
                AsRange(entry.Node) is var node && node is Sequence
                    ? entry.Refuse<(int, int)>(remedy)
                    : written.Read(entry with { Node = node }),
        };
    }

    private static Node AsRange(Node node)
    {
        if (
            node is not Sequence { Items: [Scalar { Text: var start }, ..] items }
            || !int.TryParse(start, out var first)
        )
        {
            return node;
        }
        var isUnbroken = items.Index().All(one => (one.Item as Scalar)?.Text == $"{first + one.Index}");
        return isUnbroken ? new Scalar(node.Line, $"{first}-{first + items.Count - 1}") : node;
    }

    private static Kind<(int First, int Last)> WrittenRange(int least, int most, string example) =>
        Of($"a range such as {example}", ["string", "integer"], (text, entry) =>
        {
            var match = RangePattern().Match(text);
            if (!match.Success)
                return entry.Refuse<(int, int)>($"{Wording.Quote(text)} is not a range. Write it as {example}.");
            var first = int.Parse(match.Groups[1].Value);
            var last = int.Parse(match.Groups[match.Groups[2].Success ? 2 : 1].Value);
            return first <= last && first >= least && last <= most
                ? (first, last)
                : entry.Refuse<(int, int)>($"{text} must rise, and lie within {least}-{most}. Write it as {example}.");
        });

    [GeneratedRegex(@"^([0-9]{1,6})(?:\s*[-–]\s*([0-9]{1,6}))?$")]
    private static partial Regex RangePattern();
}
