using System.Text;
using Longevity.Formats;
using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.Hosting;

/// <summary>
/// What a consumer has while it does one step: the study, earlier steps' data, and a place for its own.
/// </summary>
internal sealed class Step(IRunStore store, Run run, Study study, CancellationToken cancel)
{
    public Run Run => run;

    public Study Study => study;

    /// <summary>Set when the run is cancelled or the process is stopping. Long loops must check it.</summary>
    public CancellationToken Cancel => cancel;

    /// <summary>This step's part of results.json.</summary>
    public Findings Findings { get; } = new();

    public async Task<T> Load<T>(Artifact<T> artifact) =>
        ArtifactCodec.Decode<T>(await store.Require(run, RunKeys.Data(run) + artifact.Key, cancel));

    public async Task<T?> LoadIfStored<T>(Artifact<T> artifact)
        where T : class =>
        await store.Load(run.Id, RunKeys.Data(run) + artifact.Key, cancel) is { } content
            ? ArtifactCodec.Decode<T>(content)
            : null;

    /// <param name="document">A JSON summary for people who query the store.</param>
    public Task Save<T>(Artifact<T> artifact, T value, string? document = null) =>
        store.Save(run.Id, RunKeys.Data(run) + artifact.Key, ArtifactCodec.Encode(value), document, cancel);

    public async Task<StudyBundle> LoadFiles()
    {
        var files = new List<InputFile>();
        foreach (var file in study.Files)
        {
            if (await store.LoadInput(run, file.Name, cancel) is { } stored)
                files.Add(stored);
        }

        return new(new(run.StudyFile, await store.Require(run, RunKeys.Study, cancel)), files);
    }

    public Task<byte[]> LoadFindings(string stepId) => store.Require(run, RunKeys.Steps(run) + stepId, cancel);

    /// <summary>Stores a file that the user gets.</summary>
    public Task SaveOutput(string path, byte[] content, string? document = null) =>
        store.Save(run.Id, RunKeys.Outputs(run) + path, content, document, cancel);

    public Task UpdateRun(Func<Run, Run> change) => store.Update(run.Id, change, cancel);

    /// <summary>
    /// Stores the findings, which marks the step as done. Everything else that it stores comes before.
    /// </summary>
    internal Task Finish(string stepId) =>
        store.Save(
            run.Id,
            RunKeys.Steps(run) + stepId,
            Encoding.UTF8.GetBytes(Findings.ToJson()),
            document: null,
            cancel
        );
}
