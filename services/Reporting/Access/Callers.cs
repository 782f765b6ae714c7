using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Reporting.Runs;

namespace Longevity.Reporting.Access;

/// <summary>Finds the caller behind a key or a token, and carries it in a request's or a cookie's claims.</summary>
internal static class Callers
{
    private const string IdClaim = "longevity.id";
    private const string NameClaim = "longevity.name";
    private const string RoleClaim = "longevity.role";
    private const string KeyClaim = "longevity.key";

    // Entra's 'sub' differs between applications, and its 'oid' does not.
    private static readonly string[] IdClaims = ["oid", "sub", "client_id", "azp"];
    private static readonly string[] NameClaims = ["preferred_username", "email", "name", .. IdClaims];

    /// <summary>Null unless it is one of the server's keys.</summary>
    public static ClaimsPrincipal? OfKey(LongevitySettings settings, string key) => OfKeyHash(settings, Hash(key));

    /// <summary>The holder of a sign-in's key as the settings have it now; any other sign-in as it stands.</summary>
    public static ClaimsPrincipal? Current(LongevitySettings settings, ClaimsPrincipal? signedIn) =>
        signedIn?.FindFirstValue(KeyClaim) is { } hash ? OfKeyHash(settings, hash) : signedIn;

    /// <summary>Keeps only what is needed of a token's claims, so that a cookie stays small.</summary>
    public static ClaimsPrincipal OfToken(LongevitySettings settings, ClaimsPrincipal? token)
    {
        // Without an id of its own, a caller must not own what another such caller submitted.
        var id = First(settings.OidcUserClaim is { } stated ? [stated, .. IdClaims] : IdClaims)
            ?? Guid.NewGuid().ToString();
        return Principal(
            new(new($"oidc:{id}", Wording.Printable(First(NameClaims) ?? "unnamed")), RoleOf(settings, token))
        );

        string? First(string[] types) =>
            types.Select(type => token?.FindFirstValue(type)).FirstOrDefault(value => !string.IsNullOrEmpty(value));
    }

    /// <summary>Null for a request with no credential.</summary>
    public static Caller? Caller(this ClaimsPrincipal user) =>
        user.FindFirstValue(IdClaim) is { } id && Enum.TryParse<Role>(user.FindFirstValue(RoleClaim), out var role)
            ? new(new(id, user.FindFirstValue(NameClaim) ?? id), role)
            : null;

    private static Role RoleOf(LongevitySettings settings, ClaimsPrincipal? token)
    {
        if (settings.OidcRoleClaim is not { } type)
            return Role.Administrator;

        // Scopes share one claim. Any other value may have blanks of its own, as a group's name does.
        var values = (token?.ValuesAt(type) ?? [])
            .SelectMany(value => ProviderClaims.IsScope(type) ? value.Split(' ') : [value])
            .ToList();
        return Enum.GetValues<Role>()
            .LastOrDefault(role =>
                values.Contains(
                    settings.OidcRoles.TryGetValue($"{role}", out var value) ? value : $"{role}",
                    StringComparer.OrdinalIgnoreCase
                )
            );
    }

    // Hashes are compared, so that the time taken says nothing about a key.
    private static ClaimsPrincipal? OfKeyHash(LongevitySettings settings, string hash)
    {
        var unnamed = settings.ApiKeys.Select(
            (key, index) => (Name: $"ApiKeys:{index}", Key: key, Role: Role.Administrator)
        );
        var named = settings.NamedKeys.Select(one =>
            (Name: one.Key, Key: one.Value.Key ?? "", Role: LongevitySettings.RoleOf(one.Value.Role))
        );
        return unnamed
            .Concat(named)
            .Where(holder => Hash(holder.Key) == hash)
            .Select(holder =>
                Principal(
                    new(new($"key:{holder.Name.ToLowerInvariant()}", holder.Name), holder.Role),
                    new Claim(KeyClaim, hash)
                )
            )
            .FirstOrDefault();
    }

    private static string Hash(string key) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    private static ClaimsPrincipal Principal(Caller caller, params Claim[] more) =>
        new(
            new ClaimsIdentity(
                [
                    new(IdClaim, caller.Actor.Id),
                    new(NameClaim, caller.Actor.Name),
                    new(RoleClaim, $"{caller.Role}"),
                    .. more,
                ],
                "Longevity"
            )
        );
}
