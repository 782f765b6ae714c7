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

    /// <summary>Whole data files, as version 0.1 stored them.</summary>
    public const string Inputs = "input/";

    /// <summary>For each data file, where its pieces lie.</summary>
    public const string Files = "file/";

    public const string Pieces = "piece/";
    public const string AllSteps = "step/";
    public const string AllData = "data/";
    public const string AllOutputs = "output/";

    public static string Steps(Run run) => $"{AllSteps}{run.EngineVersion}/";

    public static string Data(Run run) => $"{AllData}{run.EngineVersion}/";

    public static string Outputs(Run run) => $"{AllOutputs}{run.EngineVersion}/";

    // The reader is a plain function, so it waits for the store where a study includes other files.
    public static async Task<Study> LoadStudy(this IRunStore store, Run run, CancellationToken cancel) =>
        StudyReader.Read(new InputFile(run.StudyFile, await store.Require(run, Study, cancel)), name =>
            store.LoadInput(run, name, cancel).GetAwaiter().GetResult()
        );

    /// <summary>Null if the run has no such data file.</summary>
    public static async Task<InputFile?> LoadInput(this IRunStore store, Run run, string name, CancellationToken cancel)
    {
        if (await StoredFile.Find(store, run.Id, Files + name, cancel) is not { } file)
            return await store.Load(run.Id, Inputs + name, cancel) is { } whole ? new(name, whole) : null;
        return new(
            name,
            await file.Load(store, run.Id, cancel)
                ?? throw new InvalidDataException($"The store has lost a piece of a file of run {run.Id}.")
        );
    }

    /// <summary>The same, read piece by piece as it is needed.</summary>
    public static async Task<InputFile?> StreamInput(
        this IRunStore store,
        Run run,
        string name,
        CancellationToken cancel
    )
    {
        if (await StoredFile.Find(store, run.Id, Files + name, cancel) is not { } file)
            return await store.LoadInput(run, name, cancel);
        return InputFile.Streamed(name, file.Length, () => new PieceStream(file.Length, Load));

        byte[] Load(int piece) => store.Require(run, $"{file.Prefix}{piece}", cancel).GetAwaiter().GetResult();
    }

    /// <summary>If its erasure is blocked the run stays as 'deleting', and a server tries again.</summary>
    public static async Task DeleteWhenPossible(this IRunStore store, string runId)
    {
        try
        {
            await store.Delete(runId, CancellationToken.None);
        }
        catch (ErasureBlockedException)
        {
            // Whoever asked for the deletion has been told.
        }
    }

    public static async Task<byte[]> Require(this IRunStore store, Run run, string key, CancellationToken cancel) =>
        await store.Load(run.Id, key, cancel)
        ?? throw new InvalidDataException($"The store has no item '{key}' for run {run.Id}.");
}
