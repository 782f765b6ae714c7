namespace Longevity.BrowserTests;

public sealed class ProviderTests : IDisposable
{
    private const string Secret = "a-secret-for-this-test-only";
    private readonly Workspace workspace = new();

    [Fact]
    public async Task An_analyst_signs_in_at_a_real_provider_and_runs_a_study_behind_nginx_under_a_prefix()
    {
        var site = new Uri($"http://localhost:{Child.FreePort()}/risk/");
        var authority = new Uri($"http://127.0.0.1:{Child.FreePort()}");
        using var provider = new Child(
            "node",
            [
                Repository.PathOf("tests/Longevity.BrowserTests/provider.mjs"),
                $"{authority.Port}",
                $"{site}signin-oidc",
                Secret,
            ]
        );
        await provider.Answers($"{authority}.well-known/openid-configuration");
        var server = await Server.Start(
            workspace,
            $"Longevity:PublicUrl={site}",
            $"Longevity:OidcAuthority={authority}",
            "Longevity:OidcAudience=longevity",
            "Longevity:OidcClientId=longevity",
            $"Longevity:OidcClientSecret={Secret}",
            "Longevity:OidcRoleClaim=roles"
        );
        using var nginx = Nginx(site, server.Address);
        await nginx.Answers($"http://127.0.0.1:{site.Port}/risk/health/live");

        await using var visitor = await Visitor.Start(server, new(site, "start"), authority);
        await visitor.Look("sign-in-provider");
        await SignIn(visitor, "analyst");
        await visitor.Sees("analyst@fund.example, analyst");
        await visitor.Settled();
        Assert.Matches($"^{site}drafts/[0-9a-f]+/members$", visitor.Page.Url);

        workspace.Tiny();
        await visitor.Choose("study", workspace["tiny.yaml"]);
        await visitor.Choose("files", workspace["q.csv"], workspace["one.csv"]);
        await visitor.Press("Upload and run");
        Assert.Contains(
            "M7654321",
            await File.ReadAllTextAsync(await visitor.Download("Each member of v"), Repository.Cancel)
        );
        await visitor.Press("Runs");
        await visitor.Sees("by analyst@fund.example");
        await visitor.Look("runs-signed-in");
        await visitor.Press("Sign out");
        await visitor.Sees("Sign in with your organisation");

        // The provider would remember the analyst.
        await visitor.Page.Context.ClearCookiesAsync();
        await SignIn(visitor, "viewer");
        await visitor.Press("Tiny");
        await visitor.Sees("Excel workbook");
        await visitor.Look("report-viewer");
        Assert.DoesNotMatch("Each member of|Delete|New study", await visitor.Page.InnerTextAsync("body"));
    }

    public void Dispose() => workspace.Dispose();

    private static async Task SignIn(Visitor visitor, string name)
    {
        await visitor.Press("Sign in with your organisation");
        await visitor.Page.FillAsync("[name=login]", name);
        await visitor.Page.Keyboard.PressAsync("Enter");
    }

    // With nginx's defaults, which pass on neither the host nor the prefix.
    private Child Nginx(Uri site, Uri upstream)
    {
        string[] kinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        var settings = workspace.Write(
            "nginx.conf",
            $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
              access_log off;
              {{string.Concat(kinds.Select(kind => $"{kind}_temp_path {kind};"))}}
              server { listen 127.0.0.1:{{site.Port}}; location /risk/ { proxy_pass {{upstream}}; } }
            }
            """
        );
        return new("/usr/sbin/nginx", ["-p", workspace.Folder, "-c", settings, "-e", "stderr"]);
    }
}
