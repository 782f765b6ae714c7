using System.CommandLine;
using Longevity.Formats;
using Longevity.Reporting.Runs;
using Longevity.Studies.Documents;

namespace Longevity.Cli.Commands;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var directory = new Argument<string>("DIR")
        {
            Description = "The folder to write to.",
            DefaultValueFactory = _ => ".",
        };
        var command = new Command("init", "Write a commented study with sample data that runs as it is.") { directory };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(directory);
            InputFile[] files =
            [
                .. SampleStudy.Files(),
                new("study.schema.json", System.Text.Encoding.UTF8.GetBytes(StudyReader.Schema())),
            ];
            if (
                files.Select(file => Path.Combine(folder, file.Name)).Append(folder).FirstOrDefault(File.Exists) is
                { } existing
            )
            {
                throw new UsageException(
                    $"{existing} already exists, and nothing was written. Name a new folder: longevity init my-study"
                );
            }
            Directory.CreateDirectory(folder.Length == 0 ? "." : folder);
            foreach (var file in files)
                File.WriteAllBytes(Path.Combine(folder, file.Name), file.Content);
            terminal.Out.WriteLine(
                $"Wrote {string.Join(", ", files.Select(file => file.Name))}.\n"
                    + $"Next: longevity run {Path.Combine(folder, SampleStudy.StudyFile)}"
            );
        });
        return command;
    }
}
