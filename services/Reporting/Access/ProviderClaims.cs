using System.Security.Claims;
using System.Text.Json;
using Longevity.Hosting;
using Microsoft.IdentityModel.JsonWebTokens;

namespace Longevity.Reporting.Access;

/// <summary>Reads the shapes that providers give their tokens.</summary>
internal static class ProviderClaims
{
    public static bool IsScope(string? claim) => claim is "scope" or "scp";

    /// <summary>The values of a claim, or of a dotted path into one. A name may have dots of its own.</summary>
    public static IEnumerable<string> ValuesAt(this ClaimsPrincipal token, string path) =>
        token.Claims.SelectMany(claim =>
        {
            if (claim.Type == path)
                return [claim.Value];
            return Within(path, claim.Type) is { } rest ? ValuesAt(AsJson(claim.Value), rest) : [];
        });

    /// <summary>Why Entra ID's token has no role, if it left the claim out. Otherwise null.</summary>
    public static string? WhyNoRole(LongevitySettings settings, ClaimsPrincipal? token) =>
        settings.OidcRoleClaim is { } claim && token?.ValuesAt($"_claim_names.{claim}").Any() == true
            ? $"A caller has no role, since they are in too many groups for the provider to put '{claim}' in a token. "
                + "In Entra ID, send only the groups that are assigned to the application, or use app roles with Longevity:OidcRoleClaim=roles."
            : null;

    /// <summary>Why a token was refused, if it is of Entra ID's first version. Nothing in it is trusted.</summary>
    public static string? WhyRefused(string? token) =>
        Unverified(token) is { } claims
        && claims.Issuer.StartsWith("https://sts.windows.net/", StringComparison.Ordinal)
            ? "An access token of Entra ID's version 1 was refused. For an authority that ends in /v2.0, set requestedAccessTokenVersion to 2 "
                + "in the application's manifest, and Longevity:OidcAudience to its client id."
            : null;

    private static JsonWebToken? Unverified(string? token)
    {
        try
        {
            return new(token);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static JsonElement AsJson(string value)
    {
        try
        {
            return JsonElement.Parse(value);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    // What is left of a path inside one name; null if the path does not lead there.
    private static string? Within(string path, string name) =>
        path.StartsWith($"{name}.", StringComparison.Ordinal) ? path[(name.Length + 1)..] : null;

    private static IEnumerable<string> ValuesAt(JsonElement value, string path) =>
        value.ValueKind != JsonValueKind.Object
            ? []
            : value
                .EnumerateObject()
                .SelectMany(field =>
                {
                    if (field.Name == path)
                        return Texts(field.Value);
                    return Within(path, field.Name) is { } rest ? ValuesAt(field.Value, rest) : [];
                });

    private static IEnumerable<string> Texts(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().Select(item => $"{item}") : [$"{value}"];
}
