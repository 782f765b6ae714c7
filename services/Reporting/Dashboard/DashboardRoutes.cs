using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Reporting.Builder;
using Longevity.Reporting.Drafts;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Reports.Comparing;
using Longevity.Reports.Files;
using Longevity.Reports.Report;
using Longevity.Reports.Web;
using Longevity.Storage;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Longevity.Reporting.Dashboard;

/// <summary>
/// The dashboard's addresses. Pages are made on the server; scripts send uploads and refresh progress.
/// </summary>
internal static class DashboardRoutes
{
    public static void Map(IEndpointRouteBuilder app, LongevitySettings settings)
    {
        var site = app.MapGroup("").ExcludeFromDescription().AddEndpointFilter(ShowRefusals);
        foreach (
            var asset in (string[])
                [
                    "site.css",
                    "dashboard.css",
                    "builder.css",
                    "plotly.js",
                    "charts.js",
                    "dashboard.js",
                    "builder.js",
                    "outbox.js",
                    "in-place.js",
                ]
        )
        {
            site.MapGet($"/assets/{asset}", (HttpResponse response) => Asset(asset, response)).AllowAnonymous();
        }
        SignIn.Map(site, settings);

        site.MapGet("/", List);
        site.MapGet("/audit", AuditView.Show);
        StartRoutes.Map(site);
        DraftRoutes.Map(site);
        site.MapGet("/compare", Compare).RequireRateLimiting(Multipart.Turns);

        var one = site.MapGroup("/runs/{id}");
        one.MapGet("/", Show);
        one.MapGet("/study", async (string id, CallerRuns runs, CancellationToken cancel) =>
            Results.File((await runs.StudyFile(id, cancel)).Content, "application/yaml", Draft.FileName)
        );
        one.MapPost("/cancel", async (string id, IRuns runs, CancellationToken cancel) =>
            Page.Redirect(RunView.AddressOf(await runs.Cancel(id, cancel)))
        );
        one.MapPost("/resume", async (string id, IRuns runs, CancellationToken cancel) =>
            Page.Redirect(RunView.AddressOf(await runs.Resume(id, cancel)))
        );
        one.MapGet("/delete", async (string id, CallerRuns runs, CancellationToken cancel) =>
            new Page(
                "Delete a run",
                Markup.Of<DeletePage>(
                    (nameof(DeletePage.Run), new RunView(await runs.Managed(id, "delete", cancel), runs.Caller))
                )
            )
        );
        one.MapPost("/delete", Delete);
    }

    private static async Task<IResult> Delete(string id, IRuns runs, CancellationToken cancel)
    {
        try
        {
            await runs.Delete(id, cancel);
        }
        catch (RunNotFoundException)
        {
            // The button was pressed twice.
        }
        return Page.Redirect("/");
    }

    private static IResult Asset(string name, HttpResponse response)
    {
        response.Headers.CacheControl = "max-age=3600";
        return Results.Text(
            Embedded.Text(name, typeof(DashboardRoutes).Assembly),
            name.EndsWith(".css", StringComparison.Ordinal) ? "text/css" : "text/javascript",
            System.Text.Encoding.UTF8
        );
    }

    private static async Task<Page> List(
        [AsParameters] RunQueries wanted,
        CallerRuns runs,
        CallerDrafts drafts,
        CancellationToken cancel
    )
    {
        var query = wanted.ToQuery() with { Limit = RunListView.PageSize + 1 };
        var list = new RunListView(await runs.List(query, cancel), query, runs.Caller)
        {
            Drafts = [.. (await drafts.List(cancel)).Select(DraftView.Of)],
        };
        return new("Runs", Markup.Of<RunListPage>((nameof(RunListPage.List), list)));
    }

    private static async Task<Page> Show(string id, CallerRuns runs, CancellationToken cancel)
    {
        var run = await runs.Get(id, cancel);
        var view = new RunView(run, runs.Caller);
        if (view.IsCompleted)
            return Report(view, await runs.Figures(id, cancel));
        var reasons = (run.Failure?.Reasons ?? []).Select(one => new Problem(one.File ?? "", one.Line, one.Message));
        var problems = ProblemLists.Of(reasons, await runs.FilesAtFault(run, cancel));
        return new(
            run.Name,
            Markup.Of<ProgressPage>((nameof(ProgressPage.Run), view), (nameof(ProgressPage.Problems), problems))
        );
    }

    private static Page Report(RunView run, StudyResults results)
    {
        var files = $"/api/runs/{run.Id}/results";
        var members =
            from file in results.MemberFiles()
            where run is { IsManaged: true, Expired: null }
            select new Link(file.Title, AddressOf(file.Path));
        var exports = (results.Exports ?? []).Select(export => new Link(
            $"Paths: {export.Key}",
            AddressOf(export.Value.File)
        ));
        Link[] downloads =
        [
            new("Excel workbook", $"{files}/{ResultFiles.Workbook}"),
            new("Report as one file", $"{files}/{ResultFiles.Report}"),
            .. members,
            .. exports,
            new("All results", files),
        ];
        var page = Markup.Of<ReportPage>(
            (nameof(ReportPage.Run), run),
            (nameof(ReportPage.Downloads), downloads),
            (nameof(ReportPage.Contents), ReportContents.Of(results))
        );
        return new(run.Name, page) { Scripts = ["plotly.js", "charts.js"] };

        string AddressOf(string path) => $"{files}/{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}";
    }

    private static async Task<Page> Compare(
        string[] run,
        string? missing,
        string? paid,
        CallerRuns runs,
        CancellationToken cancel
    )
    {
        if (run is not [var first, var second])
            return Page.Message("Choose two runs", "Tick exactly two completed runs in the list, then compare them.");
        var options = ChangeOptions.Parse(missing, paid, message => new BadHttpRequestException(message));
        Run[] both = [await runs.Get(first, cancel), await runs.Get(second, cancel)];
        var views = both.OrderBy(one => one.SubmittedAt).Select(one => new RunView(one, runs.Caller)).ToList();
        var compared = await Comparison.Of(runs, views[0].Id, views[1].Id, options, cancel);
        var (earlier, later) = compared.EarlierId == views[0].Id ? (views[0], views[1]) : (views[1], views[0]);
        var people =
            from bridge in compared.Bridges
            where bridge.Change?.MemberResults is not null && earlier.IsManaged && later.IsManaged
            select new Link(
                $"People to check in {bridge.Valuation}",
                $"/api/compare/members?earlier={earlier.Id}&later={later.Id}&valuation={Uri.EscapeDataString(bridge.Valuation)}"
            );
        var isAnalysed = compared.Bridges.Any(bridge => bridge.Change is not null);
        var page = Markup.Of<ComparePage>(
            (nameof(ComparePage.Earlier), earlier),
            (nameof(ComparePage.Later), later),
            (nameof(ComparePage.Form), new ChangeForm(isAnalysed, options.Missing?.Name(), paid, [.. people])),
            (nameof(ComparePage.Comparison), Together.Of(new ComparisonExhibits(compared.Runs, compared.Bridges).All()))
        );
        return new("Compare two runs", page) { Scripts = isAnalysed ? ["plotly.js", "charts.js"] : [] };
    }

    private static async ValueTask<object?> ShowRefusals(
        EndpointFilterInvocationContext context,
        EndpointFilterDelegate next
    )
    {
        try
        {
            return await next(context);
        }
        catch (Exception error)
            when (Page.IsWanted(context.HttpContext.Request)
                && ApiProblems.Explain(error, context.HttpContext) is { Status: > 0 } refusal
            )
        {
            return Page.Message(
                "That cannot be done",
                error is InvalidInputException ? error.Message : refusal.Detail
            ) with
            {
                Status = refusal.Status,
            };
        }
    }
}
