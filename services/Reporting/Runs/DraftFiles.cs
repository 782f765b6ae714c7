using System.Collections.Concurrent;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Storage;

namespace Longevity.Reporting.Runs;

/// <summary>Stores drafts' files, and holds those in use in memory, so that a change need not read one again.</summary>
internal sealed class DraftFiles : IDisposable
{
    // With its cells and a check of them, a file takes several times its own size.
    private const int ShareOfMemory = 8;
    private static readonly TimeSpan HeldFor = TimeSpan.FromMinutes(10);

    private readonly ConcurrentDictionary<
        (string Holder, string Prefix),
        (byte[] Content, DateTimeOffset UsedAt)
    > held = [];
    private readonly IServiceStore store;
    private readonly TimeProvider time;
    private readonly ITimer timer;

    public DraftFiles(IServiceStore store, TimeProvider time)
    {
        this.store = store;
        this.time = time;
        timer = time.CreateTimer(_ => LetGo(), state: null, HeldFor / 10, HeldFor / 10);
    }

    public async Task<DraftFile> Receive(StoredDraft draft, UploadPart part, CancellationToken cancel)
    {
        var prefix = $"{RunKeys.Pieces}{Guid.NewGuid():N}/";
        try
        {
            var file = await part.Store(prefix, new byte[StoredFile.PieceBytes], (key, piece) =>
                store.Save(draft.Holder, key, piece, document: null, cancel)
            );
            return new(part.Name, draft.Holder, prefix, file.Length, file.Sha256);
        }
        catch
        {
            await Remove(draft, prefix);
            throw;
        }
    }

    /// <summary>A draft uses a run's files where they lie, so they go when the run's do.</summary>
    public async Task<List<DraftFile>> OfRun(string runId, CancellationToken cancel)
    {
        List<DraftFile> files = [];
        foreach (var key in await store.Keys(runId, RunKeys.Files, cancel))
        {
            if (await StoredFile.Find(store, runId, key, cancel) is { } file)
                files.Add(new(key[RunKeys.Files.Length..], runId, file.Prefix, file.Length, file.Sha256));
        }
        return files;
    }

    /// <summary>Null if it has expired or was deleted.</summary>
    public async Task<InputFile?> Open(StoredDraft draft, DraftFile file, CancellationToken cancel)
    {
        if (
            file.Holder != draft.Holder
            && await store.Find(file.Holder, cancel) is not { FilesExpiredAt: null, Status: not RunStatus.Deleting }
        )
        {
            return null;
        }
        var content = held.TryGetValue((file.Holder, file.Prefix), out var known)
            ? known.Content
            : await new StoredFile(file.Prefix, file.Length, file.Sha256).Load(store, file.Holder, cancel);
        if (content is null)
            return null;
        held[(file.Holder, file.Prefix)] = (content, time.GetUtcNow());
        LetGo();
        return new(file.Name, content);
    }

    /// <param name="prefix">Of one of the draft's own files; empty for all of them.</param>
    /// <returns>False if a reader of the store keeps their copies from being overwritten for now.</returns>
    public async Task<bool> Remove(StoredDraft draft, string prefix = "")
    {
        foreach (
            var key in held.Keys.Where(key =>
                key.Holder == draft.Holder && key.Prefix.StartsWith(prefix, StringComparison.Ordinal)
            )
        )
        {
            held.TryRemove(key, out _);
        }
        try
        {
            await store.Remove(draft.Holder, prefix, CancellationToken.None);
            await store.Erase(CancellationToken.None);
            return true;
        }
        catch (ErasureBlockedException)
        {
            return false;
        }
    }

    public void Dispose() => timer.Dispose();

    // The latest stays whatever its size.
    private void LetGo()
    {
        var room = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / ShareOfMemory;
        foreach (var (key, file) in held.ToArray().OrderByDescending(one => one.Value.UsedAt))
        {
            if (room < 0 || time.GetUtcNow() - file.UsedAt > HeldFor)
                held.TryRemove(key, out _);
            room -= file.Content.Length;
        }
    }
}
