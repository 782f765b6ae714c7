namespace Longevity.Storage;

public sealed partial class SqliteRunStore : IDraftStore
{
    async Task<bool> IDraftStore.TryPut(StoredDraft draft, CancellationToken cancel)
    {
        var sql =
            draft.Revision == 0
                ? "INSERT OR IGNORE INTO drafts VALUES (?1, ?2, ?3, ?4)"
                : "UPDATE drafts SET owner_id = ?2, revision = ?3, state = ?4 WHERE id = ?1 AND revision = ?3 - 1";
        return await Execute(cancel, sql, draft.Id, draft.OwnerId, draft.Revision, draft.ToJson()) == 1;
    }

    async Task<StoredDraft?> IDraftStore.FindDraft(string id, CancellationToken cancel) =>
        (await Strings(cancel, "SELECT state FROM drafts WHERE id = ?1", id))
            .Select(StoredDraft.FromJson)
            .FirstOrDefault();

    async Task<IReadOnlyList<StoredDraft>> IDraftStore.Drafts(string? ownerId, CancellationToken cancel) =>
        (await Strings(cancel, "SELECT state FROM drafts WHERE ?1 IS NULL OR owner_id = ?1", ownerId)).ConvertAll(
            StoredDraft.FromJson
        );

    Task IDraftStore.RemoveDraft(string id, CancellationToken cancel) =>
        Execute(cancel, "DELETE FROM drafts WHERE id = ?1", id);
}
