using System.Text;
using CsvHelper;
using Longevity.Actuarial.Funds;
using Longevity.Studies.Members;
using Longevity.Studies.Results;

namespace Longevity.Studies.Changes;

/// <summary>The people whom a reconciliation concerns. It is personal data, and is in no other result.</summary>
internal static class FindingsCsv
{
    public static string PathOf(string change) =>
        $"{MemberValuesCsv.Folder}/changes/{FileNames.NotADevice($"{FileNames.Safe(change)}.csv")}";

    public static byte[] Write(IEnumerable<Finding> findings, Roster earlier, Roster later)
    {
        using var file = new MemoryStream();
        var format = new CsvHelper.Configuration.CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using (var csv = new CsvWriter(new StreamWriter(file, new UTF8Encoding(false)), format))
        {
            WriteRow(csv, ["finding", .. Headers("earlier"), .. Headers("later")]);
            foreach (var (anomaly, before, after) in findings)
                WriteRow(csv, [anomaly.Code, .. Cells(earlier, before), .. Cells(later, after)]);
        }

        return file.ToArray();
    }

    private static string[] Headers(string file) => [$"{file}_id", $"{file}_line", $"{file}_status", $"{file}_pension"];

    private static string[] Cells(Roster roster, int? place)
    {
        if (place is not { } index)
            return ["", "", "", ""];
        var person = roster.People[index];
        var pension = person.Status.IsValued() ? person.Pension.ToString("0.##", CultureInfo.InvariantCulture) : "";
        return [CsvText.Of(person.Id ?? ""), $"{person.Line}", person.Status.Name(), pension];
    }

    private static void WriteRow(CsvWriter csv, string[] cells)
    {
        foreach (var cell in cells)
            csv.WriteField(cell);
        csv.NextRecord();
    }
}
