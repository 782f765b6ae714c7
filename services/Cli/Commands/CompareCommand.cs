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
        var location = new RunLocation(terminal);
        var command = new Command("compare", "Say what changed between two runs, and what that did to the liability.")
        {
            earlier,
            later,
            location.Server,
        };
        command.SetAction(
            (parsed, cancel) =>
                location.Use(
                    parsed,
                    (runs, _) => Show(runs, parsed.GetRequiredValue(earlier), parsed.GetRequiredValue(later), cancel),
                    cancel
                )
        );
        return command;

        async Task<int> Show(IRuns runs, string earlierId, string laterId, CancellationToken cancel)
        {
            var pair = new RunPair(await runs.Figures(earlierId, cancel), await runs.Figures(laterId, cancel));
            foreach (var exhibit in new ComparisonExhibits(pair, await runs.Compare(earlierId, laterId, cancel)).All())
            {
                if (exhibit is FigureTable table)
                    terminal.Show(table);
                else if (exhibit is Remark remark)
                    terminal.Out.WriteLine($"\n{remark.Text}");
            }

            return ExitCode.Done;
        }
    }
}
