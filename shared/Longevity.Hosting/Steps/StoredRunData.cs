using System.Text;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.Hosting;

/// <summary>
/// A run's data in the store, as the engine reads it. The engine's steps are plain functions on threads of their own, so
/// they wait for the store.
/// </summary>
internal sealed class StoredRunData(IRunStore store, Run run, Study study, CancellationToken cancel) : IRunData
{
    public Run Run => run;

    public StepInputs Inputs => new(study, this, cancel);

    public StudyBundle Files()
    {
        var files = study
            .Files.Select(file =>
                Wait(
                    file.IsStreamed
                        ? store.StreamInput(run, file.Name, cancel)
                        : store.LoadInput(run, file.Name, cancel)
                )
            )
            .OfType<InputFile>();
        return new(new(run.StudyFile, Wait(store.Require(run, RunKeys.Study, cancel))), [.. files]);
    }

    public T? Find<T>(Artifact<T> artifact)
        where T : class =>
        Wait(store.Load(run.Id, RunKeys.Data(run) + artifact.Key, cancel)) is { } content
            ? ArtifactReader.Decode<T>(content)
            : null;

    public Findings FindingsOf(string stepId) =>
        Findings.FromJson(Wait(store.Require(run, RunKeys.Steps(run) + stepId, cancel)));

    /// <summary>For what a step hands over before it ends.</summary>
    public void Keep(KeptArtifact artifact) => Save(artifact).GetAwaiter().GetResult();

    /// <summary>The findings come last, since they mark the step as done.</summary>
    public async Task Save(string stepId, StepOutput output)
    {
        foreach (var artifact in output.Artifacts)
            await Save(artifact);
        foreach (var (path, content) in output.Files)
        {
            var document = path == ResultsJson.FileName ? Encoding.UTF8.GetString(content) : null;
            await store.Save(run.Id, RunKeys.Outputs(run) + path, content, document, cancel);
        }

        var findings = Encoding.UTF8.GetBytes(output.Findings.ToJson());
        await store.Save(run.Id, RunKeys.Steps(run) + stepId, findings, document: null, cancel);
    }

    private static T Wait<T>(Task<T> reading) => reading.GetAwaiter().GetResult();

    private Task Save(KeptArtifact artifact) =>
        store.Save(
            run.Id,
            RunKeys.Data(run) + artifact.Key,
            ArtifactWriter.Encode(artifact.Value, artifact.Type),
            artifact.Summary,
            cancel
        );
}
