using System.Text;
using Longevity.Actuarial;

namespace Longevity.Studies.Results;

/// <summary>The central q of one basis and sex, as tables/BASIS-SEX.csv.</summary>
internal static class RateTableCsv
{
    public const int ProjectedYears = 100;

    public static string PathOf(string basis, string sex) =>
        "tables/" + FileNames.NotADevice($"{FileNames.Safe(basis)}-{sex}.csv");

    /// <summary>A scale of improvement is laid out in the same way.</summary>
    public static string PathOfScale(string basis, string sex) => PathOf(basis, $"{sex}-scale");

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
