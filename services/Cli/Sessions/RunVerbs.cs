using System.Text.Json.Nodes;
using Longevity.Actuarial;
using Longevity.Contracts;
using Longevity.Engine.Planning;
using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Library.Runs;
using Longevity.Reports.Files;
using Longevity.Storage;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Cli.Sessions;

/// <summary>The calls that run a whole study, and those that ask more of a run that is held.</summary>
internal static class RunVerbs
{
    private static readonly TimeSpan BetweenPolls = TimeSpan.FromMilliseconds(200);

    public static async Task<JsonObject> Run(Call call)
    {
        var request = call.Request;
        var start = request.Path is { } path ? Draft.Read(Path.GetFullPath(path, request.Folder)) : new(request.Folder);
        var draft = call.Compose(start, call.Keys());
        var run = request.Server is { } server
            ? await OnServer(draft, server, call)
            : FinishedRun.Of(draft, call.Replies, call.Cancel);
        call.Holdings.Keep(request.Id, new HeldRun(draft, Entry: null, run));
        return Descriptions.Of(run, entry: null, call);
    }

    /// <summary>Further quantiles of a measure or a fund, from the paths that it already has.</summary>
    public static JsonObject Quantiles(Call call)
    {
        var held = call.Holdings.Get<HeldRun>(call.Request.Of);
        var (levels, basis) = Arguments.Read(call.Keys(), section =>
            (
                section.Required("level", Level.Kind.List(), "The level."),
                section.Required("basis", Scalars.Text, "The basis.")
            )
        );
        var field = new Valued(held.Entry?.Section ?? "", held.Entry?.Name ?? "", basis).Distribution;
        var known = Distribution(JsonNode.Parse(held.Run.Json));
        var study = held.Run.InMemory.Study;
        if (known is null || study.Simulation is not { } simulation)
            throw new UsageException("This has no simulated paths. Value it again with 'paths'.");

        // A basis with no distribution has its central value at every level.
        if ((int?)known["paths"] == 0)
            return new() { ["values"] = new JsonArray([.. levels.Select(_ => known["mean"]?.DeepClone())]) };

        var step = Plan.Of(study, held.Run.InMemory).OfType<SummarisePaths>().Single(one => one.Basis == basis);
        var asked = study with { Simulation = simulation with { Quantiles = levels, Precision = null } };
        var findings = Steps.Do(step, held.Run.InMemory.ContinuedAs(asked, call.Cancel).Inputs, _ => { }).Findings;
        var simulated = Distribution(JsonNode.Parse(findings.ToJson()));
        call.Words.OwnPaths.Add("simulation");
        call.Words.Told.AddRange(held.Run.Figures.Diagnostics ?? []);
        return new()
        {
            ["values"] = new JsonArray([.. levels.Select(level => simulated?["quantiles"]?[level.Text]?.DeepClone())]),
            ["warnings"] = call.Words.Warnings(findings.Diagnostics),
        };

        JsonNode? Distribution(JsonNode? results) => field.Path.Aggregate(results, (node, key) => node?[key]);
    }

    /// <summary>A tidy table; or, with no name, the names of all.</summary>
    public static JsonObject Table(Call call)
    {
        var tables = call.Holdings.Get<HeldRun>(call.Request.Of).Run.Tables;
        return call.Request.Name is { } name
            ? new() { ["columns"] = new JsonArray([.. tables.Get(name).Select(AsJson)]) }
            : new() { ["names"] = Descriptions.Texts(tables.Names) };
    }

    public static async Task<JsonObject> Write(Call call)
    {
        var path = call.Request.Path ?? "";
        var folder = string.IsNullOrWhiteSpace(path) ? path : Path.GetFullPath(path, call.Request.Folder);
        await call.Holdings.Get<HeldRun>(call.Request.Of).Run.Write(folder, call.Cancel);
        return new() { ["report"] = Path.Combine(folder, ResultFiles.Report) };
    }

    private static JsonObject AsJson(TableColumn column) =>
        column is NumberColumn numbers
            ? new()
            {
                ["name"] = column.Name,
                ["numbers"] = new JsonArray([.. numbers.Values.Select(one => (JsonNode?)one)]),
                ["are_labels"] = numbers.AreLabels,
            }
            : new() { ["name"] = column.Name, ["texts"] = Descriptions.Texts(((TextColumn)column).Values) };

    private static async Task<FinishedRun> OnServer(Draft draft, string address, Call call)
    {
        using var server = ServerRuns.At(address);
        var opened = draft.Open(call.Cancel);
        var bundle = opened.Bundle;

        // A frame arrives there as a plain file, so it is checked here as a frame.
        if (bundle.Files.Any(file => file.IsDataFrame))
            StudyInputs.Read(opened.Study, bundle.Files, memos: draft.Memos).Problems.ThrowIfAny();
        var run = await Follow(server, await server.Submit(bundle, idempotencyKey: null, call.Cancel), call);
        if (run.Status != RunStatus.Completed)
            throw ErrorOf(run);
        var files = await server.Results(run.Id, call.Cancel);
        return new(ResultsJson.Read(files[ResultFiles.Json]), files, FinishedRun.PathsRead(draft, bundle), Download);

        async Task Download(string name, Studies.Exports.ExportResult export, Stream file, CancellationToken cancel)
        {
            using var again = ServerRuns.At(address);
            await again.WriteExport(run.Id, export.File, file, cancel);
        }
    }

    private static async Task<Run> Follow(ServerRuns server, Run run, Call call)
    {
        try
        {
            while (run.Status == RunStatus.Running)
            {
                call.Replies.Report((run.Progress.Sum(stage => stage.Done), run.Progress.Sum(stage => stage.Total)));
                await Task.Delay(BetweenPolls, call.Cancel);
                run = await server.Get(run.Id, call.Cancel);
            }

            return run;
        }
        catch (OperationCanceledException) when (call.Cancel.IsCancellationRequested)
        {
            await server.Cancel(run.Id, CancellationToken.None);
            throw;
        }
    }

    private static Exception ErrorOf(Run run)
    {
        var reasons = run.Failure?.Reasons ?? [];
        var text = string.Join(' ', reasons.Select(reason => reason.Message));
        return run.Failure?.Kind switch
        {
            FailureKind.BadInput => new InvalidInputException([
                .. reasons.Select(reason => new Problem(reason.File ?? Problem.Call, reason.Line, reason.Message)),
            ]),
            FailureKind.Calculation => new CalculationException(text),
            _ => new IOException($"Run {run.Id} on the server is {RunJson.Word(run.Status)}. {text}"),
        };
    }
}
