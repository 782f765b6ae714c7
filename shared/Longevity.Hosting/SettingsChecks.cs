using Longevity.Storage;

namespace Longevity.Hosting;

/// <summary>Finds every setting that is wrong. Settings hold secrets, so no message repeats one.</summary>
internal static class SettingsChecks
{
    private const int ShortestKey = 16;

    public static IEnumerable<string> Problems(LongevitySettings settings) =>
        [.. Numbers(settings), .. Connections(settings), .. Keys(settings), .. Oidc(settings), .. Addresses(settings)];

    private static IEnumerable<string> Numbers(LongevitySettings settings)
    {
        (string Name, double? Value, double Least, double Most)[] numbers =
        [
            (nameof(settings.Workers), settings.Workers, 1, 1024),
            (nameof(settings.ResendSeconds), settings.ResendSeconds, 1, 3600),
            (nameof(settings.LeaseSeconds), settings.LeaseSeconds, 1, 600),
            (nameof(settings.StoreTimeoutSeconds), settings.StoreTimeoutSeconds, 1, 3600),
            (nameof(settings.UploadMegabytes), settings.UploadMegabytes, 1, int.MaxValue),
            (nameof(settings.UploadsAtOnce), settings.UploadsAtOnce, 1, 1024),
            (nameof(settings.LeastGroupSize), settings.LeastGroupSize, 1, 10_000),
            (nameof(settings.MemberRetentionDays), settings.MemberRetentionDays, 0.00001, 36_500),
            (nameof(settings.RunRetentionDays), settings.RunRetentionDays, 0.00001, 36_500),
        ];
        return numbers
            .Where(one => one.Value is { } value && !(value >= one.Least && value <= one.Most))
            .Select(one => $"Longevity:{one.Name} must be from {one.Least:0.#####} to {one.Most}.");
    }

    public static IEnumerable<string> Connections(LongevitySettings settings)
    {
        if (
            settings.RabbitMq is not null
            && !(
                Uri.TryCreate(settings.RabbitMq, UriKind.Absolute, out var broker)
                && broker.Scheme is "amqp" or "amqps"
                && broker.Host.Length > 0
            )
        )
        {
            yield return "ConnectionStrings:RabbitMq must look like amqp://USER:PASSWORD@HOST:PORT/VHOST, "
                + "or amqps:// for TLS.";
        }
        if (
            !NativeProgram.IsRunning
            && settings.MongoDb is not null
            && !MongoRunStore.IsConnectionString(settings.MongoDb)
        )
        {
            yield return "ConnectionStrings:MongoDb must look like mongodb://USER:PASSWORD@HOST:PORT/DATABASE.";
        }

        // The driver accepts these two options, and ignores them.
        if (HasOption("tlsCAFile"))
        {
            yield return "ConnectionStrings:MongoDb cannot have tlsCAFile. "
                + "Remove it, and add that certificate to the system's, or on Linux name its file in SSL_CERT_FILE.";
        }
        if (HasOption("tlsCertificateKeyFile"))
        {
            yield return "ConnectionStrings:MongoDb cannot have tlsCertificateKeyFile, since Longevity sends no client certificate. "
                + "Use a user and a password, over TLS.";
        }

        bool HasOption(string name) =>
            settings.MongoDb?.Contains($"{name}=", StringComparison.OrdinalIgnoreCase) == true;
    }

    private static IEnumerable<string> Keys(LongevitySettings settings)
    {
        List<string?> keys = [.. settings.ApiKeys, .. settings.NamedKeys.Values.Select(named => named.Key)];
        if (keys.Exists(key => key is not { Length: >= ShortestKey }))
        {
            yield return $"Each key of Longevity:ApiKeys and Longevity:NamedKeys must have at least {ShortestKey} "
                + "characters. 'openssl rand -hex 24' makes one.";
        }
        foreach (var (name, named) in settings.NamedKeys)
        {
            if (LongevitySettings.RoleOf(named.Role) == Role.None)
                yield return $"Longevity:NamedKeys:{name}:Role must be one word: viewer, analyst or administrator.";
            if (named.Key is not null && keys.Count(key => key == named.Key) > 1)
                yield return $"Longevity:NamedKeys:{name} shares its key with another. Give each its own.";
        }
    }

    private static IEnumerable<string> Oidc(LongevitySettings settings)
    {
        if (settings.OidcAuthority is null)
        {
            if (settings.OidcClientId is not null || settings.OidcRoleClaim is not null)
                yield return "Longevity:OidcClientId and Longevity:OidcRoleClaim need Longevity:OidcAuthority.";
            if (settings.OidcUserClaim is not null)
                yield return "Longevity:OidcUserClaim needs Longevity:OidcAuthority.";
            yield break;
        }
        if (settings.OidcRoles.Keys.Any(role => LongevitySettings.RoleOf(role) == Role.None))
            yield return "Longevity:OidcRoles can name only Viewer, Analyst and Administrator.";
        if (!IsSecure(settings.OidcAuthority))
            yield return "Longevity:OidcAuthority must be an https address.";
        if (string.IsNullOrWhiteSpace(settings.OidcAudience))
        {
            yield return "Longevity:OidcAudience is needed with an authority, or any application's token would be "
                + "accepted.";
        }
        if (settings.OidcRoleClaim is null && (settings.OidcClientId is not null || settings.OidcRoles.Count > 0))
        {
            yield return "Longevity:OidcRoleClaim is needed, or everyone at the provider would be an "
                + "administrator. It is often 'roles'.";
        }
    }

    private static bool IsSecure(string address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var parsed)
        && (parsed.Scheme == "https" || (parsed.Scheme == "http" && LongevitySettings.IsLoopback(parsed.Host)));

    private static IEnumerable<string> Addresses(LongevitySettings settings)
    {
        if (settings.PublicUrl is { } outside)
        {
            if (
                !Uri.TryCreate(outside, UriKind.Absolute, out var parsed)
                || parsed is not { Scheme: "http" or "https", Query: "", UserInfo: "", Fragment: "" }
            )
            {
                yield return "Longevity:PublicUrl must be an address such as https://risk.example.com/longevity.";
            }
            else if (!settings.RequiresCredentials && !LongevitySettings.IsLoopback(parsed.Host))
            {
                yield return "Longevity:PublicUrl can be reached from other machines. "
                    + "Set Longevity:NamedKeys or Longevity:OidcAuthority first.";
            }
        }
        if (settings.Urls.Count == 0)
            yield return $"No address is given. Write one such as {LongevitySettings.DefaultUrl}.";
        foreach (var url in settings.Urls)
        {
            if (
                !Uri.TryCreate(
                    url.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"),
                    UriKind.Absolute,
                    out var address
                ) || address is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" }
            )
            {
                yield return $"'{url}' is not an address to listen on. "
                    + $"Write one such as {LongevitySettings.DefaultUrl}.";
            }
            else if (
                !settings.RequiresCredentials
                && !LongevitySettings.IsLoopback(Microsoft.AspNetCore.Http.BindingAddress.Parse(url).Host)
            )
            {
                yield return $"{url} can be reached from other machines. "
                    + "Set Longevity:NamedKeys or Longevity:OidcAuthority first, "
                    + $"or listen on {LongevitySettings.DefaultUrl}.";
            }
        }
    }
}
