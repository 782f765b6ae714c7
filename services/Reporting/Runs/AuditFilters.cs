using System.Globalization;
using Longevity.Formats;
using Longevity.Reports.Files;
using Longevity.Storage;
using Longevity.Studies.Exhibits;

namespace Longevity.Reporting.Runs;

/// <summary>Which entries of the audit log are wanted, as they were typed.</summary>
internal sealed record AuditFilters(string? Run, string? By, string? Action, string? Since, string? Until)
{
    private static readonly string[] TimeFormats = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"];

    /// <param name="refuse">Makes the error for a filter that cannot be read.</param>
    public AuditQuery ToQuery(int limit, int offset, Func<string, Exception> refuse)
    {
        var action = Given(Action)?.ToLowerInvariant();
        if (action is not null && !AuditLog.Actions.Contains(action))
            throw refuse($"{Wording.Quote(action)} is no action. Choose from: {string.Join(", ", AuditLog.Actions)}.");
        if (Time(Since) >= Time(Until))
            throw refuse("The period ends before it starts. Swap the two times.");
        return new(limit, offset)
        {
            Run = Given(Run)?.ToLowerInvariant(),
            By = Given(By),
            Action = action,
            Since = Time(Since),
            Until = Time(Until),
        };

        DateTimeOffset? Time(string? text)
        {
            if (Given(text) is not { } given)
                return null;
            return DateTimeOffset.TryParseExact(
                given.Replace(' ', 'T'),
                TimeFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var time
            )
                ? time
                : throw refuse(
                    $"{Wording.Quote(given)} is no time. Write it as 2026-03-31 or 2026-03-31T17:00, in UTC."
                );
        }
    }

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();
}

/// <summary>The audit log as a table, and as a file.</summary>
internal static class AuditTable
{
    private const int InPage = 5_000;

    public static FigureTable Of(IEnumerable<AuditEntry> entries) =>
        FigureTable.Of(
            "Audit log",
            ["When (UTC)", "Who", "Did", "Times", "Run", "Detail"],
            entries.Select(entry =>
                (Cell[])
                    [
                        $"{entry.At.UtcDateTime:yyyy-MM-dd HH:mm:ss}",
                        entry.By.Name,
                        entry.Action,
                        Cell.Whole(entry.Times ?? 1),
                        entry.RunId ?? "",
                        entry.Detail ?? "",
                    ]
            )
        );

    /// <summary>Every entry that passes the filters, whatever the query's limit and offset.</summary>
    public static async Task<byte[]> Export(IRuns runs, AuditQuery query, CancellationToken cancel)
    {
        List<AuditEntry> entries = [];
        IReadOnlyList<AuditEntry> page;
        do
        {
            page = await runs.Audit(query with { Limit = InPage, Offset = entries.Count }, cancel);
            entries.AddRange(page);
        } while (page.Count == InPage);

        // A new entry pushes an older one on to the next page too.
        return TidyCsv.Write(Of(entries.DistinctBy(entry => entry.Id)));
    }
}
