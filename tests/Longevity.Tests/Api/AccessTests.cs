using System.Security.Cryptography;
using Longevity.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Longevity.Tests.Api;

public sealed class AccessTests : IDisposable
{
    private const string Key = "a-key-for-this-test-only";
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("Urls=http://0.0.0.0:5080", "other machines")]
    [InlineData("Urls=http://127.0.0.1:5080;http://*:5081", "other machines")]
    [InlineData("Urls=http://[::]:5080", "other machines")]
    [InlineData("Urls=http://loopback:5080", "other machines")]
    [InlineData("Urls=5080", "not an address")]
    [InlineData("Kestrel:Endpoints:A:Url=http://0.0.0.0:5080", "not supported")]
    [InlineData("Longevity:ApiKeys:0=short", "at least 16")]
    [InlineData("Longevity:OidcAuthority=https://issuer.example", "OidcAudience")]
    [InlineData("Longevity:Wokers=2", "Wokers")]
    [InlineData("Longevity:Workers=0", "from 1")]
    [InlineData("ConnectionStrings:RabbitMq=rabbit:secret", "amqp://")]
    [InlineData("ConnectionStrings:MongoDb=mongo:secret", "mongodb://")]
    public void A_bad_setting_is_refused_before_anything_starts(string setting, string remedy)
    {
        var message = Assert.Throws<SettingsException>(() => Read(setting)).Message;
        Assert.Contains(remedy, message);
        Assert.DoesNotContain("secret", message);
    }

    [Fact]
    public void Credentials_allow_any_address() =>
        Assert.Equal(["http://0.0.0.0:5080"], Read("Urls=http://0.0.0.0:5080", $"Longevity:ApiKeys:0={Key}").Urls);

    [Fact]
    public async Task On_loopback_other_sites_are_refused()
    {
        await using var server = await Server.Start(workspace);
        Assert.Equal(
            200,
            await server.Status("/api/runs", ("Origin", server.Address.GetLeftPart(UriPartial.Authority)))
        );
        Assert.Equal(403, await server.Status("/api/runs", ("Host", "rebound.example")));
        Assert.Equal(403, await server.Status("/api/runs", ("Origin", "http://other.example")));
        Assert.Equal(403, await server.Status("/api/runs", ("Origin", "null")));
        Assert.Equal(403, await server.Status("/api/runs", ("Sec-Fetch-Site", "cross-site")));
    }

    [Fact]
    public async Task With_an_API_key_only_health_and_metrics_are_open()
    {
        await using var server = await Server.Start(workspace, $"Longevity:ApiKeys:0={Key}");
        Assert.Equal(
            (401, 401),
            (await server.Status("/api/runs"), await server.Status("/api/runs", ("Authorization", $"Bearer {Key}x")))
        );
        Assert.Equal(200, await server.Status("/api/runs", ("Authorization", $"Bearer {Key}")));
        Assert.Equal((200, 200), (await server.Status("/health/ready"), await server.Status("/metrics")));
        Assert.Contains(
            "LONGEVITY_API_KEY",
            (await Cli.Run("runs", "list", "--server", server.Address.ToString())).Error
        );
    }

    [Fact]
    public async Task A_bearer_token_needs_the_issuers_signature_our_audience_and_time_left()
    {
        using RSA trusted = RSA.Create(2048),
            other = RSA.Create(2048);
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        await using var issuer = builder.Build();
        var key = trusted.ExportParameters(includePrivateParameters: false);
        issuer.MapGet("/.well-known/openid-configuration", () =>
            new { issuer = issuer.Urls.Single(), jwks_uri = $"{issuer.Urls.Single()}/keys" }
        );
        issuer.MapGet("/keys", () => new
            {
                keys = new[]
                {
                    new
                    {
                        kty = "RSA",
                        kid = "1",
                        n = Base64UrlEncoder.Encode(key.Modulus),
                        e = Base64UrlEncoder.Encode(key.Exponent),
                    },
                },
            });
        await issuer.StartAsync(Repository.Cancel);
        await using var server = await Server.Start(
            workspace,
            $"Longevity:OidcAuthority={issuer.Urls.Single()}",
            "Longevity:OidcAudience=longevity"
        );

        Assert.Equal(
            (200, 401, 401, 401),
            (
                await Try(trusted, "longevity", 1),
                await Try(other, "longevity", 1),
                await Try(trusted, "payroll", 1),
                await Try(trusted, "longevity", -1)
            )
        );

        Task<int> Try(RSA signer, string audience, int hoursLeft) =>
            server.Status(
                "/api/runs",
                (
                    "Authorization",
                    "Bearer "
                        + new JsonWebTokenHandler().CreateToken(
                            new SecurityTokenDescriptor
                            {
                                Issuer = issuer.Urls.Single(),
                                Audience = audience,
                                NotBefore = DateTime.UtcNow.AddHours(-2),
                                Expires = DateTime.UtcNow.AddHours(hoursLeft),
                                SigningCredentials = new(
                                    new RsaSecurityKey(signer)
                                    {
                                        KeyId = "1",
                                        CryptoProviderFactory = new() { CacheSignatureProviders = false },
                                    },
                                    SecurityAlgorithms.RsaSha256
                                ),
                            }
                        )
                )
            );
    }

    public void Dispose() => workspace.Dispose();

    private static LongevitySettings Read(params string[] settings) =>
        LongevitySettings.Read(
            new ConfigurationBuilder().AddCommandLine(settings).Build(),
            LongevitySettings.DefaultUrl
        );
}
