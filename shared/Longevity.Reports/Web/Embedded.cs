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
            using var reader = new StreamReader(Open(name, elsewhere));
            return reader.ReadToEnd();
        });

    public static byte[] Bytes(string name)
    {
        using var stream = Open(name, elsewhere: null);
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }

    private static Stream Open(string name, Assembly? elsewhere) =>
        typeof(Embedded).Assembly.GetManifestResourceStream(name)
        ?? elsewhere?.GetManifestResourceStream(name)
        ?? throw new FileNotFoundException(name);
}
