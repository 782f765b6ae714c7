using System.Text.Json;
using MongoDB.Bson;
using MongoDB.Bson.IO;

namespace Longevity.Storage;

/// <summary>JSON as MongoDB documents. Users' names stay plain field names, and never become operators.</summary>
internal static class Documents
{
    /// <summary>The time of submission as a BSON date, for sorting and queries.</summary>
    public const string Submitted = "submitted";

    // With an item's inline data, this keeps a document under 16 MB.
    private const int MostQueryableBytes = 10 << 20;

    public static BsonDocument Of(Run run)
    {
        var document = Parse(RunJson.Write(run));
        document["_id"] = run.Id;
        document[Submitted] = run.SubmittedAt.UtcDateTime;
        return document;
    }

    public static BsonDocument Of(Lease lease) =>
        Parse(RunJson.Write(lease)).Set("_id", $"{lease.RunId}/{lease.StepId}");

    public static BsonDocument Of(AuditEntry entry) => Parse(RunJson.Write(entry)).Set("_id", entry.Id);

    public static Run ToRun(BsonDocument document) => RunJson.Read(Json(document));

    public static Lease ToLease(BsonDocument document) => RunJson.ReadLease(Json(document));

    public static AuditEntry ToEntry(BsonDocument document) => RunJson.ReadEntry(Json(document));

    /// <summary>Null if there is none, or if it is too large to keep.</summary>
    public static BsonDocument? ForQueries(string? json) =>
        json is not null && Parse(json) is var document && document.ToBson().Length <= MostQueryableBytes
            ? document
            : null;

    private static string Json(BsonDocument document) =>
        document.ToJson(new JsonWriterSettings { OutputMode = JsonOutputMode.RelaxedExtendedJson });

    private static BsonDocument Parse(string json)
    {
        using var parsed = JsonDocument.Parse(json);
        return Convert(parsed.RootElement).AsBsonDocument;
    }

    private static BsonValue Convert(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => element
                .EnumerateObject()
                .Aggregate(new BsonDocument(), (document, field) =>
                    document.Set(FieldName(field.Name), Convert(field.Value))
                ),
            JsonValueKind.Array => new BsonArray(element.EnumerateArray().Select(Convert)),
            JsonValueKind.String => element.GetString(),
            JsonValueKind.Number => element.TryGetInt32(out var small) ? small
            : element.TryGetInt64(out var large) ? large
            : (BsonValue)element.GetDouble(),
            JsonValueKind.True or JsonValueKind.False => element.GetBoolean(),
            _ => BsonNull.Value,
        };

    // A query cannot name a field that holds a point or starts with a dollar sign.
    private static string FieldName(string name) => name.Replace('.', '_').Replace('$', '_').Replace('\0', '_');
}
