using System.CommandLine;
using Longevity.Reporting.Runs;
using Longevity.Storage;
using Longevity.Studies.Exhibits;

namespace Longevity.Cli.Commands;

internal sealed class RunsCommand(Terminal terminal)
{
    private readonly Where where = new(terminal);
    private readonly Argument<string> id = new("ID") { Description = "The run's id, from 'longevity runs list'." };

    public static Command Create(Terminal terminal)
    {
        var runs = new RunsCommand(terminal);
        return new("runs", "Work with stored runs, here or on a server.")
        {
            runs.List(),
            runs.Show(),
            runs.Cancel(),
            runs.Resume(),
            runs.Delete(),
        };
    }

    private static FigureTable Table(string title, IEnumerable<Run> runs) =>
        FigureTable.Of(
            title,
            ["Id", "Submitted", "Status", "Steps", "Study", "Result"],
            runs.Select(run =>
                (Cell[])
                    [
                        run.Id,
                        $"{run.SubmittedAt.ToLocalTime():yyyy-MM-dd HH:mm}",
                        RunJson.Word(run.Status),
                        $"{run.Progress.Sum(stage => stage.Done)}/{run.Progress.Sum(stage => stage.Total)}",
                        run.Name,
                        Headlines.Describe(run),
                    ]
            )
        );

    private Command List()
    {
        var limit = new Option<int>("--limit")
        {
            Description = "How many to list.",
            DefaultValueFactory = _ => 50,
            HelpName = "N",
        };
        return Define(new("list", "List runs, newest first.") { limit }, async (parsed, runs, _, cancel) =>
        {
            var found = await runs.List(Math.Max(parsed.GetValue(limit), 1), cancel);
            terminal.Show(Table("Runs", found));
            return found.Count == 0 ? Say("There are no stored runs.") : ExitCode.Done;
        });
    }

    private Command Show()
    {
        var output = Options.Out("Also write the results to this folder.");
        return Define(
            new("show", "Show a run's state, and its figures or why it failed.") { id, output },
            async (parsed, runs, follower, cancel) =>
            {
                var run = await runs.Get(parsed.GetRequiredValue(id), cancel);
                var folder = parsed.GetValue(output) is { } path ? new ResultFolder(path, []) : null;
                terminal.Show(Table("Run", [run]));
                terminal.Out.WriteLine();
                var code = await follower.Conclude(run, folder);
                return folder is null ? ExitCode.Done : code;
            }
        );
    }

    private Command Cancel() =>
        Define(new("cancel", "Stop a run. Its finished steps are kept.") { id }, async (parsed, runs, _, cancel) =>
            Say($"Run {(await runs.Cancel(parsed.GetRequiredValue(id), cancel)).Id} is cancelled.")
        );

    private Command Resume()
    {
        var output = Options.Out("The folder for the results. Default: results.");
        return Define(
            new("resume", "Carry on with a cancelled, failed or interrupted run, and write its results.")
            {
                id,
                output,
                where.Workers,
            },
            async (parsed, runs, follower, cancel) =>
            {
                var folder = new ResultFolder(parsed.GetValue(output) ?? "results", []);
                return await follower.Follow(await runs.Resume(parsed.GetRequiredValue(id), cancel), folder, cancel);
            }
        );
    }

    private Command Delete() =>
        Define(
            new("delete", "Remove a run with its files, members and results.") { id },
            async (parsed, runs, _, cancel) =>
            {
                await runs.Delete(parsed.GetRequiredValue(id), cancel);
                return Say($"Run {parsed.GetValue(id)} is deleted.");
            }
        );

    private Command Define(Command command, Func<ParseResult, IRuns, RunFollower, CancellationToken, Task<int>> work)
    {
        command.Add(where.Server);
        command.SetAction(
            (parsed, cancel) => where.Use(parsed, (runs, follower) => work(parsed, runs, follower, cancel), cancel)
        );
        return command;
    }

    private int Say(string line)
    {
        terminal.Out.WriteLine(line);
        return ExitCode.Done;
    }
}
