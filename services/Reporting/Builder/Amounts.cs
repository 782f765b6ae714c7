using System.Text.RegularExpressions;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>Controls for amounts and counts, which people type with separators between the thousands.</summary>
internal static partial class Amounts
{
    public static Control Amount(this StudyText study, string[] path, string label, string? help = null) =>
        Showing(study.Words(path, label, help), study.List(path)) with
        {
            Apply = typed => study.Set(path, ToStudy(typed)),
        };

    public static Control SeveralAmounts(this StudyText study, string[] path, string label, string? help = null) =>
        Showing(study.Words(path, label, help), study.List(path)) with
        {
            Apply = typed => study.SetList(path, TypedNumbers.Items(typed, Grouped().IsMatch).ConvertAll(ToStudy)),
        };

    private static Control Showing(Control plain, List<string> stated)
    {
        var control = plain with
        {
            Value = string.Join("; ", stated.Select(ToPage)),
            IfUnreadable = stated.Exists(item => TypedNumbers.Parse(item) is null)
                ? "Type the number in full, such as 12,500."
                : null,
        };
        if (!stated.Exists(item => item.EndsWith(TypedNumbers.Doubt)))
            return control;
        var thousands = Each(item => ToPage(item.Replace(".", "")));
        var decimals = Each(item => $"{item}0");
        return control with
        {
            Question = new(
                "Does the point part the thousands, or start the decimals?",
                [new(thousands, $"Use {thousands}"), new(decimals, $"Use {decimals}")]
            ),
        };

        string Each(Func<string, string> settle) =>
            string.Join(
                "; ",
                stated.Select(item => item.EndsWith(TypedNumbers.Doubt) ? settle(item[..^1]) : ToPage(item))
            );
    }

    private static string ToPage(string stated) =>
        !stated.Contains(',') && TypedNumbers.Parse(stated) is { } amount
            ? $"{amount:#,0.############}"
            : stated.TrimEnd(TypedNumbers.Doubt);

    private static string ToStudy(string typed)
    {
        if (PointOrThousands().IsMatch(typed))
            return $"{typed}{TypedNumbers.Doubt}";
        if (Grouped().Match(typed) is { Success: true } grouped)
            return typed.Replace(grouped.Groups["mark"].Value, "").Replace(',', '.');
        return TypedNumbers.Parse(typed) is { } amount ? TypedNumbers.Write(amount) : typed;
    }

    // As 12,500, 1 250 000,50 or 1.250.000.
    [GeneratedRegex(
        @"^-?[1-9][0-9]{0,2}(?<mark>[,. '\u00A0\u202F])[0-9]{3}(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?$"
    )]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}\.[0-9]{3}$")]
    private static partial Regex PointOrThousands();
}
