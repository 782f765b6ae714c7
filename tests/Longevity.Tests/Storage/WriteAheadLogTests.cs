using Longevity.Storage;

namespace Longevity.Tests.Storage;

public sealed class WriteAheadLogTests : IDisposable
{
    private const int Megabyte = 1 << 20;
    private readonly Workspace workspace = new();

    [Fact]
    public async Task A_steady_writer_keeps_the_log_short_and_loses_nothing()
    {
        var items = Enumerable.Range(0, 50).ToList();
        using (var store = Open())
        {
            foreach (var item in items)
                await store.Save("run", $"{item}", Content(item), null, Repository.Cancel);
            Assert.InRange(new FileInfo(workspace["store.db-wal"]).Length, 0, 40 * Megabyte);
        }

        using var reopened = Open();
        foreach (var item in items)
        {
            var loaded = await reopened.Load("run", $"{item}", Repository.Cancel);
            Assert.True(Content(item).SequenceEqual(loaded));
        }
    }

    public void Dispose() => workspace.Dispose();

    private static byte[] Content(int item) => [.. Enumerable.Repeat((byte)item, 3 * Megabyte)];

    private SqliteRunStore Open() => new(workspace["store.db"], new(TimeSpan.FromSeconds(5)));
}
