using Microsoft.Data.Sqlite;

namespace Longevity.Storage;

/// <summary>The store in one SQLite file, which several processes on one machine can share.</summary>
public sealed class SqliteRunStore(string path, StoreResilience resilience) : IRunStore
{
    private const string Schema = """
        CREATE TABLE IF NOT EXISTS runs (id TEXT PRIMARY KEY, status TEXT NOT NULL, submitted_at INTEGER NOT NULL,
            revision INTEGER NOT NULL, state TEXT NOT NULL);
        CREATE INDEX IF NOT EXISTS runs_by_status ON runs (status, submitted_at);
        CREATE TABLE IF NOT EXISTS items (run_id TEXT, key TEXT, length INTEGER NOT NULL, document TEXT, PRIMARY KEY (run_id, key));
        CREATE TABLE IF NOT EXISTS chunks (run_id TEXT, key TEXT, position INTEGER, data BLOB NOT NULL, PRIMARY KEY (run_id, key, position));
        PRAGMA user_version = 1;
        """;

    private readonly string connectionString = new SqliteConnectionStringBuilder
    {
        DataSource = path,
        DefaultTimeout = 2,
    }.ToString();
    private readonly Lock opening = new();
    private bool isOpen;

    public Task<bool> TryAdd(Run run, CancellationToken cancel) =>
        Use(cancel, connection =>
            Command(
                    connection,
                    "INSERT OR IGNORE INTO runs VALUES (?1, ?2, ?3, ?4, ?5)",
                    run.Id,
                    RunJson.Word(run.Status),
                    run.SubmittedAt.UtcTicks,
                    run.Revision,
                    RunJson.Write(run)
                )
                .Execute() == 1
        );

    public Task<Run?> Find(string runId, CancellationToken cancel) =>
        Use(cancel, connection =>
            Command(connection, "SELECT state FROM runs WHERE id = ?1", runId)
                .Strings()
                .Select(RunJson.Read)
                .FirstOrDefault()
        );

    public Task<IReadOnlyList<Run>> List(RunStatus? status, int limit, CancellationToken cancel) =>
        Use<IReadOnlyList<Run>>(cancel, connection =>
        {
            var command = status is null
                ? Command(connection, "SELECT state FROM runs ORDER BY submitted_at DESC LIMIT ?1", limit)
                : Command(
                    connection,
                    "SELECT state FROM runs WHERE status = ?2 ORDER BY submitted_at DESC LIMIT ?1",
                    limit,
                    RunJson.Word(status.Value)
                );
            return [.. command.Strings().Select(RunJson.Read)];
        });

    public Task<bool> TryReplace(Run run, CancellationToken cancel) =>
        Use(cancel, connection =>
            Command(
                    connection,
                    "UPDATE runs SET status = ?2, revision = ?3, state = ?4 WHERE id = ?1 AND revision = ?3 - 1",
                    run.Id,
                    RunJson.Word(run.Status),
                    run.Revision,
                    RunJson.Write(run)
                )
                .Execute() == 1
        );

    public Task Save(string runId, string key, byte[] content, string? document, CancellationToken cancel) =>
        Use(cancel, connection =>
        {
            using var transaction = connection.BeginTransaction();
            if (
                Command(
                        connection,
                        "INSERT OR IGNORE INTO items VALUES (?1, ?2, ?3, ?4)",
                        runId,
                        key,
                        content.Length,
                        document
                    )
                    .Execute() == 0
            )
            {
                return false;
            }
            foreach (var (position, data) in Chunks.Of(content))
                Command(connection, "INSERT INTO chunks VALUES (?1, ?2, ?3, ?4)", runId, key, position, data).Execute();
            transaction.Commit();
            return true;
        });

    public Task<byte[]?> Load(string runId, string key, CancellationToken cancel) => Use(cancel, connection =>
        {
            using var command = Command(
                connection,
                "SELECT length, data FROM items JOIN chunks USING (run_id, "
                    + "key) WHERE run_id = ?1 AND key = ?2 ORDER BY position",
                runId,
                key
            ).Inner;
            using var rows = command.ExecuteReader();
            byte[]? content = null;
            for (var at = 0; rows.Read(); )
            {
                var data = rows.GetFieldValue<byte[]>(1);
                data.CopyTo(content ??= new byte[rows.GetInt32(0)], at);
                at += data.Length;
            }

            return content;
        });

    public Task<IReadOnlyList<string>> Keys(string runId, string prefix, CancellationToken cancel) =>
        Use<IReadOnlyList<string>>(cancel, connection =>
            Command(
                    connection,
                    "SELECT key FROM items WHERE run_id = ?1 AND key >= ?2 AND key < ?2 || char(1114111) ORDER BY key",
                    runId,
                    prefix
                )
                .Strings()
        );

    // Member rows are personal data, so deleted pages are overwritten and the write-ahead log is emptied.
    public Task Delete(string runId, CancellationToken cancel) => Use(cancel, connection => Command(
                    connection,
                    """
                    PRAGMA secure_delete = ON;
                    DELETE FROM items WHERE run_id = ?1;
                    DELETE FROM chunks WHERE run_id = ?1;
                    DELETE FROM runs WHERE id = ?1;
                    PRAGMA incremental_vacuum;
                    PRAGMA wal_checkpoint(TRUNCATE);
                    """,
                    runId
                )
                .Execute());

    public void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }

    private static Statement Command(SqliteConnection connection, string sql, params object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
            command.Parameters.AddWithValue($"?{index + 1}", value ?? DBNull.Value);
        return new(command);
    }

    private Task<T> Use<T>(CancellationToken cancel, Func<SqliteConnection, T> work) =>
        resilience.Call(_ => Try(work), cancel);

    private Task<T> Try<T>(Func<SqliteConnection, T> work)
    {
        try
        {
            using var connection = Open();
            return Task.FromResult(work(connection));
        }
        catch (SqliteException error) when (error.SqliteErrorCode is 11 or 26)
        {
            throw new StoreFormatException(
                $"The store {path} is damaged or is not a Longevity store. Move it away, and a new one is made."
            );
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw new StoreUnavailableException($"The store {path} cannot be used: {error.Message}", error);
        }
    }

    private SqliteConnection Open()
    {
        var connection = new SqliteConnection(connectionString);
        try
        {
            lock (opening)
            {
                if (!isOpen)
                    CreateFile();
                connection.Open();

                // SQLite's own wait wakes far sooner than the driver's.
                Command(
                        connection,
                        "PRAGMA busy_timeout = 2000; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = ON"
                    )
                    .Execute();
                if (!isOpen)
                    CreateTables(connection);
                isOpen = true;
            }

            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private void CreateFile()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
        if (!OperatingSystem.IsWindows() && !File.Exists(path))
        {
            File.Open(
                    path,
                    new FileStreamOptions
                    {
                        Mode = FileMode.OpenOrCreate,
                        Access = FileAccess.Write,
                        Share = FileShare.ReadWrite,
                        UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
                    }
                )
                .Dispose();
        }
    }

    private void CreateTables(SqliteConnection connection)
    {
        var version = long.Parse(Command(connection, "PRAGMA user_version").Strings()[0]);
        StoreFormatException.ThrowIfNewer($"The store {path}", version);
        if (version == 0)
            Command(connection, $"PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL; {Schema}").Execute();
    }

    /// <summary>A command that is run once and then disposed of.</summary>
    private readonly record struct Statement(SqliteCommand Inner)
    {
        public int Execute()
        {
            using (Inner)
                return Inner.ExecuteNonQuery();
        }

        public List<string> Strings()
        {
            using var command = Inner;
            using var rows = command.ExecuteReader();
            var values = new List<string>();
            while (rows.Read())
                values.Add(rows.GetString(0));
            return values;
        }
    }
}
