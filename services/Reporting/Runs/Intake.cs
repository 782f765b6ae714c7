using System.Security.Cryptography;
using System.Text;
using Longevity.Engine;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Storage;
using Longevity.Studies.Documents;

namespace Longevity.Reporting.Runs;

/// <summary>Turns a submission into a run that has all of its files.</summary>
internal sealed class Intake(IServiceStore store, TimeProvider time)
{
    // The fingerprint of a run whose files are still arriving.
    private const string Unknown = "";

    /// <summary>Gives the run's id. It may be that of an earlier submission with the same key.</summary>
    public async Task<string> Receive(
        Submission submission,
        string? idempotencyKey,
        Actor owner,
        CancellationToken cancel
    )
    {
        var id = Convert.ToHexStringLower(
            idempotencyKey is null
                ? RandomNumberGenerator.GetBytes(8)
                : SHA256.HashData(Encoding.UTF8.GetBytes(idempotencyKey))[..8]
        );

        // The run comes first, so that whatever a crash leaves behind can be found.
        var empty = new Run(id, "Arriving", "", Unknown, EngineVersion.Current, time.GetUtcNow())
        {
            Owner = owner,
            TraceParent = Telemetry.StartTrace(id),
        };
        var isWanted =
            await store.TryAdd(empty, cancel) || await store.Find(id, cancel) is { Status: RunStatus.Receiving };
        var isAccepted = false;
        try
        {
            var (studyFile, study, files) = await submission.Read(
                (key, piece) => isWanted ? store.Save(id, key, piece, document: null, cancel) : Task.CompletedTask
            );
            var fingerprint = StudyBundle.Fingerprint(
                studyFile,
                files.Select(file => new InputHash(file.Key, file.Value.Sha256))
            );
            var run = await store.Update(
                id,
                now =>
                    now.Fingerprint == Unknown
                        ? now with
                        {
                            Name = study.Name,
                            StudyFile = studyFile.Name,
                            Fingerprint = fingerprint,
                            ValuationDate = study.Valuations.Values.FirstOrDefault()?.Date,
                        }
                        : null,
                cancel
            );
            if (run is not null && run.Fingerprint != fingerprint)
            {
                throw new RunConflictException(
                    $"This idempotency key belongs to run {id}, whose study or files differ. Use a new key."
                );
            }
            if (run is null or { Status: RunStatus.Receiving })
                await Keep(id, studyFile, files, isGone: run is null, cancel);
            isAccepted = true;
            return id;
        }
        finally
        {
            await Tidy(submission, id, isAccepted);
        }
    }

    private async Task Keep(
        string id,
        InputFile study,
        Dictionary<string, StoredFile> files,
        bool isGone,
        CancellationToken cancel
    )
    {
        // An earlier try with the same key removes the run when it fails, which can be just as this one starts.
        var pieces = await store.Keys(id, RunKeys.Pieces, cancel);
        var kept = await store.Keys(id, RunKeys.Files, cancel);
        var needed = files.Where(file => !kept.Contains(RunKeys.Files + file.Key)).Select(file => file.Value);
        if (
            isGone
            || needed.Any(file =>
                pieces.Count(key => key.StartsWith(file.Prefix, StringComparison.Ordinal)) != file.Pieces
            )
        )
        {
            throw new StoreUnavailableException($"Run {id} was removed while its files arrived. Submit it again.");
        }
        await store.Save(id, RunKeys.Study, study.Content, document: null, cancel);
        foreach (var (name, file) in files)
            await store.Save(id, RunKeys.Files + name, file.ToJson(), document: null, cancel);
    }

    private async Task Tidy(Submission submission, string id, bool isAccepted)
    {
        try
        {
            await submission.Tidy(store, id, isAccepted);
            if (
                await store.Find(id, CancellationToken.None) is { Fingerprint: Unknown }
                && await store.Keys(id, RunKeys.Pieces, CancellationToken.None) is []
            )
            {
                await store.Delete(id, CancellationToken.None);
            }
        }
        catch (Exception error) when (error is StoreUnavailableException or ErasureBlockedException)
        {
            // What is left goes with the run, or with the coordinator's sweep of abandoned ones.
        }
    }
}
