using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Storage;
using Longevity.Studies.Documents;
using Microsoft.Data.Sqlite;

namespace Longevity.Tests.Release;

/// <summary>
/// tests/fixtures holds what each release wrote: a completed run on synthetic members, a failed one and a cancelled one.
/// Its files are never changed; a release adds a folder.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly Workspace workspace = new();

    public static TheoryData<string> Formats =>
        [.. Directory.GetDirectories(Repository.PathOf("tests/fixtures")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Released_results_open_whole(string format)
    {
        var stored = Fixture(format, "results.json");
        AssertKept(JsonNode.Parse(stored), JsonNode.Parse(ResultsJson.Write(ResultsJson.Read(stored))));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_released_store_gives_its_results_and_resumes_its_run(string format)
    {
        await Unpack(format);
        await using var server = await Server.Start(workspace);
        var runs = await server.Runs.List(10, Repository.Cancel);
        Assert.Equal(
            [RunStatus.Completed, RunStatus.Failed, RunStatus.Cancelled],
            runs.Select(run => run.Status).Order()
        );

        var files = await server.Runs.Results(
            runs.Single(run => run.Status == RunStatus.Completed).Id,
            Repository.Cancel
        );
        Assert.Equal(Fixture(format, "results.json"), files["results.json"]);
        Assert.Contains("Capital for fund", Encoding.UTF8.GetString(files["report.html"]));
        var valuedAt = ResultsJson.Read(files["results.json"]).Valuations["fund"].Date;
        Assert.Equal(valuedAt, runs.Single(run => run.Status == RunStatus.Completed).ValuationDate);
        Assert.Equal(200, await server.Status("/start"));
        Assert.Contains("1950", runs.Single(run => run.Status == RunStatus.Failed).Failure!.Reasons[0].Message);
        var resumed = await server.Runs.Resume(
            runs.Single(run => run.Status == RunStatus.Cancelled).Id,
            Repository.Cancel
        );
        Assert.Equal(RunStatus.Completed, (await server.Runs.Finished(resumed.Id)).Status);
    }

    [Fact]
    public void Newer_results_are_refused() =>
        Near.Says(
            Assert
                .Throws<InvalidInputException>(() =>
                    ResultsJson.Read(
                        Encoding.UTF8.GetBytes($"{{ \"format_version\": {StudyResults.CurrentFormat + 1} }}")
                    )
                )
                .Message,
            "results.json",
            "Upgrade"
        );

    [Fact]
    public async Task A_newer_store_is_refused()
    {
        var path = await Unpack("format-1");
        await using (var connection = new SqliteConnection($"Data Source={path};Pooling=False"))
        {
            await connection.OpenAsync(Repository.Cancel);
            await new SqliteCommand("PRAGMA user_version = 999", connection).ExecuteNonQueryAsync(Repository.Cancel);
        }

        using var store = new SqliteRunStore(path, new(TimeSpan.FromSeconds(5), () => { }));
        Assert.Contains(
            "Upgrade",
            (await Assert.ThrowsAsync<StoreFormatException>(() => store.List(null, 1, Repository.Cancel))).Message
        );
    }

    public void Dispose() => workspace.Dispose();

    private static byte[] Fixture(string format, string name)
    {
        using var packed = new GZipStream(
            File.OpenRead(Repository.PathOf($"tests/fixtures/{format}/{name}.gz")),
            CompressionMode.Decompress
        );
        using var content = new MemoryStream();
        packed.CopyTo(content);
        return content.ToArray();
    }

    // A later version may add fields, but keeps every value.
    private static void AssertKept(JsonNode? old, JsonNode? now)
    {
        if (old is JsonObject fields)
            Assert.All(fields, field => AssertKept(field.Value, now?[field.Key]));
        else if (old is JsonArray items)
            Assert.All(items, (item, index) => AssertKept(item, now?[index]));
        else
            Assert.True(JsonNode.DeepEquals(old, now), old?.GetPath());
    }

    private async Task<string> Unpack(string format)
    {
        var path = Path.Combine(Directory.CreateDirectory(workspace["home"]).FullName, "longevity.db");
        await File.WriteAllBytesAsync(path, Fixture(format, "longevity.db"), Repository.Cancel);
        return path;
    }
}
