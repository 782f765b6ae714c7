using System.CommandLine;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Storage;

namespace Longevity.Cli.Commands;

/// <summary>Backing up the SQLite store, and restoring it.</summary>
internal static class BackupCommands
{
    public static Command Backup(Terminal terminal) =>
        Define(
            "backup",
            "Copy the store whole into one file, even while a server uses it.",
            async (file, store, cancel) =>
            {
                if (!File.Exists(store))
                    throw new UsageException($"There is no store at {store}. Name its folder with --home.");
                if (Path.Exists(file))
                    throw new UsageException($"{file} exists, and a backup overwrites nothing. Choose another name.");
                var runs = await SqliteBackup.Write(store, file, cancel);
                terminal.Out.WriteLine(
                    $"{file} has {Wording.Count(runs, "run")}, with their members. Keep it as safe as the store."
                );
            }
        );

    public static Command Restore(Terminal terminal) =>
        Define("restore", "Fill an empty store from a backup.", async (file, store, cancel) =>
        {
            if (!File.Exists(file))
                throw new UsageException($"There is no file {file}. Check the path.");
            var runs = await SqliteBackup.Restore(file, store, cancel)
                ?? throw new UsageException(
                    $"{store} has runs or an audit log, which would be lost. Restore to another folder, with --home."
                );
            terminal.Out.WriteLine($"{store} now has {Wording.Count(runs, "run")}.");
        });

    private static Command Define(string name, string description, Func<string, string, CancellationToken, Task> work)
    {
        var file = new Argument<string>("FILE") { Description = "The backup." };
        var home = new Option<string>("--home")
        {
            Description = "The store's folder. Default: LONGEVITY_HOME, or the user's data folder.",
            HelpName = "DIR",
        };
        var command = new Command(name, description) { file, home };
        command.SetAction(
            (parsed, cancel) =>
            {
                var settings = parsed.GetValue(home) is { } folder
                    ? new LongevitySettings { Home = folder }
                    : LocalStore.Settings();
                if (parsed.GetValue(home) is null && LocalStore.Doubt() is { } doubt)
                    throw new UsageException(doubt);
                if (settings.MongoDb is not null)
                {
                    throw new UsageException(
                        "The store here is MongoDB. Use mongodump and mongorestore, as docs/reference/server.md says."
                    );
                }
                return work(parsed.GetRequiredValue(file), settings.StoreFile, cancel);
            }
        );
        return command;
    }
}
