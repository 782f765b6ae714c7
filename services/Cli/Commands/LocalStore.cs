using Longevity.Hosting;
using Microsoft.Extensions.Configuration;

namespace Longevity.Cli.Commands;

/// <summary>Finds the store of a command that names no server.</summary>
internal static class LocalStore
{
    private const string MongoDb = "ConnectionStrings:MongoDb",
        Home = "Longevity:Home",
        SettingsFile = "appsettings.json";

    /// <summary>The store that the environment names for a server, or else the user's own.</summary>
    public static LongevitySettings Settings()
    {
        var settings = LongevitySettings.OfCommand(FromEnvironment(MongoDb));
        settings.Home = FromEnvironment(Home) ?? settings.Home;
        return settings;
    }

    /// <summary>
    /// Says so if a server in this folder would take another store from its file. The file may be another program's, so
    /// no command follows it.
    /// </summary>
    public static string? Doubt()
    {
        if (!File.Exists(SettingsFile) || FromEnvironment(MongoDb) is not null)
            return null;
        try
        {
            var file = new ConfigurationBuilder().AddJsonFile(Path.GetFullPath(SettingsFile)).Build();
            return
                Array.Find([MongoDb, Home], key =>
                    !string.IsNullOrWhiteSpace(file[key]) && FromEnvironment(key) is null
                )
                    is { } stated
                ? $"{SettingsFile} names a store in {stated}, and only 'longevity serve' reads that file. To use that store, set {Variable(stated)}. For your own, work in another folder."
                : null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            // No server could start on it either.
            return null;
        }
    }

    private static string Variable(string key) => key.Replace(":", "__");

    private static string? FromEnvironment(string key) =>
        Environment.GetEnvironmentVariable(Variable(key)) is var value && !string.IsNullOrWhiteSpace(value)
            ? value
            : null;
}
