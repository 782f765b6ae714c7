using System.Collections.Concurrent;
using System.Reflection;

namespace Longevity.Reports.Web;

/// <summary>The scripts and styles embedded in the program.</summary>
internal static class Embedded
{
    private static readonly ConcurrentDictionary<string, string> Texts = [];

    /// <param name="elsewhere">An assembly to look in if the report's own has no such asset.</param>
    public static string Text(string name, Assembly? elsewhere = null) => Texts.GetOrAdd(name, _ =>
        {
            var stream = typeof(Embedded).Assembly.GetManifestResourceStream(name)
                ?? elsewhere?.GetManifestResourceStream(name);
            using var reader = new StreamReader(stream ?? throw new FileNotFoundException(name));
            return reader.ReadToEnd();
        });
}
