using System.CommandLine;
using Longevity.Cli.Sessions;

namespace Longevity.Cli.Commands;

internal static class SessionCommand
{
    public static Command Create()
    {
        var command = new Command("session", "Serve the Python or R package over standard input and output.")
        {
            Hidden = true,
        };
        command.SetAction(
            (_, cancel) => new Session(Console.OpenStandardOutput()).Serve(Console.OpenStandardInput(), cancel)
        );
        return command;
    }
}
