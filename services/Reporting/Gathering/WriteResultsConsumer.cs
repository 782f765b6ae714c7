using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Reporting.Runs;
using Longevity.Reports.Files;
using Longevity.Studies.Backtests;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;
using Longevity.Studies.Valuations;

namespace Longevity.Reporting.Gathering;

/// <summary>The last step of a run: merges every step's findings into results.json.</summary>
internal sealed class WriteResultsConsumer(StepRunner runner) : StepConsumer<WriteResults>(runner)
{
    protected override async Task Do(WriteResults command, Step step)
    {
        var findings = Outline(step.Study);
        foreach (var earlier in command.Needs)
            findings.Include(await step.LoadFindings(earlier));
        var results = Comparisons.Add(findings.ToResults(), step.Study) with
        {
            FormatVersion = StudyResults.CurrentFormat,
            EngineVersion = Engine.Version,
            Name = step.Study.Name,
            Currency = step.Study.Currency,
            Seed = step.Study.Seed,
            Settings = new(step.Study.Settings),
        };
        foreach (var (name, valuation) in step.Study.Valuations.Where(pair => pair.Value.MemberResults))
            await WriteMemberValues(step, name, valuation);
        var json = ResultsJson.Write(results);
        await step.SaveOutput(ResultFiles.Json, json, document: System.Text.Encoding.UTF8.GetString(json));
        await step.UpdateRun(run => run with { Headlines = Headlines.Of(results) });
    }

    private static async Task WriteMemberValues(Step step, string name, ValuationSpec valuation)
    {
        var columns = new List<(string Header, double[] Values)>();
        foreach (var basis in valuation.Bases)
            columns.Add((basis, await step.Load(Artifacts.MemberValues(name, basis))));
        foreach (var basis in valuation.Bases)
        {
            foreach (var stress in valuation.Stresses.Where(stress => step.Study.Stresses[stress].IsByMember))
            {
                var header =
                    valuation.Bases.Count == 1 && stress != basis && stress != "id" ? stress : $"{basis} {stress}";
                columns.Add((header, await step.Load(Artifacts.MemberValues(name, basis, stress))));
            }
        }

        await step.SaveOutput(
            MemberValuesCsv.PathOf(name),
            MemberValuesCsv.Write(await step.Load(Artifacts.MemberIds(name)), columns)
        );
    }

    // Empty entries, so that the results keep the study's order whichever step fills them.
    private static Findings Outline(Study study)
    {
        var findings = new Findings();
        var empty = new Dictionary<string, string>();
        foreach (var name in study.Bases.Keys)
            findings.Add(empty, "bases", name);
        foreach (var (section, name, _) in study.Measures())
            findings.Add(empty, section, name);
        foreach (var (name, backtest) in study.Backtests)
            findings.Add(new BacktestResult(backtest.Interval, backtest.Age, backtest.Interest), "backtests", name);
        foreach (var (name, valuation) in study.Valuations)
            findings.Add(valuation.Bases.ToDictionary(basis => basis, _ => empty), "valuations", name, "bases");
        foreach (var name in study.Hedges.Keys)
            findings.Add(empty, "hedges", name);
        return findings;
    }
}
