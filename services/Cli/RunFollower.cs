using System.Text.Json;
using Longevity.Formats;
using Longevity.Reporting.Runs;
using Longevity.Reports.Files;
using Longevity.Reports.Summary;
using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.Cli;

/// <summary>Follows a run to its end, then writes its results or says why it has none.</summary>
/// <param name="resumeOptions">What a command to resume the run needs after its id.</param>
internal sealed class RunFollower(IRuns runs, Terminal terminal, TimeSpan pause, string resumeOptions = "")
{
    // Shorter runs end before a bar could be read.
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(1);

    /// <summary>Those of the last run that it concluded.</summary>
    public StudyResults? Results { get; private set; }

    /// <summary>For a run's id, any fault that stops it although its stored state does not say so.</summary>
    public Func<string, Exception?> FaultOf { get; init; } = _ => null;

    public async Task<int> Follow(Run run, ResultFolder folder, CancellationToken cancel)
    {
        try
        {
            var quietUntil = DateTime.UtcNow + Quiet;
            run = await Watch(run, _ => DateTime.UtcNow < quietUntil, cancel);
            if (run.Status == RunStatus.Running)
                run = await (terminal.IsInteractive ? WatchWithBar(run, cancel) : WatchWithLines(run, cancel));
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            await runs.Cancel(run.Id, CancellationToken.None);
            terminal.Error.WriteLine(
                $"Stopped, and no results were written. To carry on: longevity runs resume {run.Id}{resumeOptions}"
            );
            return ExitCode.Other;
        }
        catch (Exception error)
            when (error is IOException or UsageException or JsonException or StoreUnavailableException)
        {
            return LostTouch(run, error);
        }
        return await Conclude(run, folder, cancel);
    }

    /// <summary>Shows a finished run's figures, and writes its files if there is a folder.</summary>
    public async Task<int> Conclude(Run run, ResultFolder? folder, CancellationToken cancel)
    {
        if (run.Failure is not null)
            return terminal.ShowFailure(run.Failure);
        if (run.Status != RunStatus.Completed)
        {
            terminal.Error.WriteLine($"Run {run.Id} is {RunJson.Word(run.Status)}.");
            return ExitCode.Other;
        }

        IReadOnlyDictionary<string, byte[]> files;
        try
        {
            files = await runs.Results(run.Id, CancellationToken.None);
        }
        catch (Exception error) when (error is IOException or UsageException)
        {
            return LostTouch(run, error);
        }
        var results = Results = ResultsJson.Read(files[ResultFiles.Json]);
        var exports = (results.Exports ?? []).Values.ToDictionary(
            export => export.File,
            export => (Func<Stream, Task>)(file => runs.WriteExport(run.Id, export.File, file, cancel))
        );
        if (folder is not null)
            await folder.Write(files, exports);
        terminal.Out.WriteLine(Wording.Printable(results.Name));
        foreach (var table in ResultTables.Headline(results))
            terminal.Show(table);
        foreach (var change in (results.Changes ?? []).Values)
            terminal.Show(new ChangeStory(change, results.Currency).Exhibits());
        if (folder is not null)
            terminal.Out.WriteLine($"\nReport: {Path.Combine(folder.Path, ResultFiles.Report)}");
        terminal.ShowAssumptions(results.AssumptionLines());
        var warnings = results.Diagnostics?.Where(one => one.Severity == Severity.Warning);
        terminal.ShowWarnings(warnings?.Select(one => one.ToString()) ?? results.Warnings);
        var withheld = results
            .MemberFiles()
            .Select(file => file.Path)
            .Where(name => folder is not null && !files.ContainsKey(name));
        var reason = run.FilesExpiredAt is null ? "only the run's owner and administrators get it" : "it has expired";
        terminal.ShowWarnings([.. withheld.Select(name => $"{name} is not written: {reason}.")]);
        return ExitCode.Done;
    }

    private int LostTouch(Run run, Exception error)
    {
        terminal.ShowProblems([
            $"{error.Message} Run {run.Id} is not lost. To follow it again: longevity runs resume "
                + $"{run.Id}{resumeOptions}",
        ]);
        return ExitCode.Other;
    }

    private async Task<Run> Watch(Run run, Func<Run, bool> goOn, CancellationToken cancel)
    {
        while (goOn(run) && run.Status == RunStatus.Running)
        {
            if (FaultOf(run.Id) is { } fault)
                throw new IOException(fault.Message, fault);
            await Task.Delay(pause, cancel);
            run = await runs.Get(run.Id, cancel);
        }

        return run;
    }

    private async Task<Run> WatchWithBar(Run run, CancellationToken cancel)
    {
        using var bar = new ProgressBar(terminal.Error);
        return await Watch(run, Draw, cancel);

        bool Draw(Run now)
        {
            bar.Draw(now.Progress);
            return true;
        }
    }

    // For a log: a line for each tenth of the steps.
    private Task<Run> WatchWithLines(Run run, CancellationToken cancel)
    {
        var shown = -1;
        return Watch(run, Print, cancel);

        bool Print(Run now)
        {
            var done = now.Progress.Sum(stage => stage.Done);
            var total = now.Progress.Sum(stage => stage.Total);
            if (done < total && done * 10 / total > shown)
            {
                shown = done * 10 / total;
                terminal.Error.WriteLine($"Run {now.Id}: {done} of {total} steps done");
            }

            return true;
        }
    }
}
