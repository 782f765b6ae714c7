using System.CommandLine;
using Longevity.Formats;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Reports.Files;
using Longevity.Storage;
using Longevity.Studies.Exhibits;

namespace Longevity.Cli.Commands;

internal sealed class RunsCommand(Terminal terminal)
{
    private readonly RunLocation location = new(terminal);
    private readonly Argument<string> id = new("ID") { Description = "The run's id, from 'longevity runs list'." };

    private readonly Option<int> limit = new("--limit")
    {
        Description = "How many to list.",
        DefaultValueFactory = _ => 50,
        HelpName = "N",
    };
    private readonly Option<int> offset = new("--offset")
    {
        Description = "How many of the newest to pass over.",
        HelpName = "N",
    };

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
            runs.Prune(),
            runs.Audit(),
        };
    }

    private static FigureTable Table(string title, IEnumerable<Run> runs) =>
        FigureTable.Of(
            title,
            ["Id", "Submitted", "Status", "Steps", "Study", "Result", "Owner", "Valued at"],
            runs.Select(run =>
                (Cell[])
                    [
                        run.Id,
                        $"{run.SubmittedAt.ToLocalTime():yyyy-MM-dd HH:mm}",
                        RunJson.Word(run.Status),
                        $"{run.Progress.Sum(stage => stage.Done)}/{run.Progress.Sum(stage => stage.Total)}",
                        run.Name,
                        Headlines.Describe(run),
                        run.Owner?.Name ?? "",
                        $"{run.ValuationDate:yyyy-MM-dd}",
                    ]
            )
        );

    private Command List()
    {
        var status = new Option<RunStatus?>("--status") { Description = "Only runs with this status." };
        var name = new Option<string>("--name")
        {
            Description = "Only studies whose name has this in it.",
            HelpName = "TEXT",
        };
        var owner = new Option<string>("--owner") { Description = "Only this owner's runs.", HelpName = "NAME" };
        return Define(
            new("list", "List runs, newest first.") { limit, offset, status, name, owner },
            async (parsed, runs, _, cancel) =>
            {
                var query = new RunQuery(
                    Limit(parsed),
                    Offset(parsed),
                    parsed.GetValue(status),
                    parsed.GetValue(name),
                    parsed.GetValue(owner)
                );
                var found = await runs.List(query, cancel);
                terminal.Show(Table("Runs", found));
                if (found.Count == query.Limit)
                    return Say($"For older ones, add --offset {query.Offset + query.Limit}.");
                return found.Count == 0
                    ? Say(query == new RunQuery(query.Limit) ? "There are no stored runs." : "No run matches.")
                    : ExitCode.Done;
            }
        );
    }

    private Command Prune()
    {
        var days = new Option<double>("--older-than")
        {
            Description = "Takes the runs that ended at least this many days ago.",
            HelpName = "DAYS",
            Required = true,
        };
        var filesOnly = new Option<bool>("--files-only")
        {
            Description = "Keeps the results, and removes the data files and members' values.",
        };
        var dryRun = new Option<bool>("--dry-run") { Description = "Only lists the runs." };
        return Define(
            new("prune", "Delete old runs, or only their files.") { days, filesOnly, dryRun },
            async (parsed, runs, _, cancel) =>
            {
                var pruning = new Pruning(parsed.GetValue(days), parsed.GetValue(filesOnly), parsed.GetValue(dryRun));
                if (pruning.OlderThanDays is not (>= 0 and <= Pruning.MostDays))
                    throw new UsageException($"--older-than must be from 0 to {Pruning.MostDays} days.");
                var pruned = await runs.Prune(pruning, cancel);
                terminal.Show(Table("Runs", pruned));
                return Say(
                    $"{(pruning.DryRun ? "Would delete" : "Deleted")} "
                        + $"{(pruning.FilesOnly ? "the files of " : "")}{Wording.Count(pruned.Count, "run")}."
                );
            }
        );
    }

    private Command Audit()
    {
        var ofRun = new Argument<string?>("ID")
        {
            Description = "One run's id or its start, even a deleted one's.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var by = Text("--by", "NAME", "Only callers whose name has this in it.");
        var action = Text("--action", "ACTION", $"Only one of: {string.Join(", ", AuditLog.Actions)}.");
        var since = Text("--since", "TIME", "Only from this time on, such as 2026-03-31 or 2026-03-31T17:00, in UTC.");
        var until = Text("--until", "TIME", "Only before this time.");
        var file = Text("--out", "FILE", "Write every entry that matches to a new CSV file.");
        return Define(
            new("audit", "Show who submitted, downloaded, cancelled or deleted what, newest first.")
            {
                ofRun,
                by,
                action,
                since,
                until,
                limit,
                offset,
                file,
            },
            async (parsed, runs, _, cancel) =>
            {
                var filters = new AuditFilters(
                    parsed.GetValue(ofRun),
                    parsed.GetValue(by),
                    parsed.GetValue(action),
                    parsed.GetValue(since),
                    parsed.GetValue(until)
                );
                var query = filters.ToQuery(Limit(parsed), Offset(parsed), message => new UsageException(message));
                if (parsed.GetValue(file) is { } path)
                {
                    if (Path.Exists(path))
                    {
                        throw new UsageException(
                            $"{path} exists, and an export overwrites nothing. Choose another name."
                        );
                    }
                    await File.WriteAllBytesAsync(
                        path,
                        await AuditTable.Export(runs, query, cancel),
                        CancellationToken.None
                    );
                    return Say($"{path} has every entry that matches.");
                }

                var entries = await runs.Audit(query, cancel);
                terminal.Show(AuditTable.Of(entries));
                if (entries.Count >= Math.Min(query.Limit, RunQueries.MostListed))
                {
                    return Say(
                        $"For older ones, add --offset {query.Offset + entries.Count}. --out FILE writes them all."
                    );
                }
                if (entries.Count > 0)
                    return ExitCode.Done;
                if (query.Offset > 0)
                    return Say("There are no entries that far back. Give a smaller --offset.");
                return Say(query == new AuditQuery(query.Limit) ? "There are no entries." : "No entry matches.");
            }
        );

        static Option<string> Text(string name, string value, string description) =>
            new(name) { Description = description, HelpName = value };
    }

    private int Limit(ParseResult parsed) => Math.Max(parsed.GetValue(limit), 1);

    private int Offset(ParseResult parsed) => Math.Max(parsed.GetValue(offset), 0);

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
                var code = await follower.Conclude(run, folder, cancel);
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
                location.Workers,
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
        command.Add(location.Server);
        command.SetAction(
            (parsed, cancel) => location.Use(parsed, (runs, follower) => work(parsed, runs, follower, cancel), cancel)
        );
        return command;
    }

    private int Say(string line)
    {
        terminal.Out.WriteLine(line);
        return ExitCode.Done;
    }
}
