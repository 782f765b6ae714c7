using Longevity.Formats;
using Longevity.Studies.Documents;

namespace Longevity.Reports.Summary;

/// <summary>A study's warnings for a reader: each once, under a plain subject, the most costly first.</summary>
internal static class ReaderWarnings
{
    // A warning that states an effect of at least this share is known to be costly.
    private const double Costly = 0.01;

    private static readonly Dictionary<string, string> Subjects = new()
    {
        ["bases"] = "Mortality",
        ["populations"] = "Population",
        ["valuations"] = "Valuation",
        ["indices"] = "Inflation",
        ["stresses"] = "Stress",
        ["hedges"] = "Hedge",
        ["economies"] = "Economy",
        ["funding"] = "Funding",
        ["exports"] = "Export",
        ["changes"] = "Analysis of change",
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

    /// <summary>Results from before version 0.3 have only the warnings' text, which is shown as it stands.</summary>
    public static IReadOnlyList<string> Of(StudyResults results)
    {
        if (results.Diagnostics is not { } diagnostics)
            return results.Warnings;
        var headline = HeadlineBases(results);
        return
        [
            .. from warning in diagnostics
            where warning.Severity == Severity.Warning
            group warning by (warning.Subject.Section, warning.Text) into same
            orderby same.Min(warning => BearingOf(warning, results, headline)), same.Max(Cost) descending
            select Words([.. same]),
        ];
    }

    private static string Words(List<Diagnostic> same) =>
        Subjects.GetValueOrDefault(same[0].Subject.Section ?? "") is { } subject
            ? $"{subject}, {Wording.List([.. same.Select(one => one.Subject.Name).OfType<string>().Distinct()])}: {same[0].Text}"
            : same[0].ToString();

    // The first basis of each valuation, and those that it names.
    private static HashSet<string> HeadlineBases(StudyResults results)
    {
        var first = results.Valuations.Values.Select(valuation => valuation.Bases.Keys.First());
        return [.. first.SelectMany(name => EntrySettings.WithSources(results, name))];
    }

    private static Bearing BearingOf(Diagnostic warning, StudyResults results, HashSet<string> headline)
    {
        if (warning.Subject.Section != "bases" && Cost(warning) >= Costly)
            return Bearing.StatedCost;
        if (warning.Subject.File is { } file)
        {
            var valuations = results.Valuations.Keys.Select(name =>
                EntrySettings.Of(results).Under("valuations", name)
            );
            return valuations.Any(valuation => valuation.Files("members").Contains(file))
                ? Bearing.MemberFile
                : Bearing.OtherFile;
        }
        if (warning.Subject is not { Section: "bases", Name: { } basis })
            return Bearing.OtherEntry;
        if (headline.Count > 0 && !headline.Contains(basis))
            return Bearing.OtherBasis;
        if (results.Bases.GetValueOrDefault(basis)?.Values.Any(fit => fit.Implausible is true) == true)
            return Bearing.ImplausibleHeadline;
        return Cost(warning) >= Costly ? Bearing.StatedCost : Bearing.HeadlineBasis;
    }

    private static double Cost(Diagnostic warning) => Math.Abs(warning.Effect?.Change ?? 0);
}
