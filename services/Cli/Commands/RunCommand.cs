using System.CommandLine;
using Longevity.Formats;
using Longevity.Reporting.Runs;
using Longevity.Reports.Files;
using Longevity.Reports.Summary;
using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var studies = new Argument<string[]>("STUDY")
        {
            Description = "The study file, in YAML or JSON, or several.",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = Options.Out(
            "The folder for the results. Default: 'results' beside the study. Each of several studies gets a folder in it."
        );
        var only = new Option<string[]>("--only")
        {
            Description = "Runs only this entry, and what it needs. It may be repeated.",
            HelpName = "NAME",
        };
        var location = new RunLocation(terminal) { StartsRuns = true };
        var command = new Command("run", "Run a study, print its headline figures and write its results.")
        {
            studies,
            output,
            only,
            location.Workers,
            location.Server,
        };
        command.SetAction(
            (parsed, cancel) =>
            {
                var paths = parsed.GetRequiredValue(studies);
                var folder = parsed.GetValue(output);
                if (paths.FirstOrDefault(path => path.StartsWith('-') && !File.Exists(path)) is { } unknown)
                {
                    throw new UsageException(
                        $"{Wording.Quote(unknown)} is no option of this command. See 'longevity run --help'."
                    );
                }
                var entries = parsed.GetValue(only) ?? [];
                if (paths is not [var single])
                {
                    var folders = FoldersOf(paths, entries, folder);
                    return location.Use(
                        parsed,
                        (runs, follower) => RunEach(folders, entries, runs, follower, terminal, cancel),
                        cancel
                    );
                }

                var job = new Job(single, entries, folder ?? Beside(single, entries));
                return location.Use(parsed, (runs, follower) => job.Run(runs, follower, cancel), cancel);
            }
        );
        return command;
    }

    // A part of a study must not replace the results of the whole.
    private static string Beside(string study, string[] only) =>
        Path.Combine(Path.GetDirectoryName(study) ?? "", only.Length == 0 ? "results" : "results-only");

    // A study's folder has its name, or its whole path where studies share a name.
    private static List<(string Study, string Folder)> FoldersOf(string[] studies, string[] only, string? parent)
    {
        var areNamesDistinct =
            studies.Select(Path.GetFileNameWithoutExtension).Distinct(StringComparer.OrdinalIgnoreCase).Count()
            == studies.Length;
        List<(string Study, string Folder)> folders =
        [
            .. studies.Select(study => (study, Path.Combine(parent ?? Beside(study, only), NameOf(study)))),
        ];
        return
            folders
                .GroupBy(one => Path.GetFullPath(one.Folder), StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1)
                is { } twins
            ? throw new UsageException(
                $"{Wording.Quotes(twins.Select(one => one.Study))} would write to the same folder. "
                    + "Name each study once, or rename one."
            )
            : folders;

        string NameOf(string study) =>
            areNamesDistinct || parent is null
                ? Path.GetFileNameWithoutExtension(study)
                : string.Join(
                    '-',
                    Path.ChangeExtension(Path.GetRelativePath(".", study), null)
                        .Split('/', '\\')
                        .Where(part => part != "..")
                );
    }

    // A study that fails does not stop the others. The exit code is the first failure's.
    private static async Task<int> RunEach(
        List<(string Study, string Folder)> folders,
        string[] only,
        IRuns runs,
        RunFollower follower,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        List<(string Study, StudyResults? Results)> outcomes = [];
        var firstFailure = ExitCode.Done;
        foreach (var (study, folder) in folders.TakeWhile(_ => !cancel.IsCancellationRequested))
        {
            terminal.Error.WriteLine(Wording.Printable($"Running {study}"));
            var code = await TryRun(study, folder);
            outcomes.Add((study, code == ExitCode.Done ? follower.Results : null));
            firstFailure = firstFailure == ExitCode.Done ? code : firstFailure;
            terminal.Out.WriteLine();
        }

        terminal.Show(StudyHeadlines.Table(outcomes));
        return outcomes.Count < folders.Count ? ExitCode.Other : firstFailure;

        async Task<int> TryRun(string study, string folder)
        {
            try
            {
                return await new Job(study, only, folder).Run(runs, follower, cancel);
            }
            catch (InvalidInputException invalid)
            {
                terminal.ShowProblems(invalid.Problems.Select(problem => problem.ToString()));
                return ExitCode.BadInput;
            }
        }
    }

    /// <summary>One study with its files, and the folder for its results.</summary>
    private sealed class Job
    {
        private readonly ResultFolder folder;
        private StudyBundle bundle;

        public Job(string study, string[] only, string folder)
        {
            bundle = StudyBundle.Load(study, only);
            this.folder = new(
                folder,
                bundle.Files.Append(bundle.Study).Select(file => StudyBundle.Locate(study, file.Name))
            );
        }

        public async Task<int> Run(IRuns runs, RunFollower follower, CancellationToken cancel) =>
            await follower.Follow(await Submit(runs, cancel), folder, cancel);

        // Once the store has the files, their memory is needed for reading them.
        private Task<Run> Submit(IRuns runs, CancellationToken cancel)
        {
            var whole = bundle;
            bundle = bundle with { Files = [] };
            return runs.Submit(whole, idempotencyKey: null, cancel);
        }
    }
}
