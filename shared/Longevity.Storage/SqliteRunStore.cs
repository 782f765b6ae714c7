namespace Longevity.Storage;

/// <summary>The store in one SQLite file, which several processes on one machine can share.</summary>
public sealed partial class SqliteRunStore(string path, StoreResilience resilience) : IServiceStore
{
    private const string WithPrefix = "run_id = ?1 AND key >= ?2 AND key < ?2 || char(1114111)";

    private readonly SqliteFile file = new(path, resilience);

    public async Task<bool> TryAdd(Run run, CancellationToken cancel) =>
        await Execute(
            cancel,
            "INSERT OR IGNORE INTO runs VALUES (?1, ?2, ?3, ?4, ?5)",
            run.Id,
            RunJson.Word(run.Status),
            run.SubmittedAt.UtcTicks,
            run.Revision,
            RunJson.Write(run)
        ) == 1;

    public async Task<Run?> Find(string runId, CancellationToken cancel) =>
        (await Strings(cancel, "SELECT state FROM runs WHERE id = ?1", runId)).Select(RunJson.Read).FirstOrDefault();

    public Task<IReadOnlyList<Run>> List(RunStatus? status, int limit, CancellationToken cancel) =>
        List(new RunQuery(limit, Status: status), cancel);

    public async Task<IReadOnlyList<Run>> List(RunQuery query, CancellationToken cancel)
    {
        var sql = $"""
            SELECT state FROM runs
            WHERE {(query.Status is null ? "?1 IS NULL" : "status = ?1")}
              AND (?2 IS NULL OR has_text(state ->> '$.name', ?2))
              AND (?3 IS NULL OR (has_text(coalesce(state ->> '$.owner.name', ''), ?3) AND length(state ->> '$.owner.name') = length(?3)))
            ORDER BY submitted_at DESC, id LIMIT ?4 OFFSET ?5
            """;
        var status = query.Status is { } wanted ? RunJson.Word(wanted) : null;
        return (await Strings(cancel, sql, status, query.Name, query.Owner, query.Limit, query.Offset)).ConvertAll(
            RunJson.Read
        );
    }

    public async Task<bool> TryReplace(Run run, CancellationToken cancel) =>
        await Execute(
            cancel,
            "UPDATE runs SET status = ?2, revision = ?3, state = ?4 WHERE id = ?1 AND revision = ?3 - 1",
            run.Id,
            RunJson.Word(run.Status),
            run.Revision,
            RunJson.Write(run)
        ) == 1;

    public Task Save(string runId, string key, byte[] content, string? document, CancellationToken cancel) =>
        file.Use(cancel, connection =>
        {
            using var transaction = connection.BeginTransaction();
            if (
                connection.Execute(
                    "INSERT OR IGNORE INTO items VALUES (?1, ?2, ?3, ?4)",
                    runId,
                    key,
                    content.Length,
                    document
                ) == 0
            )
            {
                return false;
            }
            foreach (var (position, data) in Chunks.Of(content))
                connection.Execute("INSERT INTO chunks VALUES (?1, ?2, ?3, ?4)", runId, key, position, data);
            transaction.Commit();
            file.Checkpoints.Wrote(content.Length);
            return true;
        });

    public Task<byte[]?> Load(string runId, string key, CancellationToken cancel) => file.Use(cancel, connection =>
        {
            using var command = connection.Command(
                "SELECT length, data FROM items JOIN chunks USING (run_id, key) WHERE run_id = ?1 AND key = ?2 "
                    + "ORDER BY position",
                runId,
                key
            );
            using var rows = command.ExecuteReader();
            byte[]? content = null;
            for (var at = 0; rows.Read(); )
            {
                var data = rows.GetFieldValue<byte[]>(1);
                if (data.Length == rows.GetInt32(0))
                    return data;
                data.CopyTo(content ??= new byte[rows.GetInt32(0)], at);
                at += data.Length;
            }

            return content;
        });

    public async Task<IReadOnlyList<string>> Keys(string runId, string prefix, CancellationToken cancel) =>
        await Strings(cancel, $"SELECT key FROM items WHERE {WithPrefix} ORDER BY key", runId, prefix);

    public Task Remove(string runId, string prefix, CancellationToken cancel) => file.Use(cancel, connection =>
        {
            using var transaction = connection.BeginTransaction();
            connection.Execute(
                $"DELETE FROM items WHERE {WithPrefix}; DELETE FROM chunks WHERE {WithPrefix}",
                runId,
                prefix
            );
            transaction.Commit();
            return true;
        });

    public async Task Probe(CancellationToken cancel)
    {
        await Find("health", cancel);
        await file.RequireRoom(cancel);
    }

    public Task Erase(CancellationToken cancel) => file.Erase(cancel);

    // The run goes last, so that an erasure that is blocked can be found and tried again.
    public async Task Delete(string runId, CancellationToken cancel)
    {
        await Remove(runId, "", cancel);
        await Erase(cancel);
        await Execute(cancel, "DELETE FROM leases WHERE run_id = ?1; DELETE FROM runs WHERE id = ?1", runId);
    }

    public async Task<IReadOnlyList<Lease>> Leases(string runId, CancellationToken cancel) =>
        (await Strings(cancel, "SELECT state FROM leases WHERE run_id = ?1", runId)).ConvertAll(RunJson.ReadLease);

    public async Task<bool> TryPut(Lease lease, CancellationToken cancel)
    {
        var sql =
            lease.Revision == 0
                ? "INSERT OR IGNORE INTO leases VALUES (?1, ?2, ?3, ?4)"
                : "UPDATE leases SET revision = ?3, state = ?4 WHERE run_id = ?1 AND step_id = ?2 AND revision "
                    + "= ?3 - 1";
        return await Execute(cancel, sql, lease.RunId, lease.StepId, lease.Revision, RunJson.Write(lease)) == 1;
    }

    public Task Remove(Lease lease, CancellationToken cancel) =>
        Execute(cancel, "DELETE FROM leases WHERE run_id = ?1 AND step_id = ?2", lease.RunId, lease.StepId);

    public Task Append(AuditEntry entry, CancellationToken cancel)
    {
        const string Sql = """
            INSERT INTO audit VALUES (?1, ?2, ?3)
            ON CONFLICT DO UPDATE SET state = json_set(state, '$.times', ?4) WHERE ?4 > coalesce(state ->> '$.times', 1)
            """;
        return Execute(cancel, Sql, entry.Id, entry.RunId, RunJson.Write(entry), entry.Times);
    }

    public Task<IReadOnlyList<AuditEntry>> Audit(string? runId, int offset, int limit, CancellationToken cancel) =>
        Audit(new(limit, offset) { Run = runId }, cancel);

    public async Task<IReadOnlyList<AuditEntry>> Audit(AuditQuery query, CancellationToken cancel)
    {
        var sql = $"""
            SELECT state FROM audit
            WHERE {(query.Run is null ? "?1 IS NULL" : "run_id >= ?1 AND run_id < ?1 || char(1114111)")}
              AND (?2 IS NULL OR has_text(state ->> '$.by.name', ?2))
              AND (?3 IS NULL OR state ->> '$.action' = ?3)
              AND (?4 IS NULL OR id >= ?4) AND (?5 IS NULL OR id < ?5)
            ORDER BY id DESC LIMIT ?6 OFFSET ?7
            """;
        var (since, until) = (IdAt(query.Since), IdAt(query.Until));
        var found = await Strings(
            cancel,
            sql,
            query.Run,
            query.By,
            query.Action,
            since,
            until,
            query.Limit,
            query.Offset
        );
        return found.ConvertAll(RunJson.ReadEntry);

        static string? IdAt(DateTimeOffset? time) => time is { } given ? AuditEntry.IdAt(given) : null;
    }

    public void Dispose() => file.Dispose();

    private Task<int> Execute(CancellationToken cancel, string sql, params object?[] values) =>
        file.Use(cancel, connection => connection.Execute(sql, values));

    private Task<List<string>> Strings(CancellationToken cancel, string sql, params object?[] values) =>
        file.Use(cancel, connection => connection.Strings(sql, values));
}
