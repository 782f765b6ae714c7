using System.Collections.Concurrent;

namespace Longevity.Reporting.Web;

/// <summary>The scripts and styles embedded in this assembly.</summary>
internal static class Assets
{
    private static readonly ConcurrentDictionary<string, string> Texts = [];

    public static string Text(string name) => Texts.GetOrAdd(name, _ =>
        {
            using var reader = new StreamReader(
                typeof(Assets).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name)
            );
            return reader.ReadToEnd();
        });
}
