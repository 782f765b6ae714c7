using System.Globalization;
using System.Text.RegularExpressions;
using Longevity.Formats;
using Longevity.Studies.Documents;

namespace Longevity.Reports.Summary;

/// <summary>A study's warnings for a reader: each once, under a plain subject, the most costly first.</summary>
internal static partial class ReaderWarnings
{
    // A warning that states an effect of at least this, in per cent, is known to be costly.
    private const double Costly = 1;

    private static readonly Dictionary<string, string> Subjects = new()
    {
        ["bases"] = "Mortality",
        ["populations"] = "Population",
        ["valuations"] = "Valuation",
        ["indices"] = "Inflation",
        ["stresses"] = "Stress",
        ["hedges"] = "Hedge",
        ["backtests"] = "Backtest",
        ["experiences"] = "Experience",
        ["annuities"] = "Annuity",
        ["life_expectancies"] = "Life expectancy",
        ["conversion_rates"] = "Conversion rate",
        ["calibrations"] = "Calibration",
    };

    /// <summary>How directly a warning bears on the headline figure, most first. Few can be given an amount.</summary>
    private enum Bearing
    {
        ImplausibleHeadline,
        StatedCost,
        MemberFile,
        OtherFile,
        HeadlineBasis,
        OtherEntry,
        OtherBasis,
    }

    public static IReadOnlyList<string> Of(StudyResults results)
    {
        var headline = HeadlineBases(results);
        return
        [
            .. from warning in results.Warnings.Select(Parse)
            group warning by (warning.Section, warning.Text) into same
            orderby same.Min(warning => BearingOf(warning, results, headline)), StatedCost(same.Key.Text) descending
            select Words([.. same]),
        ];
    }

    private static Warning Parse(string text) =>
        Entry().Match(text) is { Success: true } match && Subjects.ContainsKey(match.Groups[1].Value)
            ? new(match.Groups[1].Value, match.Groups[2].Value, text[match.Length..])
            : new(null, "", text);

    private static string Words(List<Warning> same) =>
        same[0] is { Section: { } section, Text: var text }
            ? $"{Subjects[section]}, {Wording.List([.. same.Select(one => one.Name).Distinct()])}: {text}"
            : same[0].Text;

    // The first basis of each valuation, and those that it names.
    private static HashSet<string> HeadlineBases(StudyResults results)
    {
        var first = results.Valuations.Values.Select(valuation => valuation.Bases.Keys.First());
        return [.. first.SelectMany(name => EntrySettings.WithSources(results, name))];
    }

    private static Bearing BearingOf(Warning warning, StudyResults results, HashSet<string> headline)
    {
        if (warning.Section is null)
        {
            var valuations = results.Valuations.Keys.Select(name =>
                EntrySettings.Of(results).Under("valuations", name)
            );
            var files = valuations.SelectMany(valuation => valuation.Files("members"));
            return files.Any(file => warning.Text.StartsWith(file, StringComparison.Ordinal))
                ? Bearing.MemberFile
                : Bearing.OtherFile;
        }
        if (warning.Section != "bases")
            return Bearing.OtherEntry;
        if (headline.Count > 0 && !headline.Contains(warning.Name))
            return Bearing.OtherBasis;
        var fits = results.Bases.GetValueOrDefault(warning.Name)?.Values;
        if (fits?.Any(fit => fit.Implausible is true) == true)
            return Bearing.ImplausibleHeadline;
        return StatedCost(warning.Text) >= Costly ? Bearing.StatedCost : Bearing.HeadlineBasis;
    }

    private static double StatedCost(string text) =>
        Cost().Match(text) is { Success: true } match
            ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : 0;

    [GeneratedRegex(@"^([a-z_]+)\.(.+?): ")]
    private static partial Regex Entry();

    [GeneratedRegex(@"([0-9]+\.[0-9]+)% (lower|higher)\.$")]
    private static partial Regex Cost();

    private sealed record Warning(string? Section, string Name, string Text);
}
