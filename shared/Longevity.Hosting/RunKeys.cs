using Longevity.Formats;
using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.Hosting;

/// <summary>
/// Where a run's items lie in the store. Inputs and outputs are users' files, which every later version reads.
/// Steps and their data belong to one version, and are computed again when another resumes the run.
/// </summary>
internal static class RunKeys
{
    public const string Study = "study";
    public const string Inputs = "input/";

    public static string Steps(Run run) => $"step/{run.EngineVersion}/";

    public static string Data(Run run) => $"data/{run.EngineVersion}/";

    public static string Outputs(Run run) => $"output/{run.EngineVersion}/";

    public static async Task<Study> LoadStudy(this IRunStore store, Run run, CancellationToken cancel) =>
        StudyReader.Read(new InputFile(run.StudyFile, await store.Require(run, Study, cancel)));

    public static async Task<byte[]> Require(this IRunStore store, Run run, string key, CancellationToken cancel) =>
        await store.Load(run.Id, key, cancel)
        ?? throw new InvalidDataException($"The store has no item '{key}' for run {run.Id}.");
}
