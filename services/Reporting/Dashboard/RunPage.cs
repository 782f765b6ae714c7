using Longevity.Contracts;
using Longevity.Reporting.Runs;
using Longevity.Reports.Files;
using Longevity.Reports.Report;
using Longevity.Reports.Web;
using Longevity.Storage;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Reporting.Dashboard;

/// <summary>One run: its progress, why it stopped, or its report.</summary>
internal static class RunPage
{
    public static string Address(Run run) => $"/runs/{run.Id}";

    public static Html Status(Run run)
    {
        var word = RunJson.Word(run.Status);
        var total = run.Progress.Sum(stage => stage.Total);
        return Html.Of(
            $"<span class=\"status "
                + $"{word}\">{word}{(run.Status == RunStatus.Running && total > 0 ? $", {100 * run.Progress.Sum(stage => stage.Done) / total}%" : "")}</span>"
        );
    }

    public static Page Completed(Run run, StudyResults results, Caller caller)
    {
        var files = $"/api/runs/{run.Id}/results";
        var members = results
            .Valuations.Where(pair =>
                pair.Value.MemberResults is not null && caller.Manages(run) && run.FilesExpiredAt is null
            )
            .Select(pair => MemberValues(files, pair.Key, pair.Value));
        return new(
            run.Name,
            Html.Of(
                $"""
                <div class="actions tools">
                <a class="button" href="{files}/{ResultFiles.Workbook}">Excel workbook</a>
                <a class="button" href="{files}/{ResultFiles.Report}">Report as one file</a>
                {members}<a class="button" href="{files}">All results</a>{StudyAndDelete(run, caller)}
                </div>
                {Expiry(run)}{ReportPage.Body(results)}
                """
            )
        )
        {
            HasCharts = true,
        };
    }

    public static Page Unfinished(Run run, Html problems, Caller caller)
    {
        var action = run switch
        {
            _ when !caller.Manages(run) => Html.None,
            { Status: RunStatus.Running } => Page.Button($"{Address(run)}/cancel", "Cancel"),
            { Status: RunStatus.Cancelled } or { Failure.Kind: FailureKind.Fault } when run.FilesExpiredAt is null =>
                Page.Button($"{Address(run)}/resume", "Resume", isMain: true),
            _ => Html.Of($"<a class=\"button main\" href=\"/start\">New study</a>"),
        };
        return new(
            run.Name,
            Html.Of(
                $"""
                <p class="kicker">Run {run.Id}</p><h1>{run.Name}</h1>
                <div id="progress" {(run.Status == RunStatus.Running ? "data-live" : "")}>
                <p>{Status(run)} {Advice(run)}</p>
                {(
                    run.Failure is null
                        ? Html.Of($"<div class=\"stages\">{run.Progress.Select(Stage)}</div>")
                        : problems
                )}
                </div>
                <p class="note" id="time-left" role="status"></p>
                {Expiry(run)}<div class="actions">{action}{StudyAndDelete(run, caller)}</div>
                """
            )
        );
    }

    public static Page ConfirmDeletion(Run run) =>
        new(
            "Delete a run",
            Html.Of(
                $"""
                <h1>Delete {run.Name}?</h1>
                <p class="lead">This removes run {run.Id} with its files, members and results. It cannot be undone.</p>
                <div class="actions"><a class="button" href="{Address(run)}">Keep it</a>{Page.Button(
                    $"{Address(run)}/delete",
                    "Delete for good",
                    isMain: true
                )}</div>
                """
            )
        );

    private static Html MemberValues(string files, string name, ValuationResult valuation)
    {
        var address = string.Join('/', (valuation.MemberResults ?? "").Split('/').Select(Uri.EscapeDataString));
        return Html.Of($"<a class=\"button\" href=\"{files}/{address}\">Each member of {name}</a>");
    }

    private static Html StudyAndDelete(Run run, Caller caller)
    {
        var delete = caller.Manages(run)
            ? Html.Of($"<a class=\"button\" href=\"{Address(run)}/delete\">Delete</a>")
            : Html.None;
        return Html.Of($"<a class=\"button\" href=\"{Address(run)}/study\">Study file</a>{delete}");
    }

    private static Html Expiry(Run run) =>
        run.FilesExpiredAt is { } at
            ? Html.Of(
                $"<p class=\"note\">Its data files and members' values expired on {at.UtcDateTime:d MMM yyyy}.</p>"
            )
            : Html.None;

    private static string Advice(Run run) =>
        run switch
        {
            { Failure.Kind: FailureKind.BadInput } =>
                "The study or its files have problems. Mend those below, and start it again.",
            { Failure.Kind: FailureKind.Calculation } =>
                "A calculation has no answer. Change the study as said below, and start it again.",
            { Failure.Kind: FailureKind.Fault } => "The fault is in the program or the machine. "
                + "Resume the run; if it fails again, the server's log has the details.",
            { FilesExpiredAt: not null } => "It can no longer be resumed.",
            { Status: RunStatus.Cancelled } => "The finished steps are kept, and resuming carries on from them.",
            { Status: RunStatus.Receiving } => "Its files are still arriving. If this lasts, start the study again.",
            _ => "The report appears here when it is done. You can leave this page.",
        };

    private static Html Stage(StageProgress stage) =>
        Html.Of(
            $"""
            <label for="stage-{stage.Stage}">{char.ToUpperInvariant(stage.Stage[0])}{stage.Stage[
                1..
            ]}</label><progress id="stage-{stage.Stage}" value="{stage.Done}" max="{stage.Total}"></progress>
            <span>{stage.Done:N0} of {stage.Total:N0} {(stage.Stage == StepCommand.Simulate ? "batch" : "step")}{(
                stage.Total == 1 ? ""
                : stage.Stage == StepCommand.Simulate ? "es"
                : "s"
            )}</span>
            """
        );
}
