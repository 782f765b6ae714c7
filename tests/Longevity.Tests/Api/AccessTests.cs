using System.Security.Cryptography;
using Longevity.Hosting;
using Microsoft.Extensions.Configuration;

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
    [InlineData("Longevity:NamedKeys:ops:Key=a-secret-of-enough-length", "viewer, analyst or administrator")]
    [InlineData("Longevity:NamedKeys:ops:Role=viewer,analyst", "one word")]
    [InlineData("Longevity:MemberRetentionDays=1,5", "MemberRetentionDays")]
    [InlineData("Longevity:OidcClientId=longevity", "need Longevity:OidcAuthority")]
    [InlineData("Longevity:PublicUrl=https://fund.example", "other machines")]
    [InlineData("Longevity:RunRetentionDays=0", "must be from")]
    [InlineData("Longevity:Wokers=2", "Wokers")]
    [InlineData("Longevity:Workers=0", "from 1")]
    [InlineData("ConnectionStrings:RabbitMq=rabbit:secret", "amqp://")]
    [InlineData("ConnectionStrings:MongoDb=mongo:secret", "mongodb://")]
    [InlineData("ConnectionStrings:MongoDb=mongodb://u:secret@db/?tls=true&tlsCAFile=ca.pem", "SSL_CERT_FILE")]
    [InlineData("ConnectionStrings:MongoDb=mongodb://u:secret@db/?TLSCertificateKeyFile=me.pem", "client certificate")]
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
        await using var issuer = await Issuer.Start();
        await using var server = await Server.Start(workspace, issuer.Settings);
        using var other = RSA.Create(2048);
        string[] tokens =
        [
            issuer.Token(),
            issuer.Token(signer: other),
            issuer.Token(audience: "payroll"),
            issuer.Token(hoursLeft: -1),
        ];
        var statuses = await Task.WhenAll(
            tokens.Select(token => server.Status("/api/audit", ("Authorization", $"Bearer {token}")))
        );
        Assert.Equal([200, 401, 401, 401], statuses);
    }

    [Theory]
    [InlineData("roles", "Risk admins", 200)]
    [InlineData("roles", "Not Risk admins", 403)]
    [InlineData("roles", "administrator", 403)]
    [InlineData("scp", "read viewer", 403)]
    public async Task A_role_is_the_whole_value_that_the_settings_name(string claim, string value, int status)
    {
        await using var issuer = await Issuer.Start();
        await using var server = await Server.Start(
            workspace,
            [.. issuer.Settings, $"Longevity:OidcRoleClaim={claim}", "Longevity:OidcRoles:Administrator=Risk admins"]
        );
        var bearer = ("Authorization", $"Bearer {issuer.Token(new() { [claim] = value })}");
        Assert.Equal(status, await server.Status("/api/audit", bearer));
        Assert.Equal(status == 200 || claim == "scp" ? 200 : 403, await server.Status("/api/runs", bearer));
    }

    [Fact]
    public async Task A_long_token_gives_a_small_cookie_that_a_replica_and_a_restart_accept()
    {
        await using var issuer = await Issuer.Start();
        string cookie;
        await using (var first = await Server.Start(workspace, issuer.Settings))
        {
            await using var replica = await Server.Start(workspace, issuer.Settings);
            cookie = await SignIn(first, issuer.Token(new() { ["groups"] = new string('g', 9_000) }));
            Assert.InRange(cookie.Length, 1, 1_000);
            Assert.Equal(200, await replica.Status("/api/runs", ("Cookie", cookie)));
        }

        await using var restarted = await Server.Start(workspace, issuer.Settings);
        Assert.Equal(200, await restarted.Status("/api/runs", ("Cookie", cookie)));
    }

    [Fact]
    public async Task Signing_out_ends_a_copied_cookie_on_every_replica_and_no_other_sign_in()
    {
        await using var first = await Server.Start(workspace, $"Longevity:ApiKeys:0={Key}");
        await using var replica = await Server.Start(workspace, $"Longevity:ApiKeys:0={Key}");
        var (copied, other) = (await SignIn(first, Key), await SignIn(first, Key));
        using var signOut = new HttpRequestMessage(HttpMethod.Post, "/sign-out") { Headers = { { "Cookie", copied } } };

        using var response = await first.Http.SendAsync(signOut, Repository.Cancel);

        Assert.Equal(401, await first.Status("/api/runs", ("Cookie", copied)));
        Assert.Equal(401, await replica.Status("/api/runs", ("Cookie", copied)));
        Assert.Equal(200, await replica.Status("/api/runs", ("Cookie", other)));
    }

    [Fact]
    public async Task A_sign_in_ends_when_its_key_is_taken_away()
    {
        await using var before = await Server.Start(workspace, $"Longevity:ApiKeys:0={Key}");
        var cookie = ("Cookie", await SignIn(before, Key));
        await using var after = await Server.Start(workspace, $"Longevity:ApiKeys:0={Key}-new");
        Assert.Equal((200, 401), (await before.Status("/api/runs", cookie), await after.Status("/api/runs", cookie)));
    }

    [Theory]
    [InlineData("/sign-in", "/start", "/risk/start")]
    [InlineData("/risk/sign-in", "//other.example", "/risk/")]
    public async Task Behind_a_proxy_that_passes_on_nothing_a_sign_in_returns_under_the_prefix(
        string path,
        string back,
        string location
    )
    {
        await using var server = await Server.Start(
            workspace,
            $"Longevity:ApiKeys:0={Key}",
            "Longevity:PublicUrl=https://fund.example/risk/"
        );
        using var request = new HttpRequestMessage(HttpMethod.Post, path)
        {
            Content = new FormUrlEncodedContent([new("credential", Key), new("back", back)]),
        };
        request.Headers.Add("Origin", "https://fund.example");
        using var response = await server.Http.SendAsync(request, Repository.Cancel);
        Assert.Equal(location, response.Headers.Location?.ToString());
        Near.Says(response.Headers.GetValues("Set-Cookie").Single(), "path=/risk", "secure", "httponly");
        Assert.DoesNotMatch(
            "(href|src|action)=\"/(?!risk/)",
            await server.Http.GetStringAsync(path, Repository.Cancel)
        );
    }

    public void Dispose() => workspace.Dispose();

    private static async Task<string> SignIn(Server server, string credential)
    {
        using var response = await server.Http.PostAsync(
            "/sign-in",
            new FormUrlEncodedContent([new("credential", credential)]),
            Repository.Cancel
        );
        return response.Headers.GetValues("Set-Cookie").Single().Split(';')[0];
    }

    private static LongevitySettings Read(params string[] settings) =>
        LongevitySettings.Read(
            new ConfigurationBuilder().AddCommandLine(settings).Build(),
            LongevitySettings.DefaultUrl
        );
}
