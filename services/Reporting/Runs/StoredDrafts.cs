using Longevity.Hosting;
using Longevity.Storage;

namespace Longevity.Reporting.Runs;

/// <summary>Drafts in this process's store, whoever asks.</summary>
internal sealed class StoredDrafts(IDraftStore store, IServiceStore items, DraftFiles files, TimeProvider time)
{
    // However short the retention is, a draft that is being worked on stays.
    private static readonly TimeSpan InUseFor = TimeSpan.FromHours(1);

    // One that was never changed, or has been run since, serves only the browser's Back button.
    private static readonly TimeSpan IdleFor = TimeSpan.FromDays(1);

    /// <summary>Applies a change to the latest state, trying again if another got there first.</summary>
    /// <param name="change">It may give null to do nothing.</param>
    /// <returns>The state afterwards, or null if there is no such draft.</returns>
    public async Task<StoredDraft?> Update(
        string id,
        Func<StoredDraft, Task<StoredDraft?>> change,
        CancellationToken cancel
    )
    {
        while (await store.FindDraft(id, cancel) is { } draft)
        {
            if (await change(draft) is not { } changed)
                return draft;
            changed = changed with { Revision = draft.Revision + 1 };
            if (!await store.TryPut(changed, CancellationToken.None))
                continue;
            foreach (
                var file in draft.Files.Where(file =>
                    file.Holder == draft.Holder && !changed.Files.Any(kept => kept.Prefix == file.Prefix)
                )
            )
            {
                await files.Remove(draft, file.Prefix);
            }
            return changed;
        }
        return null;
    }

    public async Task Discard(StoredDraft draft)
    {
        if (!await files.Remove(draft))
        {
            throw new RunConflictException(
                "Another program is reading the store, so the draft's files cannot be overwritten yet. Close it, and try again."
            );
        }
        await store.RemoveDraft(draft.Id, CancellationToken.None);
    }

    public async Task DiscardIdle(string? ownerId, CancellationToken cancel)
    {
        foreach (var draft in await store.Drafts(ownerId, cancel))
        {
            if (!draft.HasWork && time.GetUtcNow() - draft.ChangedAt > IdleFor)
                await Discard(draft);
        }
    }

    /// <summary>Days count from a draft's last change.</summary>
    public async Task Prune(Pruning pruning, CancellationToken cancel)
    {
        await DiscardIdle(ownerId: null, cancel);
        var kept = TimeSpan.FromDays(Math.Max(pruning.OlderThanDays, InUseFor.TotalDays));
        foreach (var draft in (await store.Drafts(ownerId: null, cancel)).Where(IsDue))
        {
            if (!pruning.FilesOnly)
            {
                await Discard(draft);
            }
            else if (
                await items.Keys(draft.Holder, RunKeys.Pieces, cancel) is [_, ..]
                && await Update(draft.Id, WithoutFiles, cancel) is { Files: [] }
            )
            {
                await files.Remove(draft);
            }
        }

        bool IsDue(StoredDraft draft) => time.GetUtcNow() - draft.ChangedAt > kept;

        Task<StoredDraft?> WithoutFiles(StoredDraft draft) =>
            Task.FromResult(IsDue(draft) ? draft with { Files = [] } : null);
    }
}
