using Longevity.Formats;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Reports.Web;
using Longevity.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Longevity.Reporting.Dashboard;

/// <summary>
/// The dashboard's addresses. Pages are made on the server; dashboard.js sends uploads and refreshes progress.
/// </summary>
internal static class DashboardRoutes
{
    private const int RunsListed = 200;

    public static void Map(IEndpointRouteBuilder app)
    {
        var site = app.MapGroup("").ExcludeFromDescription().AddEndpointFilter(ShowRefusals);
        foreach (var asset in (string[])["site.css", "dashboard.css", "plotly.js", "charts.js", "dashboard.js"])
            site.MapGet($"/assets/{asset}", (HttpResponse response) => Asset(asset, response)).AllowAnonymous();
        SignIn.Map(site);

        site.MapGet("/", async (IRuns runs, CancellationToken cancel) =>
            RunListPage.Of(await runs.List(RunsListed, cancel))
        );
        site.MapGet("/start", StartPage.Of);
        site.MapPost("/start/sample", async (IRuns runs, CancellationToken cancel) =>
            Results.Redirect(RunPage.Address(await runs.Submit(SampleStudy.Bundle(), null, cancel)))
        );
        site.MapPost("/start/{action:regex(^(inspect|study|run|upload)$)}", Start);
        site.MapGet("/compare", Compare);

        var one = site.MapGroup("/runs/{id}");
        one.MapGet("/", Show);
        one.MapGet("/study", async (string id, StoredRuns runs, CancellationToken cancel) =>
            Results.File(
                (await runs.Inputs(await runs.Get(id, cancel), [], cancel))[0].Content,
                "application/yaml",
                StudyForm.FileName
            )
        );
        one.MapPost("/cancel", async (string id, IRuns runs, CancellationToken cancel) =>
            Results.Redirect(RunPage.Address(await runs.Cancel(id, cancel)))
        );
        one.MapPost("/resume", async (string id, IRuns runs, CancellationToken cancel) =>
            Results.Redirect(RunPage.Address(await runs.Resume(id, cancel)))
        );
        one.MapGet("/delete", async (string id, IRuns runs, CancellationToken cancel) =>
            RunPage.ConfirmDeletion(await runs.Get(id, cancel))
        );
        one.MapPost("/delete", async (string id, IRuns runs, CancellationToken cancel) =>
        {
            await runs.Delete(id, cancel);
            return Results.Redirect("/");
        });
    }

    private static IResult Asset(string name, HttpResponse response)
    {
        response.Headers.CacheControl = "max-age=3600";
        return Results.Text(
            Assets.Text(name, typeof(DashboardRoutes).Assembly),
            name.EndsWith(".css", StringComparison.Ordinal) ? "text/css" : "text/javascript",
            System.Text.Encoding.UTF8
        );
    }

    private static async Task<Page> Show(string id, StoredRuns runs, CancellationToken cancel)
    {
        var run = await runs.Get(id, cancel);
        if (run.Status == RunStatus.Completed)
            return RunPage.Completed(run, await runs.Figures(id, cancel));
        var problems = (run.Failure?.Reasons ?? [])
            .Select(reason => new Problem(reason.File ?? "", reason.Line, reason.Message))
            .ToList();
        return RunPage.Unfinished(
            run,
            ProblemList.Of(
                problems,
                problems.Count == 0 ? [] : await runs.Inputs(run, problems.Select(problem => problem.File), cancel)
            )
        );
    }

    private static async Task<Page> Compare(string[] run, StoredRuns runs, CancellationToken cancel) =>
        run is [var first, var second]
            ? ComparePage.Of([
                .. (
                    await Task.WhenAll(
                        new[] { first, second }.Select(async id =>
                            (Run: await runs.Get(id, cancel), Results: await runs.Figures(id, cancel))
                        )
                    )
                ).OrderBy(one => one.Run.SubmittedAt),
            ])
            : Page.Message("Choose two runs", "Tick exactly two completed runs in the list, then compare them.");

    // A file's problems are an ordinary answer here, so the status is 200.
    private static async Task<IResult> Start(string action, HttpRequest request, IRuns runs, CancellationToken cancel)
    {
        var upload = await Upload.Read(request, cancel);
        List<InputFile> files = [.. upload.Files];
        try
        {
            if (action == "upload")
            {
                return Results.Json(
                    new Answer { Location = RunPage.Address(await runs.Submit(upload.ToBundle(), null, cancel)) }
                );
            }
            var form = new StudyForm(upload);
            var found = form.Inspect();
            if (action == "inspect" || found.Problems.Count > 0)
            {
                return Results.Json(
                    new Answer
                    {
                        Understood = StartPage.Understood(found).Markup,
                        Problems = ProblemList.ByFile(found.Problems, [found.Study, .. files]),
                        Defaults = found.Defaults,
                    }
                );
            }
            var bundle = form.Bundle(found);
            return Results.Json(
                action == "run"
                    ? new Answer { Location = RunPage.Address(await runs.Submit(bundle, null, cancel)) }
                    : new Answer { Study = System.Text.Encoding.UTF8.GetString(bundle.Study.Content) }
            );
        }
        catch (InvalidInputException invalid)
        {
            return Results.Json(new Answer { Problems = ProblemList.ByFile(invalid.Problems, files) });
        }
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

    /// <summary>What dashboard.js does after a form was sent.</summary>
    private sealed record Answer
    {
        public string? Location { get; init; }

        public string? Study { get; init; }

        public string? Understood { get; init; }

        /// <summary>Markup by file name.</summary>
        public IReadOnlyDictionary<string, string>? Problems { get; init; }

        public IReadOnlyDictionary<string, string>? Defaults { get; init; }
    }
}
