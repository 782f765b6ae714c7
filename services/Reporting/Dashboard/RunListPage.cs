using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Reports.Web;
using Longevity.Storage;

namespace Longevity.Reporting.Dashboard;

internal static class RunListPage
{
    public const int PageSize = 50;

    /// <param name="runs">With one more than a page if there are older ones.</param>
    public static Page Of(IReadOnlyList<Run> runs, RunQuery query, Caller caller)
    {
        var isEmpty = runs.Count == 0 && query == new RunQuery(query.Limit);
        var sample = Page.Button("/start/sample", "Run the sample", isMain: isEmpty);
        var actions = caller.CanSubmit
            ? Html.Of($"{sample}<a class=\"button {(isEmpty ? "" : "main")}\" href=\"/start\">New study</a>")
            : Html.None;
        var list = isEmpty ? NoRuns : Html.Of($"{Filters(query)}{Table(runs, query)}");
        return new(
            "Runs",
            Html.Of($"<div class=\"heading\"><h1>Runs</h1><div class=\"actions\">{actions}</div></div>{list}")
        );
    }

    private static Html NoRuns =>
        Html.Of(
            $"<p class=\"lead\">Nothing has been run yet. The sample values a synthetic fund of 10,000 people "
                + $"on real Danish mortality, and takes a few seconds.</p>"
        );

    private static Html Filters(RunQuery query)
    {
        RunStatus[] statuses = [RunStatus.Running, RunStatus.Completed, RunStatus.Failed, RunStatus.Cancelled];
        var options = statuses.Select(status =>
            Html.Of($"<option {(status == query.Status ? "selected" : "")}>{RunJson.Word(status)}</option>")
        );
        return Html.Of(
            $"""
            <form class="fields filters" action="/" role="search">
            <label>Study's name<input name="name" value="{query.Name}"></label>
            <label>Owner<input name="owner" value="{query.Owner}"></label>
            <label>Status<select name="status"><option value="">any</option>{options}</select></label>
            <button>Filter</button>
            </form>
            """
        );
    }

    private static Html Table(IReadOnlyList<Run> runs, RunQuery query)
    {
        if (runs.Count == 0)
            return Html.Of($"<p class=\"lead\">No run matches.</p>");
        var newer = query.Offset > 0 ? Link(query, Math.Max(query.Offset - PageSize, 0), "Newer") : Html.None;
        var older = runs.Count > PageSize ? Link(query, query.Offset + PageSize, "Older") : Html.None;
        return Html.Of(
            $"""
            <form action="/compare">
            <div class="table" role="region" aria-label="Runs" tabindex="0"><table class="runs">
            <thead><tr><th scope="col">Compare</th><th scope="col">Study</th><th scope="col">Status</th>
            <th scope="col">Submitted (UTC)</th><th scope="col">Headline figures</th></tr></thead>
            <tbody>{runs.Take(PageSize).Select(Row)}</tbody>
            </table></div>
            <div class="actions"><button>Compare the two ticked runs</button>{newer}{older}</div>
            </form>
            """
        );
    }

    private static Html Link(RunQuery query, int offset, string label) =>
        Html.Of($"<a class=\"button\" href=\"/{RunQueries.Write(query with { Offset = offset })}\">{label}</a>");

    private static Html Row(Run run)
    {
        var box =
            run.Status == RunStatus.Completed
                ? Html.Of(
                    $"<input type=\"checkbox\" name=\"run\" value=\"{run.Id}\" aria-label=\"Compare {run.Name}, "
                        + $"run {run.Id}\">"
                )
                : Html.None;
        var owner = run.Owner is { } by ? Html.Of($"<br>by {by.Name}") : Html.None;
        return Html.Of(
            $"""
            <tr>
            <td>{box}</td>
            <td><a href="{RunPage.Address(run)}">{run.Name}</a></td>
            <td id="status-{run.Id}" {(run.Status == RunStatus.Running ? "data-live" : "")}>{RunPage.Status(run)}</td>
            <td class="when">{run.SubmittedAt.UtcDateTime:d MMM yyyy, HH:mm}{owner}</td>
            <td>{Headlines.Describe(run)}</td>
            </tr>
            """
        );
    }
}
