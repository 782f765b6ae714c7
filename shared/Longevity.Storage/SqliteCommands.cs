using Microsoft.Data.Sqlite;

namespace Longevity.Storage;

/// <summary>Statements that are run once, with their values as ?1, ?2 and so on.</summary>
internal static class SqliteCommands
{
    public static SqliteCommand Command(this SqliteConnection connection, string sql, params object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
            command.Parameters.AddWithValue($"?{index + 1}", value ?? DBNull.Value);
        return command;
    }

    /// <summary>Gives the number of rows changed.</summary>
    public static int Execute(this SqliteConnection connection, string sql, params object?[] values)
    {
        using var command = connection.Command(sql, values);
        return command.ExecuteNonQuery();
    }

    /// <summary>The first column of each row.</summary>
    public static List<string> Strings(this SqliteConnection connection, string sql, params object?[] values)
    {
        using var command = connection.Command(sql, values);
        using var rows = command.ExecuteReader();
        var strings = new List<string>();
        while (rows.Read())
            strings.Add(rows.GetString(0));
        return strings;
    }

    public static long Number(this SqliteConnection connection, string sql) => long.Parse(connection.Strings(sql)[0]);
}
