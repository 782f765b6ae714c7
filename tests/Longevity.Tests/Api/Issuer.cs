using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Longevity.Tests.Api;

/// <summary>The least of a token issuer, on loopback.</summary>
internal sealed class Issuer(WebApplication app, RSA key) : IAsyncDisposable
{
    public string[] Settings => [$"Longevity:OidcAuthority={app.Urls.Single()}", "Longevity:OidcAudience=longevity"];

    public static async Task<Issuer> Start()
    {
        var key = RSA.Create(2048);
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var numbers = key.ExportParameters(includePrivateParameters: false);
        var published = new
        {
            kty = "RSA",
            kid = "1",
            n = Base64UrlEncoder.Encode(numbers.Modulus),
            e = Base64UrlEncoder.Encode(numbers.Exponent),
        };
        app.MapGet("/.well-known/openid-configuration", () =>
            new { issuer = app.Urls.Single(), jwks_uri = $"{app.Urls.Single()}/keys" }
        );
        app.MapGet("/keys", () => new { keys = new[] { published } });
        await app.StartAsync(Repository.Cancel);
        return new(app, key);
    }

    public string Token(
        Dictionary<string, object>? claims = null,
        string audience = "longevity",
        int hoursLeft = 1,
        RSA? signer = null
    )
    {
        var signing = new RsaSecurityKey(signer ?? key)
        {
            KeyId = "1",
            CryptoProviderFactory = new() { CacheSignatureProviders = false },
        };
        return new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = claims?.GetValueOrDefault("iss") as string ?? app.Urls.Single(),
                Audience = audience,
                Claims = claims,
                NotBefore = DateTime.UtcNow.AddHours(-2),
                Expires = DateTime.UtcNow.AddHours(hoursLeft),
                SigningCredentials = new(signing, SecurityAlgorithms.RsaSha256),
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        key.Dispose();
    }
}
