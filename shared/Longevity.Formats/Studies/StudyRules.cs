namespace Longevity.Formats.Studies;

/// <summary>Rules that span several entries of a study.</summary>
internal static class StudyRules
{
    public static void Check(Study study, Problems problems)
    {
        // Their tables would overwrite one another on Windows and macOS.
        foreach (var twins in study.Bases.GroupBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase).Where(group => group.Count() > 1))
            problems.Add(twins.Last().Value.Place.Problem(null, $"this name differs from '{twins.First().Key}' only in case. Rename one of them."));
    }
}
