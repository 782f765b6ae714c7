using System.CommandLine;
using Longevity.Reporting.Runs;
using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = Options.Study();
        var output = Options.Out("The folder for the results. Default: 'results' beside the study.");
        var location = new RunLocation(terminal);
        var command = new Command("run", "Run a study, print its headline figures and write its results.")
        {
            study,
            output,
            location.Workers,
            location.Server,
        };
        command.SetAction(
            (parsed, cancel) =>
            {
                var path = parsed.GetRequiredValue(study);
                var bundle = StudyBundle.Load(path);
                var folder = new ResultFolder(
                    parsed.GetValue(output) ?? Path.Combine(Path.GetDirectoryName(path) ?? "", "results"),
                    bundle.Files.Append(bundle.Study).Select(file => StudyBundle.Locate(path, file.Name))
                );
                return location.Use(
                    parsed,
                    async (runs, follower) => await follower.Follow(await Submit(runs), folder, cancel),
                    cancel
                );

                // Once the store has the files, their memory is needed for reading them.
                Task<Run> Submit(IRuns runs)
                {
                    var whole = bundle;
                    bundle = bundle with { Files = [] };
                    return runs.Submit(whole, idempotencyKey: null, cancel);
                }
            }
        );
        return command;
    }
}
