using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Gathering;

/// <summary>The last step of a run: merges every step's findings into results.json.</summary>
internal static class ResultsStep
{
    public static StepOutput Do(WriteResults command, StepInputs inputs)
    {
        var output = new StepOutput();
        var findings = Outline(inputs.Study);
        foreach (var earlier in command.Needs)
            findings.Take(inputs.FindingsOf(earlier));
        var (gathered, ofSteps) = findings.ToResults();
        var compared = AcrossBases.Add(gathered, inputs.Study);
        List<Diagnostic> diagnostics = [.. ofSteps, .. AcrossBases.Warnings(compared)];
        output.Results = compared with
        {
            Warnings =
            [
                .. diagnostics.Where(one => one.Severity == Severity.Warning).Select(one => one.ToString()).Distinct(),
            ],
            Diagnostics = Diagnostic.ByCause(diagnostics),
            FormatVersion = StudyResults.CurrentFormat,
            EngineVersion = EngineVersion.Current,
            Name = inputs.Study.Name,
            Currency = inputs.Study.Currency,
            Seed = inputs.Study.Seed,
            Settings = new(inputs.Study.Settings),
        };
        foreach (var (name, valuation) in inputs.Study.Valuations.Where(pair => pair.Value.MemberResults))
            output.AddFile(MemberValuesCsv.PathOf(name), MemberValues(inputs, name, valuation));
        output.AddFile(ResultsJson.FileName, ResultsJson.Write(output.Results));
        return output;
    }

    private static byte[] MemberValues(StepInputs inputs, string name, ValuationSpec valuation)
    {
        var columns = new List<(string Header, double[] Values)>();
        foreach (var basis in valuation.Bases)
            columns.Add((basis, inputs.Get(Artifacts.MemberValues(name, basis))));
        foreach (var basis in valuation.Bases)
        {
            foreach (var stress in valuation.Stresses.Where(stress => inputs.Study.Stresses[stress].IsByMember))
            {
                var header =
                    valuation.Bases.Count == 1 && stress != basis && stress != "id" ? stress : $"{basis} {stress}";
                columns.Add((header, inputs.Get(Artifacts.MemberValues(name, basis, stress))));
            }
        }

        return MemberValuesCsv.Write(inputs.Get(Artifacts.MemberIds(name)), columns);
    }

    private static Findings Outline(Study study)
    {
        var findings = new Findings();
        foreach (var name in study.Bases.Keys)
            findings.Reserve(ResultFields.Basis(name));
        foreach (var (section, name, spec) in study.Measures())
            findings.Reserve(new Valued(section, name, spec.Basis).Measure);
        foreach (var (name, backtest) in study.Backtests)
            findings.Add(ResultFields.Backtest(name), new(backtest.Interval, backtest.Age, backtest.Interest));
        foreach (
            var fund in study.Valuations.SelectMany(one => one.Value.Bases, (one, basis) => Valued.Fund(one.Key, basis))
        )
        {
            findings.Reserve(fund.Liability);
        }

        foreach (var name in study.Hedges.Keys)
            findings.Reserve(ResultFields.Hedge(name));
        foreach (var name in study.Changes.Keys)
            findings.Reserve(ResultFields.Change(name));
        foreach (var name in study.Funding.Keys)
            findings.Reserve(ResultFields.Funding(name));
        foreach (var name in study.Exports.Keys)
            findings.Reserve(ResultFields.Export(name));
        return findings;
    }
}
