using System.CommandLine;
using System.Text;
using Command = System.CommandLine.Command;

namespace Longevity.Tests.Release;

/// <summary>Writes the manual's page of commands from the program's own definitions.</summary>
internal static class CommandsPage
{
    private const string Introduction = """
        # Commands

        This page is made from the program by `make reference`. `--help` after any command gives the same. The exit code is 0 for success, 2 for bad input, 3 for a calculation that has no answer, and 1 for anything else.
        """;

    public static string Of(RootCommand root)
    {
        var page = new StringBuilder(Introduction);
        HashSet<(string, string?)> explained = [];
        foreach (var command in root.Subcommands)
            Add(page, command, "longevity", explained);
        return $"{page}\n";
    }

    private static bool IsShared(string argument) => argument.Split(' ')[0] is "--server" or "--workers";

    private static void Add(StringBuilder page, Command command, string parent, HashSet<(string, string?)> explained)
    {
        if (command.Hidden)
            return;
        var name = $"{parent} {command.Name}";
        page.Append($"\n\n## `{name}`\n\n{command.Description}");
        List<(string Name, string? Meaning)> rows =
        [
            .. command.Arguments.Select(argument => (argument.Name, argument.Description)),
            .. command
                .Options.Where(option => !option.Hidden)
                .Select(option => ($"{option.Name} {option.HelpName}".TrimEnd(), option.Description)),
        ];
        page.Append(rows.Count > 0 ? "\n" : "");
        foreach (var row in rows)
        {
            var isRepeat = !explained.Add(row) && IsShared(row.Name);
            page.Append($"\n- `{row.Name}`: {(isRepeat ? "As for `run`." : row.Meaning)}");
        }

        foreach (var inner in command.Subcommands)
            Add(page, inner, name, explained);
    }
}
