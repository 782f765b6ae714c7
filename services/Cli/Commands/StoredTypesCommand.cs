using System.CommandLine;
using Longevity.Hosting;

namespace Longevity.Cli.Commands;

/// <summary>For infra/native.sh.</summary>
internal static class StoredTypesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("stored-types", "List what the native compiler must keep.") { Hidden = true };
        command.SetAction(_ => terminal.Out.WriteLine(StoredTypes.Directives()));
        return command;
    }
}
