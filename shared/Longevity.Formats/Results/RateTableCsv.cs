using System.Text;

namespace Longevity.Formats.Results;

/// <summary>The central q of one basis and sex, as tables/BASIS-SEX.csv.</summary>
internal static class RateTableCsv
{
    public const int ProjectedYears = 100;

    /// <summary>Characters that could mean something to a file system or a spreadsheet are written as %XX, so no two names meet.</summary>
    public static string PathOf(string basis, string sex)
    {
        var name = new StringBuilder();
        foreach (var (index, letter) in basis.EnumerateRunes().Index())
        {
            if ((Rune.IsLetterOrDigit(letter) && letter.Utf8SequenceLength <= 2) || (index > 0 && letter.Value is '-' or '_' or ' ' or '.'))
                name.Append(letter.ToString());
            else
                name.AppendJoin("", Encoding.UTF8.GetBytes(letter.ToString()).Select(part => $"%{part:X2}"));
        }

        // File systems allow 255 bytes.
        var hash = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(basis)))[..12];
        return $"tables/{(name.Length > 100 ? $"{name.ToString(0, 88)}{hash}" : name)}-{sex}.csv";
    }

    public static byte[] Write(AgeYearGrid q)
    {
        var text = new StringBuilder("age,").AppendJoin(',', q.Years.Each()).Append('\n');
        foreach (var age in q.Ages.Each())
        {
            text.Append(age);
            for (var year = q.Years.First; year <= q.Years.Last; year++)
                text.Append(CultureInfo.InvariantCulture, $",{q[age, year]}");
            text.Append('\n');
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
