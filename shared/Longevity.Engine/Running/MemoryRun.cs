using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Text;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Engine.Fitting;
using Longevity.Engine.Planning;
using Longevity.Engine.Reading;
using Longevity.Formats;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Running;

/// <summary>Runs a study in this process, with no store and no host. Its results are those of any other deployment.</summary>
internal sealed class MemoryRun(Study study, StudyBundle bundle, CancellationToken cancel) : IRunData
{
    private readonly ConcurrentDictionary<string, object> artifacts = [];
    private readonly ConcurrentDictionary<string, StepOutput> outputs = [];

    public MemoryRun(StudyBundle bundle, CancellationToken cancel)
        : this(bundle.ReadStudy(), bundle, cancel) { }

    /// <summary>What earlier runs have read and fitted for the same entries.</summary>
    public Memos Memos { get; init; } = Memos.None;

    /// <summary>Without them, an export costs no memory, and whoever wants a part does its step again.</summary>
    public bool KeepsExportedParts { get; init; } = true;

    public bool IsInMemory => true;

    public Study Study => study;

    public StudyBundle Bundle => bundle;

    /// <summary>The output of each step that is done, by its id.</summary>
    public IReadOnlyDictionary<string, StepOutput> Outputs => outputs;

    /// <summary>The files that the steps have made so far, results.json among them.</summary>
    public IEnumerable<OutputFile> OutputFiles => outputs.Values.SelectMany(output => output.Files);

    /// <summary>For reading what the steps have left.</summary>
    public StepInputs Inputs => new(study, this, cancel);

    /// <summary>Does every step that is not yet done. Bad input and a fit with no optimum are thrown.</summary>
    /// <param name="workers">How many steps are done at once. No figure depends on it.</param>
    /// <param name="progress">Is told how many steps are done, and how many there are.</param>
    public StudyResults Complete(int workers = 1, IProgress<(int Done, int Total)>? progress = null)
    {
        while (true)
        {
            // The files and the valuations set the number of batches, so the plan is made again as they come.
            var plan = Plan.Of(study, this);
            var ready = plan.Where(step => !IsDone(step.StepId) && step.Needs.All(IsDone)).ToList();
            if (ready.Count == 0)
            {
                return outputs[plan[^1].StepId].Results
                    ?? throw new InvalidOperationException("The last step gave no results.");
            }

            DoTogether(ready, workers, () => progress?.Report((outputs.Count, plan.Count)));
        }
    }

    /// <summary>
    /// Reads the files and fits the bases, without describing either. The run can then give rates and paths, but never
    /// results.
    /// </summary>
    /// <returns>The warnings and assumptions.</returns>
    public List<Diagnostic> FitOnly()
    {
        List<StepOutput> done = [ReadStep.WithoutReport(Inputs)];
        Adopt(Plan.ReadStep, done[0]);
        foreach (var basis in study.Bases.Keys)
            Fit(basis);
        return Diagnostic.ByCause(done.SelectMany(output => output.Findings.Diagnostics));

        void Fit(string basis)
        {
            if (IsDone(Plan.FitStep(basis)))
                return;
            foreach (var source in study.Bases[basis].BuiltOn)
                Fit(source);
            cancel.ThrowIfCancellationRequested();
            done.Add(FitStep.WithoutReport(basis, Inputs));
            Adopt(Plan.FitStep(basis), done[^1]);
        }
    }

    /// <summary>A run that starts with all that this one has done. Nothing in its study may change any of that.</summary>
    public MemoryRun ContinuedAs(Study extended, CancellationToken otherCancel)
    {
        var run = new MemoryRun(extended, bundle, otherCancel) { Memos = Memos };
        foreach (var (key, value) in artifacts)
            run.artifacts[key] = value;
        foreach (var (stepId, output) in outputs)
            run.outputs[stepId] = output;
        return run;
    }

    /// <summary>Does one step of the plan, after those that it needs, unless it is done.</summary>
    public void DoUpTo(string stepId)
    {
        if (IsDone(stepId))
            return;
        var step = Plan.Of(study, this).Single(one => one.StepId == stepId);
        foreach (var earlier in step.Needs)
            DoUpTo(earlier);
        Do(step);
    }

    /// <summary>Takes a step as done. Its output must be what this run would make, as another run's may be.</summary>
    public void Adopt(string stepId, StepOutput output)
    {
        foreach (var artifact in output.Artifacts)
            Keep(artifact);
        outputs[stepId] = output;
    }

    /// <summary>For what a step hands over before it ends.</summary>
    public void Keep(KeptArtifact artifact) => artifacts[artifact.Key] = artifact.Value;

    StudyBundle IRunData.Files() => bundle;

    T? IRunData.Find<T>(Artifact<T> artifact)
        where T : class => (T?)artifacts.GetValueOrDefault(artifact.Key);

    Findings IRunData.FindingsOf(string stepId) =>
        Findings.FromJson(Encoding.UTF8.GetBytes(outputs[stepId].Findings.ToJson()));

    private bool IsDone(string stepId) => outputs.ContainsKey(stepId);

    private void Do(StepCommand step)
    {
        cancel.ThrowIfCancellationRequested();
        var output = Steps.Do(step, Inputs, Keep);
        if (step is ExportPaths && !KeepsExportedParts)
            output.DropFiles();
        Adopt(step.StepId, output);
    }

    private void DoTogether(List<StepCommand> steps, int workers, Action afterEach)
    {
        try
        {
            var oneAtATime = Partitioner.Create(steps, EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(oneAtATime, new() { MaxDegreeOfParallelism = workers, CancellationToken = cancel }, step =>
            {
                Do(step);
                afterEach();
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
