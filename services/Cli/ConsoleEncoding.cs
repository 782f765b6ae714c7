using System.Text;

namespace Longevity.Cli;

/// <summary>
/// A Windows console starts in a code page that lacks most of the letters in users' names, and keeps any change after
/// the program ends.
/// </summary>
internal sealed class ConsoleEncoding(Encoding earlier) : IDisposable
{
    /// <summary>Null where nothing was changed.</summary>
    public static ConsoleEncoding? UseUtf8()
    {
        if (!OperatingSystem.IsWindows())
            return null;
        var earlier = Console.OutputEncoding;
        return TryUse(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) ? new(earlier) : null;
    }

    public void Dispose() => TryUse(earlier);

    // A service or a scheduled task has no console.
    private static bool TryUse(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
