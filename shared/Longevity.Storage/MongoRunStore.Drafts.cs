using MongoDB.Bson;
using MongoDB.Driver;

namespace Longevity.Storage;

public sealed partial class MongoRunStore : IDraftStore
{
    Task<bool> IDraftStore.TryPut(StoredDraft draft, CancellationToken cancel)
    {
        var document = new BsonDocument
        {
            ["_id"] = draft.Id,
            ["owner_id"] = draft.OwnerId,
            ["revision"] = draft.Revision,
            ["state"] = draft.ToJson(),
        };
        return draft.Revision == 0
            ? database.Insert(database.Drafts, document, cancel)
            : database.Replace(database.Drafts, document, cancel);
    }

    async Task<StoredDraft?> IDraftStore.FindDraft(string id, CancellationToken cancel) =>
        await database.ById(database.Drafts, id, cancel) is { } found ? ToDraft(found) : null;

    async Task<IReadOnlyList<StoredDraft>> IDraftStore.Drafts(string? ownerId, CancellationToken cancel)
    {
        BsonDocument filter = ownerId is null ? [] : new("owner_id", ownerId);
        return (await database.Call(token => database.Drafts.Find(filter).ToListAsync(token), cancel)).ConvertAll(
            ToDraft
        );
    }

    Task IDraftStore.RemoveDraft(string id, CancellationToken cancel) =>
        database.Delete(database.Drafts, new("_id", id), cancel);

    private static StoredDraft ToDraft(BsonDocument document) => StoredDraft.FromJson(document["state"].AsString);
}
