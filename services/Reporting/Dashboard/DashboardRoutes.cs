using Longevity.Formats;
using Longevity.Hosting;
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
    public static void Map(IEndpointRouteBuilder app, LongevitySettings settings)
    {
        var site = app.MapGroup("").ExcludeFromDescription().AddEndpointFilter(ShowRefusals);
        foreach (var asset in (string[])["site.css", "dashboard.css", "plotly.js", "charts.js", "dashboard.js"])
            site.MapGet($"/assets/{asset}", (HttpResponse response) => Asset(asset, response)).AllowAnonymous();
        SignIn.Map(site, settings);

        site.MapGet("/", List);
        site.MapGet("/start", async (CallerRuns runs) =>
        {
            await runs.RequireAnalyst();
            return StartPage.Of();
        });

        site.MapPost("/start/sample", async (IRuns runs, CancellationToken cancel) =>
            Page.Redirect(RunPage.Address(await runs.Submit(SampleStudy.Bundle(), null, cancel)))
        );
        site.MapPost("/start/upload", RunUploaded).RequireRateLimiting(Multipart.Turns);
        site.MapPost("/start/{action:regex(^(inspect|study|run)$)}", Start).RequireRateLimiting(Multipart.Turns);
        site.MapGet("/compare", Compare);

        var one = site.MapGroup("/runs/{id}");
        one.MapGet("/", Show);
        one.MapGet("/study", async (string id, CallerRuns runs, CancellationToken cancel) =>
            Results.File((await runs.StudyFile(id, cancel)).Content, "application/yaml", StudyForm.FileName)
        );
        one.MapPost("/cancel", async (string id, IRuns runs, CancellationToken cancel) =>
            Page.Redirect(RunPage.Address(await runs.Cancel(id, cancel)))
        );
        one.MapPost("/resume", async (string id, IRuns runs, CancellationToken cancel) =>
            Page.Redirect(RunPage.Address(await runs.Resume(id, cancel)))
        );
        one.MapGet("/delete", async (string id, CallerRuns runs, CancellationToken cancel) =>
            RunPage.ConfirmDeletion(await runs.Managed(id, "delete", cancel))
        );
        one.MapPost("/delete", async (string id, IRuns runs, CancellationToken cancel) =>
        {
            await runs.Delete(id, cancel);
            return Page.Redirect("/");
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

    private static async Task<Page> List([AsParameters] RunQueries wanted, CallerRuns runs, CancellationToken cancel)
    {
        var query = wanted.ToQuery() with { Limit = RunListPage.PageSize + 1 };
        return RunListPage.Of(await runs.List(query, cancel), query, runs.Caller);
    }

    private static async Task<Page> Show(string id, CallerRuns runs, CancellationToken cancel)
    {
        var run = await runs.Get(id, cancel);
        if (run.Status == RunStatus.Completed)
            return RunPage.Completed(run, await runs.Figures(id, cancel), runs.Caller);
        var problems = (run.Failure?.Reasons ?? [])
            .Select(reason => new Problem(reason.File ?? "", reason.Line, reason.Message))
            .ToList();
        return RunPage.Unfinished(run, ProblemList.Of(problems, await runs.FilesAtFault(run, cancel)), runs.Caller);
    }

    private static async Task<Page> Compare(string[] run, CallerRuns runs, CancellationToken cancel) =>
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

    // A file's problems are an ordinary answer here and below, so the status is 200.
    private static async Task<IResult> RunUploaded(HttpRequest request, CallerRuns runs, CancellationToken cancel)
    {
        var submission = new Submission(Multipart.Read(request, cancel));
        try
        {
            return Results.Json(
                new Answer
                {
                    Location = request.PathBase + RunPage.Address(await runs.Submit(submission, null, cancel)),
                }
            );
        }
        catch (InvalidInputException invalid)
        {
            return Results.Json(
                new Answer
                {
                    Problems = ProblemList.ByFile(invalid.Problems, submission.Study is { } study ? [study] : []),
                }
            );
        }
    }

    private static async Task<IResult> Start(
        string action,
        HttpRequest request,
        CallerRuns runs,
        CancellationToken cancel
    )
    {
        await runs.RequireAnalyst();
        var upload = await Upload.Read(request, cancel);
        List<InputFile> files = [.. upload.Files];
        try
        {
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
                    ? new Answer
                    {
                        Location = request.PathBase + RunPage.Address(await runs.Submit(bundle, null, cancel)),
                    }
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
