using System.Security.Cryptography;
using System.Text;

namespace Longevity.Studies.Results;

internal static class FileNames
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
}
