using Longevity.Reporting.Runs;
using Longevity.Reports.Web;
using Longevity.Storage;
using Longevity.Studies.Exhibits;
using Microsoft.AspNetCore.Http;

namespace Longevity.Reporting.Dashboard;

/// <summary>One page of the audit log.</summary>
public sealed class AuditView
{
    private const int PageSize = 100;
    private readonly int offset;
    private readonly bool hasOlder;

    private AuditView(IReadOnlyList<AuditEntry> entries, AuditFilters filters, int offset)
    {
        this.offset = offset;
        hasOlder = entries.Count > PageSize;
        Filters = filters;
        Entries = AuditTable.Of(entries.Take(PageSize));
    }

    public FigureTable Entries { get; }

    public string Export => $"/api/audit{Query("format", "csv")}";

    internal AuditFilters Filters { get; }

    public IEnumerable<Link> OtherPages()
    {
        if (offset > 0)
            yield return new("Newer", $"/audit{Query("offset", $"{Math.Max(offset - PageSize, 0)}")}");
        if (hasOlder)
            yield return new("Older", $"/audit{Query("offset", $"{offset + PageSize}")}");
    }

    internal static async Task<Page> Show(
        [AsParameters] AuditFilters filters,
        IRuns runs,
        CancellationToken cancel,
        int offset = 0
    )
    {
        var query = filters.ToQuery(PageSize + 1, Math.Max(offset, 0), message => new BadHttpRequestException(message));
        var view = new AuditView(await runs.Audit(query, cancel), filters, query.Offset);
        return new("Audit log", Markup.Of<AuditPage>((nameof(AuditPage.Log), view)));
    }

    private QueryString Query(string name, string value)
    {
        var values = new Dictionary<string, string?>
        {
            ["run"] = Filters.Run,
            ["by"] = Filters.By,
            ["action"] = Filters.Action,
            ["since"] = Filters.Since,
            ["until"] = Filters.Until,
            [name] = value,
        };
        return QueryString.Create(values.Where(one => !string.IsNullOrEmpty(one.Value)));
    }
}
