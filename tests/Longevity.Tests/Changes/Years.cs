using Longevity.Engine.Running;
using Longevity.Studies.Changes;
using Longevity.Studies.Documents;
using Longevity.Tests.Funds;

namespace Longevity.Tests.Changes;

/// <summary>Studies of two member files, a.csv on 1 January 2020 and b.csv later, on a plain table.</summary>
internal static class Years
{
    public static string Study(
        string both = "",
        string later = "",
        string change = "",
        int months = 12,
        string more = ""
    ) =>
        $$"""
            bases:
              t: &t { model: table, file: q.csv, year: 2020 }
              light: { <<: *t, percentage: 90% }
            valuations:
              a: &a { members: a.csv, date: 2020-01-01, interest: 4%, bases: [t], {{both}} }
              b: { <<: *a, members: b.csv, date: {{new DateOnly(2020, 1, 1).AddMonths(months):yyyy-MM-dd}}, {{later}} }
            changes: { c: { from: a, to: b, {{change}} } }
            {{more}}
            """;

    /// <summary>Runs a study in memory, with the table q.csv and these other files.</summary>
    public static MemoryRun Start(string study, params (string Name, string Text)[] files) =>
        new(
            new(
                Given.Text("study.yaml", study),
                [Given.Text("q.csv", RuledScheme.Table), .. files.Select(file => Given.Text(file.Name, file.Text))]
            ),
            Repository.Cancel
        );

    public static StudyResults Run(string study, string earlier, string later) =>
        Start(study, ("a.csv", earlier), ("b.csv", later)).Complete();

    public static ChangeResult Change(this StudyResults results) => results.Changes!["c"];

    /// <summary>The codes of what is said of the change.</summary>
    public static List<string> Codes(this StudyResults results) =>
        [.. results.Diagnostics!.Where(one => one.Subject.Section == "changes").Select(one => one.Code).Order()];

    public static void AddsUp(ChangeResult change)
    {
        var tolerance = 1e-9 * change.Opening;
        var (mortality, inflation, interest, other) = change.Assumptions;
        Assert.Equal(
            change.Expected,
            change.Opening + change.ServiceCost + change.Payments + change.Interest,
            tolerance
        );
        Assert.Equal(
            change.Closing,
            change.Expected + change.Experience + mortality + inflation + interest + other,
            tolerance
        );
        if (change.AmountsByCause is not var (increases, salaries, withdrawals, retirements, corrections, noIds, rest))
            return;
        Assert.Equal(
            change.Experience,
            (change.Deaths + change.Leavers + change.Joiners + change.Amounts)!.Value,
            tolerance
        );
        Assert.Equal(
            change.Amounts!.Value,
            increases + salaries + withdrawals + retirements + corrections + noIds + rest,
            tolerance
        );
    }
}
