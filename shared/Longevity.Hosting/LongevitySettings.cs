using System.Net;
using Longevity.Storage;
using Microsoft.Extensions.Configuration;

namespace Longevity.Hosting;

/// <summary>
/// The section "Longevity" of the configuration, with the connection strings and addresses. docs/operations.md lists
/// them.
/// </summary>
internal sealed class LongevitySettings
{
    public const string DefaultUrl = "http://127.0.0.1:5080";
    private const int ShortestKey = 16;

    /// <summary>The folder of the SQLite store.</summary>
    public string Home { get; set; } =
        Environment.GetEnvironmentVariable("LONGEVITY_HOME") is { Length: > 0 } home
            ? home
            : Path.Combine(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.LocalApplicationData,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
                "longevity"
            );

    /// <summary>How many steps each service of this process does at once.</summary>
    public int Workers { get; set; } = Environment.ProcessorCount;

    /// <summary>How long the coordinator waits for a step before sending it again. Each repeat doubles it.</summary>
    public double ResendSeconds { get; set; } = 30;

    public double StoreTimeoutSeconds { get; set; } = 20;

    /// <summary>The most that one submission may hold.</summary>
    public int UploadMegabytes { get; set; } = 1024;

    public IList<string> ApiKeys { get; } = [];

    /// <summary>The issuer of OIDC bearer tokens.</summary>
    public string? OidcAuthority { get; set; }

    public string? OidcAudience { get; set; }

    /// <summary>Null for the in-memory bus.</summary>
    public string? RabbitMq { get; private set; }

    /// <summary>Null for SQLite.</summary>
    public string? MongoDb { get; private set; }

    public IReadOnlyList<string> Urls { get; private set; } = [];

    public bool RequiresCredentials => ApiKeys.Count > 0 || OidcAuthority is not null;

    /// <exception cref="SettingsException">With every setting that is wrong.</exception>
    public static LongevitySettings Read(IConfiguration configuration, string defaultUrl)
    {
        var settings = new LongevitySettings();
        try
        {
            configuration.GetSection("Longevity").Bind(settings, options => options.ErrorOnUnknownConfiguration = true);
        }
        catch (InvalidOperationException error)
        {
            throw new SettingsException([
                $"{error.GetBaseException().Message.Replace("'ErrorOnUnknownConfiguration' was set on the provided BinderOptions, but t", "T")} "
                    + "docs/operations.md lists the settings.",
            ]);
        }

        settings.RabbitMq = Given(configuration.GetConnectionString("RabbitMq"));
        settings.MongoDb = Given(configuration.GetConnectionString("MongoDb"));
        settings.OidcAuthority = Given(settings.OidcAuthority);
        settings.Urls = (Given(configuration["Urls"]) ?? defaultUrl).Split(
            ';',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        var problems = settings.Problems().ToList();
        if (configuration.GetSection("Kestrel:Endpoints").Exists())
            problems.Add("Kestrel:Endpoints is not supported. Give the addresses with --urls.");
        if (configuration["Longevity:ApiKeys"] is { Length: > 0 })
        {
            problems.Add(
                "Longevity:ApiKeys is a list. "
                    + "In the environment, write Longevity__ApiKeys__0, Longevity__ApiKeys__1 and so on."
            );
        }
        return problems.Count == 0 ? settings : throw new SettingsException(problems);

        static string? Given(string? value) => string.IsNullOrWhiteSpace(value) ? null : value;
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    // Connection strings hold passwords, so no message repeats one.
    private IEnumerable<string> Problems()
    {
        if (Workers is < 1 or > 1024)
            yield return "Longevity:Workers must be from 1 to 1024.";
        if (!(ResendSeconds is >= 1 and <= 3600) || !(StoreTimeoutSeconds is >= 1 and <= 3600))
            yield return "Longevity:ResendSeconds and Longevity:StoreTimeoutSeconds must be from 1 to 3600.";
        if (UploadMegabytes < 1)
            yield return "Longevity:UploadMegabytes must be at least 1.";
        if (
            RabbitMq is not null
            && !(
                Uri.TryCreate(RabbitMq, UriKind.Absolute, out var broker)
                && broker.Scheme is "amqp" or "amqps"
                && broker.Host.Length > 0
            )
        )
        {
            yield return "ConnectionStrings:RabbitMq must look like amqp://USER:PASSWORD@HOST:PORT/VHOST, "
                + "or amqps:// for TLS.";
        }
        if (MongoDb is not null && !MongoRunStore.IsConnectionString(MongoDb))
            yield return "ConnectionStrings:MongoDb must look like mongodb://USER:PASSWORD@HOST:PORT/DATABASE.";
        if (ApiKeys.Any(key => key is not { Length: >= ShortestKey }))
        {
            yield return $"Each of Longevity:ApiKeys must have at least {ShortestKey} characters. "
                + "'openssl rand -hex 24' makes one.";
        }
        if (
            OidcAuthority is not null
            && !(
                Uri.TryCreate(OidcAuthority, UriKind.Absolute, out var issuer)
                && (issuer.Scheme == "https" || (issuer.Scheme == "http" && IsLoopback(issuer.Host)))
            )
        )
        {
            yield return "Longevity:OidcAuthority must be an https address.";
        }
        if (OidcAuthority is not null && string.IsNullOrWhiteSpace(OidcAudience))
        {
            yield return "Longevity:OidcAudience is needed with an authority, "
                + "or any application's token would be accepted.";
        }
        if (Urls.Count == 0)
            yield return $"No address is given. Write one such as {DefaultUrl}.";
        foreach (var url in Urls)
        {
            if (
                !Uri.TryCreate(
                    url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"),
                    UriKind.Absolute,
                    out var address
                ) || address is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" }
            )
            {
                yield return $"'{url}' is not an address to listen on. Write one such as {DefaultUrl}.";
            }
            else if (!RequiresCredentials && !IsLoopback(Microsoft.AspNetCore.Http.BindingAddress.Parse(url).Host))
            {
                yield return $"{url} can be reached from other machines. "
                    + $"Set Longevity:ApiKeys or Longevity:OidcAuthority first, or listen on {DefaultUrl}.";
            }
        }
    }
}

internal sealed class SettingsException(IReadOnlyList<string> problems) : Exception(string.Join(' ', problems));
