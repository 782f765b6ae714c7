using System.Net;
using System.Text.RegularExpressions;

namespace Longevity.SystemTests;

/// <summary>The program on a store that is full, or that is not the usual one.</summary>
public sealed class StoreTests : IDisposable
{
    private readonly Workspace workspace = new();

    private Dictionary<string, string> Home => new() { ["LONGEVITY_HOME"] = workspace["home"] };

    [Fact]
    public async Task A_run_on_a_full_disk_ends_names_the_folder_and_can_be_resumed()
    {
        using var run = OnSmallDisk("run", workspace.Sample(paths: 40_000), "--out", workspace["out"]);
        Assert.Equal(1, await run.Exit().WaitAsync(TimeSpan.FromSeconds(60), Repository.Cancel));
        Assert.Contains($"Free some space in {workspace["home"]}", run.Output);

        var id = Regex.Match(run.Output, "runs resume ([0-9a-f]+)").Groups[1].Value;
        using var resumed = new Child(Child.Longevity, ["runs", "resume", id, "--out", workspace["out"]], Home);
        Assert.True(await resumed.Exit() == 0, resumed.Output);
    }

    [Fact]
    public async Task A_backup_that_does_not_fit_names_the_backup_and_not_the_store()
    {
        using (var store = new Storage.SqliteRunStore(workspace["home/longevity.db"], new(TimeSpan.FromSeconds(20))))
            await store.Save("run", "large", new byte[5_000_000], document: null, Repository.Cancel);

        using var backup = OnSmallDisk("backup", workspace["copy.db"]);

        Assert.Equal(1, await backup.Exit());
        Assert.Contains($"The backup {workspace["copy.db"]} cannot be written", backup.Output);
    }

    [Fact]
    public async Task A_server_on_a_full_disk_refuses_an_upload_with_the_cause_and_is_not_ready()
    {
        var url = $"http://127.0.0.1:{Child.FreePort()}";
        using var server = OnSmallDisk("serve", "--urls", url);
        await server.Answers($"{url}/health/ready");
        using var form = new MultipartFormDataContent
        {
            { new StringContent("populations: { p: { file: large.csv } }"), "study", "study.yaml" },
            { new ByteArrayContent(new byte[3_500_000]), "files", "large.csv" },
        };

        using var upload = await Child.Http.PostAsync($"{url}/api/runs", form, Repository.Cancel);

        Assert.Contains("disk is full", await upload.Content.ReadAsStringAsync(Repository.Cancel));
        using var ready = await Child.Http.GetAsync($"{url}/health/ready", Repository.Cancel);
        using var list = await Child.Http.GetAsync($"{url}/api/runs", Repository.Cancel);
        Assert.Equal((HttpStatusCode.ServiceUnavailable, HttpStatusCode.OK), (ready.StatusCode, list.StatusCode));
    }

    [Fact]
    public async Task Pruning_uses_the_MongoDB_that_is_configured()
    {
        var closed = $"127.0.0.1:{Child.FreePort()}";
        var settings = Home;
        settings["ConnectionStrings__MongoDb"] = $"mongodb://{closed}/?serverSelectionTimeoutMS=200";

        using var prune = new Child(Child.Longevity, ["runs", "prune", "--older-than", "0"], settings);

        Assert.Equal(1, await prune.Exit());
        Assert.Contains($"MongoDB at {closed}", prune.Output);
    }

    [Fact]
    public async Task Pruning_is_refused_where_only_a_servers_settings_file_names_the_store()
    {
        workspace.Write("appsettings.json", """{ "ConnectionStrings": { "MongoDb": "mongodb://127.0.0.1:1" } }""");
        const string InFolder = """cd "$1" && exec "$0" runs prune --older-than 0 --dry-run""";

        using var prune = new Child("sh", ["-c", InFolder, Child.Longevity, workspace.Folder], Home);

        Assert.Equal(2, await prune.Exit());
        Assert.Contains("appsettings.json", prune.Output);
    }

    [Fact]
    public async Task A_scope_as_the_role_claim_and_viewers_with_no_least_group_are_warned_of_at_start_up()
    {
        var url = $"http://127.0.0.1:{Child.FreePort()}";
        var settings = Home;
        settings["Longevity__OidcAuthority"] = $"http://127.0.0.1:{Child.FreePort()}";
        settings["Longevity__OidcAudience"] = "longevity";
        settings["Longevity__OidcRoleClaim"] = "scp";
        using var server = new Child(Child.Longevity, ["serve", "--urls", url], settings);

        await server.Answers($"{url}/health/live");

        Assert.Contains("what an application may ask for", server.Output);
        Assert.Contains("Set Longevity:LeastGroupSize", server.Output);
    }

    public void Dispose() => workspace.Dispose();

    // A write past 3,000 kB of a file then fails, as it would on a full disk. The runtime's own file of code would pass
    // that size, so it is switched off.
    private Child OnSmallDisk(params string[] arguments) =>
        new(
            "bash",
            [
                "-c",
                """trap '' XFSZ; ulimit -f 3000; DOTNET_EnableWriteXorExecute=0 exec "$0" "$@" """,
                Child.Longevity,
                .. arguments,
            ],
            Home
        );
}
