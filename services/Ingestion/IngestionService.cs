using Longevity.Contracts;
using Longevity.Hosting;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Results;
using Longevity.Studies.Valuations;

namespace Longevity.Ingestion;

internal static class IngestionService
{
    public static Service Definition { get; } = new("ingestion", [typeof(IngestStudyConsumer)]);
}

internal sealed class IngestStudyConsumer(StepRunner runner) : StepConsumer<IngestStudy>(runner)
{
    private const int LargeBytes = 20 << 20;

    protected override async Task Do(IngestStudy command, Step step)
    {
        var bundle = await step.LoadFiles();

        // Receiving and storing a large file leaves several times its size behind, which the runtime is in no hurry to
        // reuse.
        if (bundle.Files.Sum(file => (long)file.Content.Length) > LargeBytes)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var members = new MemberSaver(step);
        var inputs = StudyInputs.Read(step.Study, bundle.Files, members.Add);
        await members.Saving;
        inputs.Problems.ThrowIfAny();
        step.Findings.Add(
            bundle.Files.Prepend(bundle.Study).Select(file => new InputHash(file.Name, file.Sha256())).ToList(),
            "inputs"
        );
        step.Findings.Warn(inputs.Problems.Warnings);
        if (inputs.Problems.Readings.Count > 0)
            step.Findings.Add(inputs.Problems.Readings.Distinct().ToList(), "readings");
        if (bundle.Study.IsInCodePage)
        {
            step.Findings.Warn(
                $"{bundle.Study.Name} is not Unicode, so it was read as Windows-1252. "
                    + "If its names look wrong, save it as UTF-8."
            );
        }
        foreach (var (name, population) in inputs.Populations)
            await step.Save(Artifacts.Population(name), population);
        step.Findings.Add(inputs.PopulationSummaries(), "populations");
        foreach (var (name, table) in inputs.Tables)
            await step.Save(Artifacts.Table(name), table);
        foreach (var ((section, name), measure) in inputs.Measures)
            await step.Save(Artifacts.Measure(section, name), measure);
        foreach (var ((backtest, basis), scope) in inputs.BacktestScopes)
            await step.Save(Artifacts.BacktestScope(backtest, basis), scope);
        var sizes = inputs
            .Funds.Where(fund => step.Study.Valuations[fund.Key].RandomLifetimes)
            .ToDictionary(fund => fund.Key, fund => fund.Value.File.Summary.Benefits ?? 0);
        if (sizes.Count > 0)
            await step.Save(Artifacts.FundSizes, sizes);
        foreach (var (name, (terms, file)) in inputs.Funds)
        {
            var spec = step.Study.Valuations[name];
            await step.Save(Artifacts.Fund(name), new(terms, members.PartsOf(name)));
            if (file.Ids is { } ids)
                await step.Save(Artifacts.MemberIds(name), ids);
            step.Findings.Add(
                new ValuationResult(terms.Date, file.Summary)
                {
                    MemberResults = spec.MemberResults ? MemberValuesCsv.PathOf(name) : null,
                },
                "valuations",
                name
            );
        }
    }
}
