using System.CommandLine;
using Longevity.Studies.Documents;

namespace Longevity.Cli.Commands;

internal static class SchemaCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("schema", "Print the JSON Schema of the study file, for completion in editors.");
        command.SetAction(_ => terminal.Out.Write(StudyReader.Schema()));
        return command;
    }
}
