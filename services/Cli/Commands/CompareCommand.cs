using System.CommandLine;
using Longevity.Formats;
using Longevity.Reporting.Runs;
using Longevity.Reports.Comparing;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Exhibits;

namespace Longevity.Cli.Commands;

internal sealed class CompareCommand(Terminal terminal)
{
    private readonly Argument<string> earlier = new("EARLIER")
    {
        Description = "A run's id, from 'longevity runs list'.",
    };
    private readonly Argument<string> later = new("LATER") { Description = "The id of the run to compare with it." };
    private readonly Option<string> missing = new("--missing")
    {
        Description = "What became of the people who are no longer in the member file.",
        HelpName = "dead|left",
    };
    private readonly Option<string> paid = new("--paid")
    {
        Description = "The benefits that were really paid between the two dates.",
        HelpName = "AMOUNT",
    };
    private readonly Option<string> people = new("--people")
    {
        Description = "Writes the people to check to a new CSV file.",
        HelpName = "FILE",
    };

    public static Command Create(Terminal terminal)
    {
        var compare = new CompareCommand(terminal);
        var location = new RunLocation(terminal);
        var command = new Command("compare", "Say what changed between two runs, and what that did to the liability.")
        {
            compare.earlier,
            compare.later,
            compare.missing,
            compare.paid,
            compare.people,
            location.Server,
        };
        command.SetAction(
            (parsed, cancel) => location.Use(parsed, (runs, _) => compare.Show(runs, parsed, cancel), cancel)
        );
        return command;
    }

    private async Task<int> Show(IRuns runs, ParseResult parsed, CancellationToken cancel)
    {
        var options = ChangeOptions.Parse(
            parsed.GetValue(missing),
            parsed.GetValue(paid),
            message => new UsageException(message)
        );
        var path = parsed.GetValue(people);
        if (Path.Exists(path))
            throw new UsageException($"{path} is already there. Give --people a new file's name.");
        var firstId = parsed.GetRequiredValue(earlier);
        var compared = await Comparison.Of(runs, firstId, parsed.GetRequiredValue(later), options, cancel);
        if (compared.EarlierId != firstId)
            Say($"Run {compared.EarlierId} has the earlier valuation date, so it is taken as the earlier run.");
        terminal.Show(Together.Of(new ComparisonExhibits(compared.Runs, compared.Bridges).All()));
        if (options != new ChangeOptions() && compared.Bridges.All(bridge => bridge.Change is null))
            terminal.ShowWarnings(["--missing and --paid are not used, since there is no analysis of change."]);
        if (path is not null)
            await WritePeople(runs, compared, path, cancel);
        else if (compared.Bridges.Any(bridge => bridge.Change?.MemberResults is not null))
            Say("Add --people FILE to write the list of people to check.");
        return ExitCode.Done;
    }

    private async Task WritePeople(IRuns runs, Comparison compared, string path, CancellationToken cancel)
    {
        var content = await runs.PeopleToCheck(compared.EarlierId, compared.LaterId, valuation: null, cancel);
        if (content is not null)
            await File.WriteAllBytesAsync(path, content, cancel);
        Say(content is null ? $"There is nobody to check, so {path} is not written." : $"People to check: {path}");
    }

    private void Say(string text) => terminal.Show(new Remark(text));
}
