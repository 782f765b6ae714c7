using System.CommandLine;
using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Reports.Summary;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;
using Longevity.Studies.Yaml;

namespace Longevity.Cli.Commands;

internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = Options.Study();
        var command = new Command(
            "validate",
            "Read a study and its files, say what was understood, and list the problems. Computes nothing."
        )
        {
            path,
        };
        command.SetAction(parsed =>
        {
            var bundle = StudyBundle.Load(parsed.GetRequiredValue(path));
            var study = bundle.ReadStudy();
            var inputs = StudyInputs.Read(study, bundle.Files);
            terminal.Out.WriteLine(Wording.Printable(study.Name));
            terminal.Show(ResultTables.Readings(inputs.Problems.Readings));
            var populations = inputs.PopulationSummaries();
            terminal.Show(ResultTables.Populations(populations));
            foreach (var (name, records) in inputs.Records)
                terminal.Show(FundTables.Columns(name, records.Columns));
            terminal.Show(
                FigureTable.Of(
                    "Bases",
                    ["Basis", "Model", "Sexes", "Table ages", "Fitted or base years"],
                    inputs.Domains.Select(pair =>
                        (Cell[])
                            [
                                pair.Key,
                                study.Bases[pair.Key].Model,
                                string.Join(", ", pair.Value.Sexes.Select(sex => sex.Name())),
                                $"{pair.Value.Ages}",
                                $"{pair.Value.Years}",
                            ]
                    )
                )
            );
            var valuations = inputs.Funds.ToDictionary(
                pair => pair.Key,
                pair => new ValuationResult(pair.Value.Terms.Date, pair.Value.File.Summary)
            );
            terminal.Show(FundTables.Members(valuations));
            foreach (var (name, valuation) in valuations)
            {
                terminal.Show(FundTables.Columns(name, valuation));
                terminal.Show(FundTables.Statuses(name, valuation));
            }

            terminal.Show(Sizes(inputs.Exports));
            var read = new StudyResults
            {
                Populations = populations,
                Valuations = valuations,
                Diagnostics =
                [
                    .. inputs.Problems.Assumptions.Where(one =>
                        one.Subject.File is not null || one.Keys is [Includes.Key or OnlyEntries.Key]
                    ),
                ],
            };
            terminal.ShowAssumptions(read.AssumptionLines());
            terminal.ShowWarnings(Diagnostic.Lines(inputs.Problems.Warnings));
            inputs.Problems.ThrowIfAny();
            var paths = study.Simulation is null ? "with no simulation" : $"on {study.Simulation.Paths:N0} paths";
            terminal.Out.WriteLine(
                $"\nNo problems. A run would compute {Wording.Count(study.Measures().Count(), "measure")} "
                    + $"and {Wording.Count(study.Valuations.Count, "valuation")} {paths}."
            );
        });
        return command;
    }

    private static FigureTable Sizes(Dictionary<string, ExportSize> exports) =>
        FigureTable.Of(
            "Exports",
            ["File", "Paths", "Rows, about", "MB, about"],
            exports.Values.Select(size =>
                (Cell[])
                    [size.File, Cell.Fixed(size.Paths, 0), Cell.Fixed(size.Rows, 0), Cell.Fixed(size.Bytes / 1e6, 1)]
            )
        );
}
