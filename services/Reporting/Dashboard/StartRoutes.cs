using System.Text;
using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Reporting.Drafts;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Storage;
using Longevity.Studies.Yaml;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Longevity.Reporting.Dashboard;

/// <summary>The ways to start a run: in steps, from an earlier run, from a study file, or with the sample.</summary>
internal static class StartRoutes
{
    public static void Map(IEndpointRouteBuilder site)
    {
        site.MapGet("/start", async (CallerDrafts drafts, CancellationToken cancel) =>
            DraftRoutes.Form("New study", await drafts.Create(Draft.Blank, from: null, cancel))
        );
        site.MapGet(
            "/runs/{id}/change",
            async (string id, CallerRuns runs, CallerDrafts drafts, CancellationToken cancel) =>
            {
                await runs.AllowReuse(id, "change", cancel);
                var file = await runs.StudyFile(id, cancel);
                if (YamlTree.Parse(file) is Mapping keys && keys.Entries.ContainsKey(Includes.Key))
                {
                    throw new RunConflictException(
                        "This study includes other files, whose entries the steps cannot show. "
                            + "Change its files, and upload them again."
                    );
                }
                using var study = file.OpenText();
                var text = await study.ReadToEndAsync(cancel);
                return DraftRoutes.Form(
                    "Change and run again",
                    await drafts.Create(text.ReplaceLineEndings("\n"), id, cancel)
                );
            }
        );
        site.MapPost("/start/sample", async (string? key, IRuns runs, CancellationToken cancel) =>
            Page.Redirect(RunView.AddressOf(await runs.Submit(SampleStudy.Bundle(), Once.Key(key), cancel)))
        );
        site.MapPost("/start/draft", Revise).RequireRateLimiting(Multipart.Turns);
        site.MapPost("/start/upload", RunUploaded).RequireRateLimiting(Multipart.Turns);
        site.MapPost("/start/{action:regex(^(inspect|study|run)$)}", FlatForm.Answer)
            .RequireRateLimiting(Multipart.Turns);
    }

    public static FormAnswer Opening(Run run, HttpRequest request) =>
        new() { Location = request.PathBase + RunView.AddressOf(run) };

    private static async Task<FormAnswer> RunUploaded(
        string? key,
        HttpRequest request,
        CallerRuns runs,
        CancellationToken cancel
    )
    {
        var submission = new Submission(Multipart.Read(request, cancel));
        try
        {
            return Opening(await runs.Submit(submission, Once.Key(key), cancel), request);
        }
        catch (InvalidInputException invalid)
        {
            return await FormAnswer.Refusing(invalid.Problems, submission.Study is { } study ? [study] : []);
        }
    }

    // The steps of version 0.2, where each request brings the study and its files. No page uses it, but it is released.
    private static async Task<FormAnswer> Revise(HttpRequest request, CallerRuns runs, CancellationToken cancel)
    {
        await runs.RequireAnalyst();
        var form = await Upload.Read(request, cancel);
        var study = Field("study").ReplaceLineEndings("\n");
        var step = Enum.TryParse<StepName>(Field("step"), out var named) && Enum.IsDefined(named) ? named : default;
        var stored = Field("from") is { Length: > 0 } id ? (await runs.Reopen(id, cancel)).Files : [];
        if (new Problems().Try(() => StudyText.Parse(Draft.AsFile(study))) is not { } text)
            return await FormAnswer.Showing(study, Steps.OfUnreadable(study));

        var draft = new Draft(text, [.. form.Files.DistinctBy(file => file.Name)], stored);
        if (Field("control") is { Length: > 0 } control)
        {
            Steps.Find(draft, step, control)?.Apply(Field("value").Trim());
            study = text.ToString();
        }
        var view = Steps.Show(draft, study, step);
        return Field("action") == "run" && view.CanRun
            ? Opening(await runs.Submit(draft.Bundle(study), null, cancel), request)
            : await FormAnswer.Showing(study, view);

        string Field(string name) => Encoding.UTF8.GetString(form.Named(name).FirstOrDefault()?.Content ?? []);
    }
}
