using Microsoft.Data.Sqlite;

namespace Longevity.Storage;

/// <summary>
/// Copies a SQLite store whole, even while it is in use. Its main file alone lacks whatever is still in the write-ahead
/// log.
/// </summary>
public static class SqliteBackup
{
    private static readonly StoreResilience Patient = new(TimeSpan.FromHours(1));

    /// <summary>Gives the number of runs in the backup, which appears only once it is complete.</summary>
    public static async Task<long> Write(string store, string backup, CancellationToken cancel)
    {
        var partial = $"{Path.GetFullPath(backup)}.{Environment.ProcessId}.tmp";
        try
        {
            using var file = new SqliteFile(store, Patient);
            await file.Use(cancel, connection => Copy(connection, partial, backup));
            var runs = CountRuns(partial);
            File.Move(partial, backup);
            return runs;
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }

    /// <summary>
    /// Gives the number of runs restored, or null if the store has runs or an audit log, which would be lost.
    /// </summary>
    /// <exception cref="StoreFormatException">The backup is damaged, or is none.</exception>
    public static async Task<long?> Restore(string backup, string store, CancellationToken cancel)
    {
        var runs = CountRuns(backup);
        using var file = new SqliteFile(store, Patient);
        return await file.Use<long?>(cancel, connection =>
        {
            if (
                connection.Number(
                    "SELECT (SELECT count(*) FROM runs) + (SELECT count(*) FROM audit) + (SELECT count(*) FROM items)"
                ) > 0
            )
            {
                return null;
            }
            using var source = OpenToRead(backup);
            source.BackupDatabase(connection);
            file.CreateTables(connection);
            return runs;
        });
    }

    // The store is only read here, so a failure to write is the backup's.
    private static int Copy(SqliteConnection store, string partial, string backup)
    {
        const int DiskError = 10,
            Full = 13,
            CannotOpen = 14;
        try
        {
            File.Delete(partial);
            SqliteFile.CreatePrivate(partial);
            return store.Execute("VACUUM INTO ?1", partial);
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or SqliteException { SqliteErrorCode: DiskError or Full or CannotOpen }
            )
        {
            throw new StoreUnavailableException(
                $"The backup {backup} cannot be written. Check that its folder exists, can be written and has room.",
                error
            )
            {
                IsFull = true,
            };
        }
    }

    private static long CountRuns(string backup)
    {
        try
        {
            using var connection = OpenToRead(backup);
            StoreFormatException.ThrowIfNewer(backup, connection.Number("PRAGMA user_version"));
            return connection.Strings("PRAGMA quick_check") is ["ok"]
                ? connection.Number("SELECT count(*) FROM runs")
                : throw NotABackup();
        }
        catch (SqliteException)
        {
            throw NotABackup();
        }

        StoreFormatException NotABackup() =>
            new($"{backup} is damaged, or is not a backup of a Longevity store. Use another backup.");
    }

    private static SqliteConnection OpenToRead(string path)
    {
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Mode = SqliteOpenMode.ReadOnly,
                Pooling = false,
            }.ToString()
        );
        connection.Open();
        return connection;
    }
}
