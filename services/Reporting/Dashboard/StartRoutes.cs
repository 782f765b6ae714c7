using System.Text;
using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Reports.Web;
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
        site.MapGet("/start", async (CallerRuns runs) =>
        {
            await runs.RequireAnalyst();
            return Form("New study", (nameof(StartPage.Study), Draft.Blank));
        });
        site.MapGet("/runs/{id}/change", async (string id, CallerRuns runs, CancellationToken cancel) =>
        {
            await runs.Managed(id, "change", cancel);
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
            return Form("Change and run again", (nameof(StartPage.Study), text), (nameof(StartPage.EarlierRun), id));
        });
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

    private static Page Form(string title, params (string, object)[] parameters) =>
        new(title, Markup.Of<StartPage>(parameters)) { Scripts = ["builder.js"] };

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

    // Makes at most one change to the study that is sent, and shows a step of it. The server keeps nothing.
    private static async Task<FormAnswer> Revise(HttpRequest request, CallerRuns runs, CancellationToken cancel)
    {
        await runs.RequireAnalyst();
        var form = await Upload.Read(request, cancel);
        var study = Field("study").ReplaceLineEndings("\n");
        var step = Enum.TryParse<StepName>(Field("step"), out var named) && Enum.IsDefined(named) ? named : default;
        var stored = Field("from") is { Length: > 0 } id ? (await runs.Reopen(id, cancel)).Files : [];
        var unreadable = new Problems();
        if (unreadable.Try(() => StudyText.Parse(Draft.AsFile(study))) is not { } text)
        {
            var problems = ProblemLists.Of(unreadable.ToList(), [Draft.AsFile(study)]);
            var mend = new Panel("Mend the study file to go on", []) { Problems = problems };
            return await Showing(study, new([mend], problems, CanRun: false), isChecking: true);
        }

        var draft = new Draft(text, [.. form.Files.DistinctBy(file => file.Name)], stored);
        if (Field("control") is { Length: > 0 } control)
        {
            Steps.Change(draft, step, control, Field("value").Trim());
            study = text.ToString();
        }
        var view = Steps.Show(draft, study, step);
        return Field("action") == "run" && view.CanRun
            ? Opening(await runs.Submit(draft.Bundle(study), null, cancel), request)
            : await Showing(study, view, isChecking: Field("action") == "check");

        string Field(string name) => Encoding.UTF8.GetString(form.Named(name).FirstOrDefault()?.Content ?? []);
    }

    private static async Task<FormAnswer> Showing(string study, StepView view, bool isChecking) =>
        new()
        {
            Study = study,
            Panels = await Markup.Of<PanelList>((nameof(PanelList.Panels), view.Panels)).Render(),
            StudyProblems = await Markup
                .Of<StudyProblems>(
                    (nameof(StudyProblems.Files), view.StudyProblems),
                    (nameof(StudyProblems.IsOpen), isChecking)
                )
                .Render(),
        };
}
