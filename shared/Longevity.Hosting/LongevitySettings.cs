using System.Net;
using Microsoft.Extensions.Configuration;

namespace Longevity.Hosting;

/// <summary>
/// The section "Longevity" of the configuration, with the connection strings and addresses. docs/reference/server.md lists
/// them.
/// </summary>
internal sealed class LongevitySettings
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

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

    /// <summary>How long a process may be silent about a step before another takes it over.</summary>
    public double LeaseSeconds { get; set; } = 15;

    public double StoreTimeoutSeconds { get; set; } = 20;

    /// <summary>The most that one submission may hold.</summary>
    public int UploadMegabytes { get; set; } = 1024;

    /// <summary>How many submissions are read at once. The others wait.</summary>
    public int UploadsAtOnce { get; set; } = 4;

    /// <summary>From a run's end until its data files and members' values are removed. Null keeps them.</summary>
    public double? MemberRetentionDays { get; set; }

    /// <summary>From a run's end until it is deleted. Null keeps it.</summary>
    public double? RunRetentionDays { get; set; }

    /// <summary>The fewest people whose amounts are shown to a caller who may not see members. Null shows all.</summary>
    public int? LeastGroupSize { get; set; }

    /// <summary>The address that users see, behind a proxy. It may have a path.</summary>
    public string? PublicUrl { get; set; }

    /// <summary>Keys with no name, each of which is an administrator's.</summary>
    public IList<string> ApiKeys { get; } = [];

    public IDictionary<string, NamedKey> NamedKeys { get; } = new Dictionary<string, NamedKey>();

    /// <summary>The issuer of OIDC bearer tokens.</summary>
    public string? OidcAuthority { get; set; }

    public string? OidcAudience { get; set; }

    /// <summary>With it, browsers sign in at the authority.</summary>
    public string? OidcClientId { get; set; }

    public string? OidcClientSecret { get; set; }

    public string OidcScopes { get; set; } = "openid profile";

    /// <summary>The claim that identifies a user, in a token that has it.</summary>
    public string? OidcUserClaim { get; set; }

    /// <summary>The claim that gives a token's role. Without it, every token is an administrator's.</summary>
    public string? OidcRoleClaim { get; set; }

    /// <summary>The claim's value for a role, where it is not the role's own name.</summary>
    public IDictionary<string, string> OidcRoles { get; } =
        new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);

    /// <summary>Null for the in-memory bus.</summary>
    public string? RabbitMq { get; private set; }

    /// <summary>Null for SQLite.</summary>
    public string? MongoDb { get; private set; }

    public IReadOnlyList<string> Urls { get; private set; } = [];

    /// <summary>False where a command runs one study in its own process.</summary>
    public bool IsServer => Urls.Count > 0;

    public string StoreFile => Path.Combine(Home, "longevity.db");

    public bool RequiresCredentials => ApiKeys.Count + NamedKeys.Count > 0 || OidcAuthority is not null;

    /// <summary>Whether some caller can read a run without being allowed to see its members.</summary>
    public bool HasViewers =>
        OidcRoleClaim is not null || NamedKeys.Values.Any(key => RoleOf(key.Role) != Role.Administrator);

    /// <summary>For a command that hosts the services by itself.</summary>
    /// <param name="mongoDb">Null for the SQLite store.</param>
    public static LongevitySettings OfCommand(string? mongoDb)
    {
        var settings = new LongevitySettings { MongoDb = mongoDb };
        return SettingsChecks.Connections(settings).ToList() is [_, ..] problems
            ? throw new SettingsException(problems)
            : settings;
    }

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
            // The binder's message for an unknown key starts with its own options, which mean nothing to a user.
            const string BindersPreamble = "'ErrorOnUnknownConfiguration' was set on the provided BinderOptions, but t";
            var cause = error.InnerException is null or InvalidOperationException ? error.GetBaseException() : error;
            var message = cause.Message.Replace(BindersPreamble, "T");
            throw new SettingsException([$"{message} docs/reference/server.md lists the settings."]);
        }

        settings.RabbitMq = Given(configuration.GetConnectionString("RabbitMq"));
        settings.MongoDb = Given(configuration.GetConnectionString("MongoDb"));
        settings.OidcAuthority = Given(settings.OidcAuthority);
        settings.OidcClientId = Given(settings.OidcClientId);
        settings.OidcRoleClaim = Given(settings.OidcRoleClaim);
        settings.OidcUserClaim = Given(settings.OidcUserClaim);
        settings.PublicUrl = Given(settings.PublicUrl);
        settings.Urls = (Given(configuration["Urls"]) ?? defaultUrl).Split(
            ';',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        var problems = SettingsChecks.Problems(settings).ToList();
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

    /// <summary>By its one word. The binder's own reading would add "viewer,analyst" up to an administrator.</summary>
    public static Role RoleOf(string? word) =>
        Enum.GetValues<Role>().FirstOrDefault(role => $"{role}".Equals(word, StringComparison.OrdinalIgnoreCase));

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}

/// <summary>Each can do all that the one before can.</summary>
internal enum Role
{
    None,
    Viewer,
    Analyst,
    Administrator,
}

internal sealed class NamedKey
{
    public string? Key { get; set; }

    public string? Role { get; set; }
}

internal sealed class SettingsException(IReadOnlyList<string> problems) : Exception(string.Join(' ', problems));
