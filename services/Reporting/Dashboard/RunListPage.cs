using Longevity.Reporting.Runs;
using Longevity.Reports.Web;
using Longevity.Storage;

namespace Longevity.Reporting.Dashboard;

internal static class RunListPage
{
    public static Page Of(IReadOnlyList<Run> runs) =>
        new(
            "Runs",
            Html.Of(
                $"""
                <div class="heading"><h1>Runs</h1><div class="actions">{Page.Button(
                    "/start/sample",
                    "Run the sample",
                    isMain: runs.Count == 0
                )}<a class="button {(runs.Count == 0 ? "" : "main")}" href="/start">New study</a></div></div>
                {(runs.Count == 0 ? NoRuns : Table(runs))}
                """
            )
        );

    private static Html NoRuns =>
        Html.Of(
            $"<p class=\"lead\">Nothing has been run yet. The sample values a synthetic fund of 10,000 people "
                + $"on real Danish mortality, and takes a few seconds.</p>"
        );

    private static Html Table(IReadOnlyList<Run> runs) =>
        Html.Of(
            $"""
            <form action="/compare">
            <div class="table" role="region" aria-label="Runs" tabindex="0"><table class="runs">
            <thead><tr><th scope="col">Compare</th><th scope="col">Study</th><th scope="col">Status</th>
            <th scope="col">Submitted (UTC)</th><th scope="col">Headline figures</th></tr></thead>
            <tbody>{runs.Select(Row)}</tbody>
            </table></div>
            <button>Compare the two ticked runs</button>
            </form>
            """
        );

    private static Html Row(Run run) =>
        Html.Of(
            $"""
            <tr>
            <td>{(
                run.Status == RunStatus.Completed
                    ? Html.Of(
                        $"<input type=\"checkbox\" name=\"run\" value=\"{run.Id}\" aria-label=\"Compare {run.Name}, run {run.Id}\">"
                    )
                    : Html.None
            )}</td>
            <td><a href="{RunPage.Address(run)}">{run.Name}</a></td>
            <td id="status-{run.Id}" {(run.Status == RunStatus.Running ? "data-live" : "")}>{RunPage.Status(run)}</td>
            <td class="when">{run.SubmittedAt.UtcDateTime:d MMM yyyy, HH:mm}</td>
            <td>{Headlines.Describe(run)}</td>
            </tr>
            """
        );
}
