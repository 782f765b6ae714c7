using Microsoft.Data.Sqlite;

namespace Longevity.Storage;

/// <summary>Opens a store's file, and turns SQLite's errors into the store's own.</summary>
internal sealed class SqliteFile(string path, StoreResilience resilience) : IDisposable
{
    private const string Schema = """
        CREATE TABLE IF NOT EXISTS runs (id TEXT PRIMARY KEY, status TEXT NOT NULL, submitted_at INTEGER NOT NULL, revision INTEGER NOT NULL, state TEXT NOT NULL);
        CREATE INDEX IF NOT EXISTS runs_by_status ON runs (status, submitted_at);
        CREATE TABLE IF NOT EXISTS items (run_id TEXT, key TEXT, length INTEGER NOT NULL, document TEXT, PRIMARY KEY (run_id, key));
        CREATE TABLE IF NOT EXISTS chunks (run_id TEXT, key TEXT, position INTEGER, data BLOB NOT NULL, PRIMARY KEY (run_id, key, position));
        CREATE TABLE IF NOT EXISTS leases (run_id TEXT, step_id TEXT, revision INTEGER NOT NULL, state TEXT NOT NULL, PRIMARY KEY (run_id, step_id));
        CREATE TABLE IF NOT EXISTS audit (id TEXT PRIMARY KEY, run_id TEXT, state TEXT NOT NULL);
        CREATE INDEX IF NOT EXISTS audit_by_run ON audit (run_id, id);
        CREATE TABLE IF NOT EXISTS drafts (id TEXT PRIMARY KEY, owner_id TEXT NOT NULL, revision INTEGER NOT NULL, state TEXT NOT NULL);
        """;

    private const int ErasureTries = 8;

    // SQLite's extended result codes for a full disk, and for a write that the system refused.
    private const int Full = 13,
        WriteFailed = 778;

    // In bytes. An upload arrives in pieces of this size.
    private const int LeastRoom = 4 << 20;

    private readonly string connectionString = new SqliteConnectionStringBuilder
    {
        DataSource = path,
        DefaultTimeout = 2,
    }.ToString();
    private readonly Lock opening = new();
    private bool isOpen;
    private volatile bool wasFull;

    public BackgroundCheckpoints Checkpoints => LazyInitializer.EnsureInitialized(ref field, () => new(CopyLog));

    /// <summary>Makes an empty file that only its owner can read, unless there is a file.</summary>
    public static void CreatePrivate(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
        if (OperatingSystem.IsWindows() || File.Exists(path))
            return;
        var options = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        };
        File.Open(path, options).Dispose();
    }

    /// <summary>Adds whatever tables the file lacks. Those of version 0.1 stay as they are.</summary>
    public void CreateTables(SqliteConnection connection)
    {
        var version = connection.Number("PRAGMA user_version");
        StoreFormatException.ThrowIfNewer($"The store {path}", version);
        if (version == 0)
            connection.Execute("PRAGMA auto_vacuum = INCREMENTAL");
        connection.Execute($"PRAGMA journal_mode = WAL; {Schema}");
        if (version == 0)
            connection.Execute($"PRAGMA user_version = {Run.CurrentFormat}");
    }

    public Task<T> Use<T>(CancellationToken cancel, Func<SqliteConnection, T> work) =>
        resilience.Call($"The store {path}", _ => Try(work), cancel);

    /// <summary>Deleted pages are zeroed, but their earlier copies stay until the write-ahead log is emptied.</summary>
    public async Task Erase(CancellationToken cancel)
    {
        // Each row of the answer frees one page.
        await Use(cancel, connection =>
        {
            using var vacuum = connection.Command("PRAGMA incremental_vacuum");
            while (connection.Number("PRAGMA freelist_count") > 0 && connection.Number("PRAGMA auto_vacuum") > 0)
                vacuum.ExecuteNonQuery();
            return true;
        });
        Checkpoints.WaitForEnd();
        for (var tries = 1; !await Use(cancel, EmptyLog); tries++)
        {
            if (tries == ErasureTries)
            {
                throw new ErasureBlockedException(
                    $"Another program is reading {Path.GetFileName(path)}, so copies of the removed files stay "
                        + "on disk until it lets go."
                );
            }
            await Task.Delay(TimeSpan.FromMilliseconds(200), cancel);
        }
    }

    /// <summary>Once a write has failed for want of space, this fails until a large one succeeds again.</summary>
    public Task RequireRoom(CancellationToken cancel) => Use(cancel, connection =>
        {
            if (!wasFull)
                return true;
            connection.Execute("INSERT OR REPLACE INTO chunks VALUES ('health', 'room', 0, zeroblob(?1))", LeastRoom);
            connection.Execute("DELETE FROM chunks WHERE run_id = 'health'");
            wasFull = false;
            return true;
        });

    public void Dispose()
    {
        Checkpoints.WaitForEnd();
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }

    // A reader blocks this with no error: the first number of the answer says so. Writers wait meanwhile, so it is
    // brief.
    private static bool EmptyLog(SqliteConnection connection)
    {
        connection.Execute("PRAGMA busy_timeout = 100");
        return connection.Number("PRAGMA wal_checkpoint(TRUNCATE)") == 0;
    }

    private void CopyLog()
    {
        try
        {
            using var connection = Open();
            connection.Execute("PRAGMA wal_checkpoint(PASSIVE)");
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            // The log keeps what was not copied, and the next write reports a fault that lasts.
        }
    }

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
        catch (SqliteException error) when (error.SqliteExtendedErrorCode is Full or WriteFailed)
        {
            wasFull = true;
            var folder = Path.GetDirectoryName(Path.GetFullPath(path));
            throw new StoreUnavailableException(
                $"The store cannot be written, since its disk is full or a quota is reached. Free some space in {folder}.",
                error
            )
            {
                IsFull = true,
            };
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
                    CreatePrivate(path);
                connection.Open();

                // SQLite's own wait wakes far sooner than the driver's.
                connection.Execute(
                    "PRAGMA busy_timeout = 2000; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = ON"
                );

                // In pages of 4 kB. Large items are copied from the log sooner, in the background.
                connection.Execute("PRAGMA wal_autocheckpoint = 16384");

                // SQLite itself folds the case of ASCII only.
                connection.CreateFunction("has_text", (string text, string part) =>
                    text.Contains(part, StringComparison.OrdinalIgnoreCase)
                );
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
}
