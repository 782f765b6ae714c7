using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Changes;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Reading;

/// <summary>The first step of a run: reads the study's files, and checks them against it.</summary>
internal static class ReadStep
{
    private const int LargeBytes = 20 << 20;

    /// <param name="keepPart">Takes members and scenarios part by part, since they may be too many to return.</param>
    public static StepOutput Do(StepInputs inputs, Action<KeptArtifact> keepPart) =>
        Do(inputs, keepPart, earlier: null).Output;

    /// <summary>The same for one of two runs that are compared. It also gives what it read.</summary>
    /// <param name="earlier">What the earlier run read, if this is the later one.</param>
    public static (StepOutput Output, StudyInputs Read) Do(
        StepInputs inputs,
        Action<KeptArtifact> keepPart,
        StudyInputs? earlier
    )
    {
        var bundle = inputs.Files();

        // Receiving and storing a large file leaves several times its size behind, which the runtime is in no hurry to
        // reuse.
        if (bundle.Files.Sum(file => file.Length) > LargeBytes)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var members = new MemberParts(inputs.Study, keepPart);
        var read = StudyInputs.Read(inputs.Study, bundle.Files, members.Add, earlier, inputs.Memos, KeepScenarios);
        members.WaitUntilKept();
        read.Problems.ThrowIfAny();

        var output = new StepOutput();
        DescribeFiles(bundle, read.Problems, output);
        output.Add(ResultFields.Populations, read.PopulationSummaries());
        KeepMortality(read, output);
        KeepFunds(inputs.Study, read, members, output);
        foreach (var (swap, payments) in read.FixedLegs)
            output.Keep(Artifacts.FixedLeg(swap), payments);
        foreach (var (name, change) in read.Changes)
            KeepChange(name, change, output);
        foreach (var (name, set) in read.Scenarios)
            output.Keep(Artifacts.Scenarios(name), set);
        foreach (var (name, index) in read.DrivenIndices)
            output.Keep(Artifacts.DrivenIndex(name), index);
        return (output, read);

        void KeepScenarios(string economy, int part, double[] rows)
        {
            inputs.Cancel.ThrowIfCancellationRequested();
            keepPart(KeptArtifact.Of(Artifacts.ScenarioRows(economy, part), rows));
        }
    }

    /// <summary>Only what fitting needs, and the warnings.</summary>
    public static StepOutput WithoutReport(StepInputs inputs)
    {
        var read = StudyInputs.Read(inputs.Study, inputs.Files().Files, memos: inputs.Memos);
        read.Problems.ThrowIfAny();
        var output = new StepOutput();
        output.Tell([.. read.Problems.Warnings, .. read.Problems.Assumptions]);
        KeepMortality(read, output);
        return output;
    }

    private static void KeepChange(string name, ReadChange change, StepOutput output)
    {
        output.Keep(Artifacts.ChangeFacts(name), change.Facts);
        output.Keep(Artifacts.Movements(name), change.Movements);
        output.Keep(Artifacts.LaterTerms(name), change.Terms);
        if (change is { Facts.MemberResults: { } path, FindingsFile: { } content })
            output.AddFile(path, content);
    }

    private static void DescribeFiles(StudyBundle bundle, Problems found, StepOutput output)
    {
        output.Add(
            ResultFields.Inputs,
            [.. bundle.Files.Prepend(bundle.Study).Select(file => new InputHash(file.Name, file.Sha256()))]
        );
        output.Tell([.. found.Warnings, .. found.Assumptions]);
        if (found.Readings.Count > 0)
            output.Add(ResultFields.Readings, [.. found.Readings.Distinct()]);
        if (bundle.Study.IsInCodePage)
        {
            output.Warn(
                Subject.InFile(bundle.Study.Name),
                "encoding-guessed",
                $"{bundle.Study.Name} is not Unicode, so it was read as Windows-1252. "
                    + "If its names look wrong, save it as UTF-8."
            );
        }
    }

    private static void KeepMortality(StudyInputs read, StepOutput output)
    {
        foreach (var (name, population) in read.Populations)
            output.Keep(Artifacts.Population(name), population);
        foreach (var (name, table) in read.Tables)
            output.Keep(Artifacts.Table(name), table);
        foreach (var ((section, name), measure) in read.Measures)
            output.Keep(Artifacts.Measure(section, name), measure);
        foreach (var ((backtest, basis), scope) in read.BacktestScopes)
            output.Keep(Artifacts.BacktestScope(backtest, basis), scope);
    }

    private static void KeepFunds(Study study, StudyInputs read, MemberParts members, StepOutput output)
    {
        var sizes = read
            .Funds.Where(fund => study.Valuations[fund.Key].RandomLifetimes)
            .ToDictionary(fund => fund.Key, fund => fund.Value.File.Summary.Benefits ?? 0);
        if (sizes.Count > 0)
            output.Keep(Artifacts.FundSizes, sizes);
        foreach (var (name, (terms, file)) in read.Funds)
        {
            output.Keep(Artifacts.Fund(name), new(terms, members.CountOf(name)) { IndicesFollowed = file.Indices });
            output.Keep(Artifacts.MemberSamples(name), file.Samples);
            output.Keep(Artifacts.UnstatedKeys(name), read.Unstated[name]);
            if (file.Ids is { } ids)
                output.Keep(Artifacts.MemberIds(name), ids);
            var memberResults = study.Valuations[name].MemberResults ? MemberValuesCsv.PathOf(name) : null;
            output.Add(
                ResultFields.Valuation(name),
                new ValuationResult(terms.Date, file.Summary) { MemberResults = memberResults }
            );
        }
    }
}
