using System.Text;
using CsvHelper;

namespace Longevity.Studies.Results;

/// <summary>
/// Each person's liability, as members/VALUATION.csv. It is personal data, and is in no other result.
/// </summary>
internal static class MemberValuesCsv
{
    public const string Folder = "members";

    public static bool Is(string path) => path.StartsWith($"{Folder}/", StringComparison.Ordinal);

    public static string PathOf(string valuation) =>
        $"{Folder}/" + FileNames.NotADevice($"{FileNames.Safe(valuation)}.csv");

    /// <param name="columns">Each with a value for every id.</param>
    public static byte[] Write(IReadOnlyList<string> ids, IReadOnlyList<(string Header, double[] Values)> columns)
    {
        using var file = new MemoryStream();
        using (
            var csv = new CsvWriter(
                new StreamWriter(file, new UTF8Encoding(false)),
                new CsvHelper.Configuration.CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }
            )
        )
        {
            foreach (var header in columns.Select(column => column.Header).Prepend("id"))
                csv.WriteField(CsvText.Of(header));
            csv.NextRecord();
            foreach (var (person, id) in ids.Index())
            {
                csv.WriteField(CsvText.Of(id));
                foreach (var (_, values) in columns)
                    csv.WriteField(values[person].ToString(CultureInfo.InvariantCulture));
                csv.NextRecord();
            }
        }

        return file.ToArray();
    }
}
