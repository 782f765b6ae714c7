using System.CommandLine;
using Longevity.Cli.Commands;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Reporting.Runs;

namespace Longevity.Cli;

/// <summary>The commands, and what their outcomes mean as exit codes.</summary>
internal static class CommandLine
{
    public static RootCommand Commands(Terminal terminal) =>
        new("What it costs if people live longer than expected. Start with: longevity init my-study")
        {
            RunCommand.Create(terminal),
            InitCommand.Create(terminal),
            ValidateCommand.Create(terminal),
            InspectCommand.Create(terminal),
            CompareCommand.Create(terminal),
            ServeCommand.Create(terminal),
            RunsCommand.Create(terminal),
            BackupCommands.Backup(terminal),
            BackupCommands.Restore(terminal),
            SchemaCommand.Create(terminal),
            SessionCommand.Create(),
            StoredTypesCommand.Create(terminal),
        };

    public static async Task<int> Run(string[] arguments, Terminal terminal, CancellationToken cancel = default)
    {
        var parsed = Commands(terminal).Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction && arguments.Length > 0)
        {
            terminal.Error.WriteLine(
                $"{string.Join('\n', parsed.Errors.Select(error => error.Message))}\n"
                    + "See 'longevity --help', or --help after a command."
            );
            return ExitCode.BadInput;
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(45),
            };
            var code = await parsed.InvokeAsync(configuration, cancel);
            return arguments.Length == 0 ? ExitCode.BadInput : code;
        }
        catch (InvalidInputException invalid)
        {
            terminal.ShowProblems(invalid.Problems.Select(problem => problem.ToString()));
            return ExitCode.BadInput;
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine(
                error is OperationCanceledException ? "Stopped." : $"error: {Wording.Printable(error.Message)}"
            );
            return error is UsageException or SettingsException or RunNotFoundException or RunConflictException
                ? ExitCode.BadInput
                : ExitCode.Other;
        }
    }
}

internal static class ExitCode
{
    public const int Done = 0;
    public const int Other = 1;
    public const int BadInput = 2;
    public const int CalculationFailed = 3;
}
