using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Kinds;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <summary>A study's entries, as a reader who has not seen its file would name them.</summary>
internal static class PlainNames
{
    public static string Basis(StudyResults results, string name) =>
        name == results.Bases[name].Values.First().Model ? Model(results, name) : $"{name}: {Model(results, name)}";

    /// <summary>A basis's kind, with its edition if it has one.</summary>
    public static string Model(StudyResults results, string basis)
    {
        var title = BasisKinds.TitleOf(results.Bases[basis].Values.First().Model);
        return results.Settings.GetValueOrDefault($"bases.{basis}.edition") is { } edition
            ? $"{title} (edition {edition})"
            : title;
    }

    public static string Population(StudyResults results, string key) =>
        results.Populations.GetValueOrDefault(key)?.Name ?? Wording.Capitalised(key);

    /// <summary>What the stress is, with its name if another is the same.</summary>
    public static string Stress(LiabilityResult liability, string name)
    {
        var stresses = liability.Stresses ?? [];
        var description = stresses[name].Description;
        return stresses.Values.Count(other => other.Description == description) > 1
            ? $"{description} ({name})"
            : description;
    }
}
