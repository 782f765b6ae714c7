using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Formats;

namespace Longevity.Tests.Members;

/// <summary>No change to an extract's columns may change the liability in silence.</summary>
public class ColumnTests
{
    private const string Keys =
        "children_until: 21, revaluation: 2%, spouses: { married: 80%, age_difference: 3 }, tranches: "
        + "{ Pre 97: { escalation: 0% }, Post 97: { escalation: 2.5% } }";

    private static readonly Scenario Rates = Given.Rates(120, (age, _) => Math.Min(2e-5 * Math.Pow(1.1, age), 0.7));
    private static readonly string[][] Extract =
    [
        .. File.ReadLines(Repository.PathOf("examples/denmark/members.csv"))
            .Skip(2)
            .Take(400)
            .Select(line => line.Split(',')),
    ];

    // Headers of other things, that have a word in common with ours.
    private static readonly string[] OtherHeaders =
    [
        "",
        "Field 7",
        "Xs 88",
        "Date",
        "Type",
        "Code",
        "Amount 2",
        "Date of leaving",
        "State pension age",
        "Pension at leaving",
        "Spouse DOD",
        "Last increase",
        "Salary",
        "Navn",
    ];

    [Fact]
    public void Renamed_reordered_or_removed_columns_give_the_same_liability_or_are_named()
    {
        var whole = Given.Members(Csv([.. Enumerable.Range(0, Extract[0].Length)], Extract[0]), Keys);
        var random = new Random(14);
        var outcomes = new HashSet<string>();
        for (var trial = 0; trial < 600; trial++)
        {
            string[] headers = [.. Extract[0]];
            var order = Enumerable.Range(0, headers.Length).OrderBy(_ => random.Next()).ToList();
            var changed = order[0];
            var isRemoved = trial % 3 == 0;
            if (isRemoved)
                order.Remove(changed);
            else
                headers[changed] = Rename(headers[changed], random);
            outcomes.Add(
                Outcome(
                    whole,
                    Csv(order, headers),
                    whole.Summary.Columns![changed].ReadAs,
                    isRemoved ? null : headers[changed]
                )
            );
        }

        Assert.Equal(["assumed", "refused", "same", "warned"], outcomes.Order());
    }

    private static string Rename(string header, Random random) =>
        random.Next(6) switch
        {
            0 => header.ToUpperInvariant().Replace(' ', '_'),
            1 => header.Replace(" ", ""),
            2 => header.Remove(random.Next(header.Length), 1).Trim(),
            3 => $"{header} {random.GetItems(["2", "old", "(note 4)", "(current)"], 1)[0]}",
            _ => OtherHeaders[random.Next(OtherHeaders.Length)],
        };

    /// <param name="header">Null if the column is gone; a warning must then name what it was.</param>
    private static string Outcome(ReadMembers whole, string text, string was, string? header)
    {
        ReadMembers read;
        try
        {
            read = Given.Members(text, Keys);
        }
        catch (InvalidInputException)
        {
            return "refused";
        }

        if (Math.Abs((Liability(read) / Liability(whole)) - 1) < 1e-12)
            return "same";

        // A file with no lump sums is an ordinary one, so that is an assumption and not a warning.
        if (header is null && was == "lump_sum")
        {
            Assert.Contains(read.Summary.Assumptions!, assumption =>
                assumption.StartsWith("There is no column", StringComparison.Ordinal)
                && assumption.Contains(was, StringComparison.Ordinal)
            );
            return "assumed";
        }

        var name =
            header is null ? was
            : header.Length == 0 ? "with no header"
            : $"'{header}'";
        var warnings = read.Warnings.Except(whole.Warnings).ToList();
        Assert.True(
            warnings.Exists(warning => warning.Contains(name, StringComparison.Ordinal)),
            $"{was} as {header ?? "nothing"}: {string.Join('\n', warnings)}"
        );
        return "warned";
    }

    private static double Liability(ReadMembers read) =>
        new Fund(read.Members, new(2020, 1, 1), YieldCurve.Flat(0.02)) { Married = 0.8 }
            .Value(Rates)
            .Liability;

    private static string Csv(List<int> order, string[] headers) =>
        string.Join(
            '\n',
            Extract.Skip(1).Prepend(headers).Select(row => string.Join(',', order.Select(column => row[column])))
        );
}
