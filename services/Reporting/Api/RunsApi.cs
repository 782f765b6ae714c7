using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using Longevity.Formats;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Storage;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Exports;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Longevity.Reporting.Api;

/// <summary>The HTTP API. docs/reference/server.md describes it.</summary>
internal static class RunsApi
{
    public static void Register(IServiceCollection services) =>
        services
            .AddOpenApi()
            .AddExceptionHandler<ApiProblems>()
            .ConfigureHttpJsonOptions(json =>
            {
                json.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
                json.SerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
                json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
            });

    public static void Map(IEndpointRouteBuilder app)
    {
        app.MapOpenApi();
        var all = app.MapGroup("/api/runs")
            .WithTags("Runs")
            .ProducesProblem(401)
            .ProducesProblem(403)
            .ProducesProblem(503);
        all.MapPost("/", Submit)
            .WithSummary("Submit a study with its files.")
            .RequireRateLimiting(Multipart.Turns)
            .Accepts<SubmissionForm>("multipart/form-data")
            .Produces<Run>(202)
            .ProducesProblem(400)
            .ProducesProblem(409)
            .ProducesProblem(413);
        all.MapGet("/", ([AsParameters] RunQueries wanted, IRuns runs, CancellationToken cancel) =>
                runs.List(wanted.ToQuery(), cancel)
            )
            .WithSummary("List runs, newest first.");

        app.MapGet(
                "/api/compare",
                (string earlier, string later, string? missing, string? paid, IRuns runs, CancellationToken cancel) =>
                    runs.Compare(
                        earlier,
                        later,
                        ChangeOptions.Parse(missing, paid, message => new BadHttpRequestException(message)),
                        cancel
                    )
            )
            .WithTags("Runs")
            .WithSummary("What moved each best estimate from one run to another.")
            .RequireRateLimiting(Multipart.Turns)
            .ProducesProblem(404)
            .ProducesProblem(409);

        app.MapGet("/api/compare/members", PeopleToCheck)
            .WithTags("Runs")
            .WithSummary("The people whom the analysis of change between two runs concerns.")
            .RequireRateLimiting(Multipart.Turns)
            .Produces(200, contentType: "text/csv")
            .Produces(204)
            .ProducesProblem(403)
            .ProducesProblem(404)
            .ProducesProblem(409);

        var admin = app.MapGroup("/api")
            .WithTags("Administration")
            .ProducesProblem(401)
            .ProducesProblem(403)
            .ProducesProblem(503);
        admin
            .MapPost("/prune", Prune)
            .WithSummary("Delete the runs that ended some days ago, or only their files.")
            .ProducesProblem(400);
        admin
            .MapGet("/audit", Audit)
            .WithSummary("The audit log, newest first.")
            .Produces<IReadOnlyList<AuditEntry>>()
            .ProducesProblem(400);

        var one = all.MapGroup("/{id}").ProducesProblem(404);
        one.MapGet("/", (string id, IRuns runs, CancellationToken cancel) => runs.Get(id, cancel))
            .WithSummary("A run's status and progress.")
            .Produces<Run>();
        one.MapPost("/cancel", (string id, IRuns runs, CancellationToken cancel) => runs.Cancel(id, cancel))
            .WithSummary("Stop a run.")
            .Produces<Run>()
            .ProducesProblem(409);
        one.MapPost("/resume", (string id, IRuns runs, CancellationToken cancel) => runs.Resume(id, cancel))
            .WithSummary("Carry on from the stored steps.")
            .Produces<Run>()
            .ProducesProblem(409);
        one.MapDelete("/", Delete).WithSummary("Remove a run with its files, members and results.").Produces(204);
        one.MapGet("/results", Archive)
            .WithSummary("All result files but the exports of paths, zipped.")
            .Produces<Stream>(200, "application/zip")
            .ProducesProblem(409);
        one.MapGet("/results/{**name}", Download)
            .WithSummary("One result file, such as results.json.")
            .Produces<Stream>(200, "application/octet-stream")
            .ProducesProblem(409);
    }

    private static async Task<IResult> PeopleToCheck(
        string earlier,
        string later,
        string? valuation,
        IRuns runs,
        CancellationToken cancel
    ) =>
        await runs.PeopleToCheck(earlier, later, valuation, cancel) is { } file
            ? Results.File(file, "text/csv", "people-to-check.csv")
            : Results.NoContent();

    private static async Task<IResult> Submit(
        HttpRequest request,
        [FromHeader(Name = "Idempotency-Key")] string? key,
        CallerRuns runs,
        CancellationToken cancel
    )
    {
        var run = await runs.Submit(
            new Submission(Multipart.Read(request, cancel)),
            string.IsNullOrEmpty(key) ? null : key,
            cancel
        );
        return Results.Accepted($"{request.PathBase}/api/runs/{run.Id}", run);
    }

    private static Task<IReadOnlyList<Run>> Prune(
        IRuns runs,
        CancellationToken cancel,
        [FromQuery(Name = "older_than_days")] string olderThan,
        [FromQuery(Name = "files_only")] bool filesOnly = false,
        [FromQuery(Name = "dry_run")] bool dryRun = false
    ) =>
        double.TryParse(olderThan, NumberStyles.Float, CultureInfo.InvariantCulture, out var days)
        && days is >= 0 and <= Pruning.MostDays
            ? runs.Prune(new(days, filesOnly, dryRun), cancel)
            : throw new BadHttpRequestException(
                $"'older_than_days' must be from 0 to {Pruning.MostDays}, such as 7 or 0.5."
            );

    private static async Task<IResult> Audit(
        IRuns runs,
        CancellationToken cancel,
        string? run,
        string? by,
        string? action,
        string? since,
        string? until,
        string format = "json",
        int offset = 0,
        int limit = 100
    )
    {
        var query = new AuditFilters(run, by, action, since, until).ToQuery(
            Math.Clamp(limit, 1, RunQueries.MostListed),
            Math.Max(offset, 0),
            message => new BadHttpRequestException(message)
        );
        return format switch
        {
            "json" => Results.Ok(await runs.Audit(query, cancel)),
            "csv" => Results.File(await AuditTable.Export(runs, query, cancel), "text/csv", "audit.csv"),
            _ => throw new BadHttpRequestException("'format' must be json or csv."),
        };
    }

    private static async Task<IResult> Delete(string id, IRuns runs, CancellationToken cancel)
    {
        await runs.Delete(id, cancel);
        return Results.NoContent();
    }

    private static async Task<IResult> Archive(string id, IRuns runs, HttpContext context, CancellationToken cancel)
    {
        var files = await runs.Results(id, cancel);

        // The writer of archives has some synchronous calls.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        return Results.Stream(Zip, "application/zip", $"longevity-{id}.zip");

        async Task Zip(Stream body)
        {
            await using var archive = await ZipArchive.CreateAsync(
                body,
                ZipArchiveMode.Create,
                leaveOpen: true,
                entryNameEncoding: null,
                cancel
            );
            foreach (var (name, content) in files)
            {
                await using var entry = await archive.CreateEntry(name, CompressionLevel.Fastest).OpenAsync(cancel);
                await entry.WriteAsync(content, cancel);
            }
        }
    }

    private static async Task<IResult> Download(
        string id,
        string name,
        CallerRuns runs,
        HttpContext context,
        CancellationToken cancel
    )
    {
        var type = Path.GetExtension(name) switch
        {
            ".json" => "application/json",
            ".csv" => "text/csv",
            _ => "application/octet-stream",
        };
        if (
            name.StartsWith($"{ExportResult.Folder}/", StringComparison.Ordinal)
            && await runs.Export(id, name, cancel) is { } write
        )
        {
            // The writer of Parquet has some synchronous calls.
            context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
            return Results.Stream(write, type, Path.GetFileName(name));
        }

        // As a stream it goes out in pieces, where an array would be copied whole into the response.
        return await runs.Result(id, name, cancel) is { } content
            ? Results.Stream(new MemoryStream(content, writable: false), type, Path.GetFileName(name))
            : Results.Problem(
                $"The run has no result file {Wording.Quote(name)}.",
                statusCode: StatusCodes.Status404NotFound
            );
    }

    /// <summary>The form of a submission, for the OpenAPI document.</summary>
    private sealed record SubmissionForm(IFormFile Study, IFormFileCollection Files);
}
