using System.CommandLine;
using Longevity.Reporting.Runs;
using Longevity.Reports.Comparing;
using Longevity.Studies.Comparisons;
using Longevity.Studies.Exhibits;

namespace Longevity.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var earlier = new Argument<string>("EARLIER") { Description = "A run's id, from 'longevity runs list'." };
        var later = new Argument<string>("LATER") { Description = "The id of the run to compare with it." };
        var missing = new Option<string>("--missing")
        {
            Description = "What became of the people who are no longer in the member file.",
            HelpName = "dead|left",
        };
        var paid = new Option<string>("--paid")
        {
            Description = "The benefits that were really paid between the two dates.",
            HelpName = "AMOUNT",
        };
        var people = new Option<string>("--people")
        {
            Description = "Writes the people to check to a new CSV file.",
            HelpName = "FILE",
        };
        var location = new RunLocation(terminal);
        var command = new Command("compare", "Say what changed between two runs, and what that did to the liability.")
        {
            earlier,
            later,
            missing,
            paid,
            people,
            location.Server,
        };
        command.SetAction((parsed, cancel) => location.Use(parsed, (runs, _) => Show(runs, parsed, cancel), cancel));
        return command;

        async Task<int> Show(IRuns runs, ParseResult parsed, CancellationToken cancel)
        {
            var options = ChangeOptions.Parse(
                parsed.GetValue(missing),
                parsed.GetValue(paid),
                message => new UsageException(message)
            );
            var path = parsed.GetValue(people);
            if (Path.Exists(path))
                throw new UsageException($"{path} is already there. Give --people a new file's name.");
            var compared = await Comparison.Of(
                runs,
                parsed.GetRequiredValue(earlier),
                parsed.GetRequiredValue(later),
                options,
                cancel
            );
            if (compared.EarlierId != parsed.GetRequiredValue(earlier))
            {
                terminal.Show(
                    new Remark(
                        $"Run {compared.EarlierId} has the earlier valuation date, so it is taken as the earlier run."
                    )
                );
            }
            terminal.Show(Together.Of(new ComparisonExhibits(compared.Runs, compared.Bridges).All()));
            if (options != new ChangeOptions() && compared.Bridges.All(bridge => bridge.Change is null))
            {
                terminal.ShowWarnings([
                    "--missing and --paid are not used, since there is no analysis of change between two dates.",
                ]);
            }
            if (path is not null)
            {
                await WritePeople(
                    await runs.PeopleToCheck(compared.EarlierId, compared.LaterId, valuation: null, cancel),
                    path,
                    cancel
                );
            }
            else if (compared.Bridges.Any(bridge => bridge.Change?.MemberResults is not null))
                terminal.Show(new Remark("Add --people FILE to write the list of people to check."));
            return ExitCode.Done;
        }

        async Task WritePeople(byte[]? content, string path, CancellationToken cancel)
        {
            if (content is not null)
                await File.WriteAllBytesAsync(path, content, cancel);
            terminal.Show(
                new Remark(
                    content is null
                        ? $"There is nobody to check, so {path} is not written."
                        : $"People to check: {path}"
                )
            );
        }
    }
}
