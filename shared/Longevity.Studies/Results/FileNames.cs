using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Longevity.Studies.Results;

internal static partial class FileNames
{
    /// <summary>
    /// Characters that could mean something to a file system or a spreadsheet are written as %XX, so no two names meet.
    /// </summary>
    public static string Safe(string name)
    {
        var safe = new StringBuilder();
        foreach (var (index, letter) in name.EnumerateRunes().Index())
        {
            if (
                (Rune.IsLetterOrDigit(letter) && letter.Utf8SequenceLength <= 2)
                || (index > 0 && letter.Value is '-' or '_' or ' ' or '.')
            )
            {
                safe.Append(letter.ToString());
            }
            else
            {
                safe.AppendJoin("", Encoding.UTF8.GetBytes(letter.ToString()).Select(part => $"%{part:X2}"));
            }
        }

        // File systems allow 255 bytes.
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)))[..12];
        return safe.Length > 100 ? $"{safe.ToString(0, 88)}{hash}" : safe.ToString();
    }

    /// <summary>Windows takes a file such as aux.csv for a device, so its first letter is written as %XX.</summary>
    public static string NotADevice(string file) => Device().IsMatch(file) ? $"%{(int)file[0]:X2}{file[1..]}" : file;

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d) *\.", RegexOptions.IgnoreCase)]
    private static partial Regex Device();
}
