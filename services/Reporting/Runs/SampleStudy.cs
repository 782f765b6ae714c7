using Longevity.Formats;
using Longevity.Studies.Documents;

namespace Longevity.Reporting.Runs;

/// <summary>The study in examples/denmark, which the program carries with it.</summary>
internal static class SampleStudy
{
    public const string StudyFile = "study.yaml";
    private const string Prefix = "sample/";

    public static StudyBundle Bundle() =>
        StudyBundle.Gather(Files().Single(file => file.Name == StudyFile), [.. Files()]);

    public static IEnumerable<InputFile> Files()
    {
        var assembly = typeof(SampleStudy).Assembly;
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
        )
        {
            using var content = new MemoryStream();
            using var resource = assembly.GetManifestResourceStream(name);
            resource?.CopyTo(content);
            yield return new(name[Prefix.Length..], content.ToArray());
        }
    }
}
