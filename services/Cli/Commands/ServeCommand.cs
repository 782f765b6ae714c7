using System.CommandLine;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Hosting.Server;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;

namespace Longevity.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var services = new Option<string>("--services")
        {
            Description = $"The services to host, parted by commas. Default: all of {Names(AllServices.List)}.",
            HelpName = "A,B",
        };
        var urls = new Option<string>("--urls")
        {
            Description =
                $"Where to listen. Default: {LongevitySettings.DefaultUrl} with reporting, "
                + "otherwise a free port on loopback.",
            HelpName = "URL",
        };
        var file = new Option<string>("--config")
        {
            Description = "A JSON file of settings. Default: appsettings.json, if there is one.",
            HelpName = "FILE",
        };
        var set = new Option<string[]>("--set")
        {
            Description =
                "Any setting, such as ConnectionStrings:RabbitMq=amqp://… Flags win over the environment, "
                + "and that over the file.",
            HelpName = "KEY=VALUE",
        };
        var workers = Options.Workers();
        var command = new Command(
            "serve",
            "Host all services, or those named, with the dashboard and the API on reporting."
        )
        {
            services,
            urls,
            workers,
            file,
            set,
        };
        command.SetAction(
            async (parsed, cancel) =>
            {
                if (NativeProgram.IsRunning)
                    throw NativeProgram.Cannot("serve");
                var hosted = Choose(parsed.GetValue(services));
                string?[] flags =
                [
                    .. parsed.GetValue(set) ?? [],
                    parsed.GetValue(urls) is { } url ? $"Urls={url}" : null,
                    parsed.GetValue(workers) is { } count ? $"Longevity:Workers={count}" : null,
                ];
                var configuration = Configuration(parsed.GetValue(file), [.. flags.OfType<string>()]);
                var settings = LongevitySettings.Read(
                    configuration,
                    hosted.Any(service => service.MapEndpoints is not null)
                        ? LongevitySettings.DefaultUrl
                        : "http://127.0.0.1:0"
                );
                if (hosted.Count < AllServices.List.Count && settings.RabbitMq is null)
                {
                    throw new UsageException(
                        "Services in separate processes need a broker. "
                            + "Set ConnectionStrings:RabbitMq, or leave out --services."
                    );
                }
                await using var app = ServerHosting.Build(configuration, settings, hosted);
                await app.StartAsync(cancel);
                terminal.Out.WriteLine($"Serving {Names(hosted)} at {string.Join(", ", app.Urls)}");
                await app.WaitForShutdownAsync(cancel);
            }
        );
        return command;
    }

    private static string Names(IEnumerable<Service> services) =>
        string.Join(", ", services.Select(service => service.Name));

    private static IReadOnlyList<Service> Choose(string? names) =>
        names is null
            ? AllServices.List
            :
            [
                .. names
                    .Split(',', StringSplitOptions.TrimEntries)
                    .Distinct()
                    .Select(name =>
                        AllServices.List.FirstOrDefault(service => service.Name == name)
                        ?? throw new UsageException(
                            $"There is no service {Wording.Quote(name)}. Choose from: {Names(AllServices.List)}."
                        )
                    ),
            ];

    private static IConfigurationRoot Configuration(string? file, string[] flags)
    {
        if (flags.Any(flag => flag.IndexOf('=') < 1))
            throw new UsageException("--set takes KEY=VALUE, such as Longevity:ResendSeconds=60.");
        try
        {
            return new ConfigurationBuilder()
                .AddJsonFile(
                    Path.GetFullPath(file ?? "appsettings.json"),
                    optional: file is null,
                    reloadOnChange: false
                )
                .AddEnvironmentVariables("ASPNETCORE_")
                .AddEnvironmentVariables()
                .AddCommandLine(flags)
                .Build();
        }
        catch (Exception error) when (error is FileNotFoundException or InvalidDataException)
        {
            throw new UsageException(
                $"{file ?? "appsettings.json"} cannot be read: {error.GetBaseException().Message}"
            );
        }
    }
}
