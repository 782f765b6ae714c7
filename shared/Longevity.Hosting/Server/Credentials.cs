using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.Extensions.Options;

namespace Longevity.Hosting.Server;

/// <summary>
/// API keys and OIDC bearer tokens. Once either is configured, every endpoint needs one unless it says otherwise.
/// </summary>
internal static class Credentials
{
    private const string ApiKeyScheme = "ApiKey";

    /// <summary>Compares hashes, so that the time taken says nothing about a key.</summary>
    public static bool IsApiKey(this LongevitySettings settings, string candidate) =>
        settings.ApiKeys.Any(key => CryptographicOperations.FixedTimeEquals(Hash(key), Hash(candidate)));

    internal static IServiceCollection AddCredentials(this IServiceCollection services, LongevitySettings settings)
    {
        // Nothing protected outlives the process, so no key is written to disk.
        services
            .AddDataProtection()
            .AddKeyManagementOptions(keys =>
            {
                keys.XmlRepository = new KeysInMemory();
                keys.XmlEncryptor = new NullXmlEncryptor();
            });
        var authentication = services
            .AddAuthentication()
            .AddScheme<AuthenticationSchemeOptions, ApiKeyHandler>(ApiKeyScheme, null);
        List<string> schemes = [ApiKeyScheme];
        if (settings.OidcAuthority is { } authority)
        {
            schemes.Add(JwtBearerDefaults.AuthenticationScheme);
            authentication.AddJwtBearer(bearer =>
            {
                bearer.Authority = authority;
                bearer.Audience = settings.OidcAudience;
                bearer.RequireHttpsMetadata = !LongevitySettings.IsLoopback(new Uri(authority).Host);
            });
        }

        return services.AddAuthorization(options =>
            options.FallbackPolicy = settings.RequiresCredentials
                ? new AuthorizationPolicyBuilder([.. schemes]).RequireAuthenticatedUser().Build()
                : null
        );
    }

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private sealed class ApiKeyHandler(
        IOptionsMonitor<AuthenticationSchemeOptions> options,
        ILoggerFactory logs,
        UrlEncoder encoder,
        LongevitySettings settings
    ) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
    {
        protected override Task<AuthenticateResult> HandleAuthenticateAsync()
        {
            var given =
                Request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var key]
                && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
                    ? key
                    : "";
            return Task.FromResult(
                settings.IsApiKey(given)
                    ? AuthenticateResult.Success(
                        new(new ClaimsPrincipal(new ClaimsIdentity(ApiKeyScheme)), ApiKeyScheme)
                    )
                    : AuthenticateResult.NoResult()
            );
        }

        protected override Task HandleChallengeAsync(AuthenticationProperties properties)
        {
            Response.Headers.WWWAuthenticate = "Bearer";
            return base.HandleChallengeAsync(properties);
        }
    }

    private sealed class KeysInMemory : Microsoft.AspNetCore.DataProtection.Repositories.IXmlRepository
    {
        private readonly System.Collections.Concurrent.ConcurrentQueue<System.Xml.Linq.XElement> keys = new();

        public IReadOnlyCollection<System.Xml.Linq.XElement> GetAllElements() => keys.ToArray();

        public void StoreElement(System.Xml.Linq.XElement element, string friendlyName) => keys.Enqueue(element);
    }
}
