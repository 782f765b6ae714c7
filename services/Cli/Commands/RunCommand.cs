using System.CommandLine;

namespace Longevity.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var (study, output, workers) = (Options.Study(), Options.Out("The folder for the results. Default: 'results' beside the study."), Options.Workers());
        var command = new Command("run", "Run a study, print its headline figures and write its results.") { study, output, workers };
        command.SetAction(async (parsed, cancel) =>
        {
            var path = parsed.GetRequiredValue(study);
            var bundle = StudyBundle.Load(path);
            var folder = new ResultFolder(
                parsed.GetValue(output) ?? Path.Combine(Path.GetDirectoryName(path) ?? "", "results"),
                bundle.Files.Append(bundle.Study).Select(file => StudyBundle.Locate(path, file.Name)));
            await using var host = await EmbeddedHost.Start(new() { Workers = parsed.GetValue(workers) ?? Environment.ProcessorCount }, cancel);
            var run = await host.Runs.Submit(bundle, idempotencyKey: null, cancel);
            return await new RunFollower(host.Runs, terminal, TimeSpan.FromMilliseconds(25)).Follow(run, folder, cancel);
        });
        return command;
    }
}
