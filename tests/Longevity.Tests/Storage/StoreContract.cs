using Longevity.Storage;
using MongoDB.Bson;

namespace Longevity.Tests.Storage;

/// <summary>What every store must do.</summary>
public abstract class StoreContract
{
    private static readonly DateTimeOffset Noon = new(2026, 1, 1, 12, 0, 0, TimeSpan.Zero);

    protected static CancellationToken Cancel => Repository.Cancel;

    protected static StoreResilience Resilience => new(TimeSpan.FromSeconds(30));

    protected abstract IServiceStore Store { get; }

    [Fact]
    public async Task A_run_is_added_once_and_comes_back_whole()
    {
        var run = NewRun("a") with
        {
            Progress = [new("fit", 1, 2)],
            Headlines = [new("$x.y", 0.1 + 0.2), new("large", 5e18)],
            Failure = new(FailureKind.BadInput, [new("ø.csv", 3, "{\"$date\": 1}")]),
        };
        Assert.True(await Store.TryAdd(run, Cancel));
        Assert.False(await Store.TryAdd(NewRun("a") with { Name = "other" }, Cancel));
        Assert.Equivalent(run, await Store.Find("a", Cancel), strict: true);
        Assert.Null(await Store.Find("b", Cancel));
    }

    [Fact]
    public async Task A_draft_is_replaced_only_from_its_latest_revision_and_is_listed_by_owner()
    {
        var drafts = (IDraftStore)Store;
        var draft = new StoredDraft("d", "ann", "$x.y", "name: ø", Noon)
        {
            Files = [new("a.b.csv", "draft-d", "piece/0/", 3, "ab")],
            Keys = ["k"],
        };
        Assert.True(await drafts.TryPut(draft, Cancel));
        Assert.False(await drafts.TryPut(draft with { Name = "other" }, Cancel));
        Assert.True(await drafts.TryPut(draft = draft with { Revision = 1 }, Cancel));
        Assert.False(await drafts.TryPut(draft with { Name = "other" }, Cancel));

        Assert.Equivalent(draft, Assert.Single(await drafts.Drafts("ann", Cancel)), strict: true);
        Assert.Empty(await drafts.Drafts("bob", Cancel));
        await drafts.RemoveDraft("d", Cancel);
        Assert.Empty(await drafts.Drafts(ownerId: null, Cancel));
    }

    [Fact]
    public async Task An_owner_is_found_by_the_whole_name_in_any_capitals()
    {
        await Store.TryAdd(NewRun("a") with { Owner = new("1", "Åse (ops)") }, Cancel);
        await Store.TryAdd(NewRun("b") with { Owner = new("2", "Åse (ops) two") }, Cancel);
        await Store.TryAdd(NewRun("c"), Cancel);
        Assert.Equal("a", Assert.Single(await Store.List(new RunQuery(10, Owner: "åSE (OPS)"), Cancel)).Id);
    }

    [Fact]
    public async Task Runs_are_listed_newest_first_and_by_status()
    {
        foreach (var (index, id) in "abc".Index())
        {
            await Store.TryAdd(
                NewRun($"{id}") with
                {
                    SubmittedAt = Noon.AddMinutes(index),
                    Status = id == 'b' ? RunStatus.Failed : RunStatus.Running,
                },
                Cancel
            );
        }
        Assert.Equal(["c", "b"], (await Store.List(null, 2, Cancel)).Select(run => run.Id));
        Assert.Equal(["c", "a"], (await Store.List(RunStatus.Running, 9, Cancel)).Select(run => run.Id));
    }

    [Fact]
    public async Task No_change_is_lost_among_sixteen_writers()
    {
        await Store.TryAdd(NewRun("a") with { Name = "" }, Cancel);
        await Task.WhenAll(
            Enumerable
                .Range(0, 16)
                .Select(_ => Task.Run(() => Store.Update("a", run => run with { Name = run.Name + "x" }, Cancel)))
        );
        Assert.Equal(new string('x', 16), (await Store.Find("a", Cancel))?.Name);
        Assert.False(await Store.TryReplace(NewRun("a") with { Revision = 16 }, Cancel));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4 << 20)]
    [InlineData((20 << 20) + 1)]
    public async Task Of_two_writers_one_item_wins_whole_and_stays(int length)
    {
        byte[][] contents =
        [
            .. Enumerable.Range(0, 3).Select(_ => System.Security.Cryptography.RandomNumberGenerator.GetBytes(length)),
        ];
        await Task.WhenAll(
            contents.Take(2).Select(content => Task.Run(() => Store.Save("a", "k", content, null, Cancel)))
        );
        await Store.Save("a", "k", contents[2], null, Cancel);
        var stored = await Store.Load("a", "k", Cancel);
        Assert.NotNull(stored);
        Assert.True(stored.AsSpan().SequenceEqual(contents[0]) || stored.AsSpan().SequenceEqual(contents[1]));
    }

    [Fact]
    public async Task Keys_are_literal_and_deleting_takes_only_that_run()
    {
        foreach (var (run, key) in new[] { ("a", "in/%_.*"), ("a", "in/øre"), ("a", "inner"), ("b", "in/x") })
            await Store.Save(run, key, [1], "{\"0.995\": {\"$gt\": 1}}", Cancel);
        await Store.TryAdd(NewRun("a"), Cancel);
        Assert.Equal(["in/%_.*", "in/øre"], await Store.Keys("a", "in/", Cancel));

        await Store.Delete("a", Cancel);
        Assert.Null(await Store.Find("a", Cancel));
        Assert.Null(await Store.Load("a", "inner", Cancel));
        Assert.Equal(["in/x"], await Store.Keys("b", "", Cancel));
    }

    [Fact]
    public async Task Lists_page_through_runs_of_the_same_moment_and_filter_by_name_and_owner()
    {
        foreach (var id in "abcd")
        {
            await Store.TryAdd(
                NewRun($"{id}") with
                {
                    Name = id == 'b' ? "Fund (50%) Q4 Ærø" : "Fund 50 Q4",
                    Owner = new($"{id}", id < 'c' ? "first" : "second"),
                },
                Cancel
            );
        }
        Assert.Equal(["c", "d"], await Ids(new(2, Offset: 2)));
        Assert.Equal(["b"], await Ids(new(9, Name: "(50%) q4 æ")));
        Assert.Equal(["b"], await Ids(new(9, Offset: 1, Owner: "first")));

        async Task<IEnumerable<string>> Ids(RunQuery query) => (await Store.List(query, Cancel)).Select(run => run.Id);
    }

    [Fact]
    public async Task Of_eight_claims_to_a_lease_one_wins_and_it_goes_with_its_run()
    {
        foreach (var revision in new[] { 0, 1 })
        {
            var claims = Enumerable
                .Range(0, 8)
                .Select(holder => new Lease("a", "fit/lc", $"{holder}", Noon, Deaths: 2, Noon, revision))
                .ToList();
            var won = await Task.WhenAll(claims.Select(claim => Task.Run(() => Store.TryPut(claim, Cancel))));
            Assert.Equal(claims.Where((_, index) => won[index]), await Store.Leases("a", Cancel));
        }

        await Store.Delete("a", Cancel);
        Assert.Empty(await Store.Leases("a", Cancel));
    }

    [Fact]
    public async Task The_audit_log_outlives_its_run_and_a_repeated_entry_is_one()
    {
        AuditEntry[] entries =
        [
            new("1", Noon, new("k", "key"), "submitted", "a"),
            new("2", Noon, new("k", "key"), "deleted", "a", "$x"),
            new("3", Noon, new("k", "key"), "refused"),
        ];
        foreach (var entry in entries.Append(entries[0]))
            await Store.Append(entry, Cancel);
        await Store.Delete("a", Cancel);
        Assert.Equal([entries[1], entries[0]], await Store.Audit("a", 0, 9, Cancel));
        Assert.Equal([entries[1]], await Store.Audit(null, 1, 1, Cancel));
    }

    [Fact]
    public async Task The_audit_log_is_filtered_and_a_count_only_rises()
    {
        var first = new AuditEntry(AuditEntry.IdAt(Noon), Noon, new("k", "Key (1)"), "refused", "abc");
        var later = new AuditEntry(
            AuditEntry.IdAt(Noon.AddHours(1)),
            Noon.AddHours(1),
            new("o", "other"),
            "viewed",
            "abd"
        );
        foreach (var entry in (AuditEntry[])[first, first with { Times = 3 }, first with { Times = 2 }, first, later])
            await Store.Append(entry, Cancel);
        var all = new AuditQuery(Limit: 9);

        foreach (
            var query in (AuditQuery[])
                [
                    all with
                    {
                        Run = "abc",
                    },
                    all with
                    {
                        By = "y (",
                    },
                    all with
                    {
                        Action = "refused",
                    },
                    all with
                    {
                        Until = later.At,
                    },
                ]
        )
        {
            Assert.Equal([first with { Times = 3 }], await Store.Audit(query, Cancel));
        }
        Assert.Equal([later], await Store.Audit(all with { Run = "ab", Since = later.At }, Cancel));
    }

    [Fact]
    public async Task Removing_by_prefix_leaves_the_other_items_whole()
    {
        await Store.Save("a", "data/x", new byte[5 << 20], null, Cancel);
        await Store.Save("a", "date", new byte[6 << 20], null, Cancel);
        await Store.Remove("a", "data/", Cancel);
        await Store.Erase(Cancel);
        Assert.Equal(["date"], await Store.Keys("a", "", Cancel));
        Assert.Equal(6 << 20, (await Store.Load("a", "date", Cancel))?.Length);
    }

    [Fact]
    public async Task A_newer_format_is_refused()
    {
        await Store.TryAdd(NewRun("a") with { FormatVersion = Run.CurrentFormat + 1 }, Cancel);
        Assert.Contains(
            "Upgrade",
            (await Assert.ThrowsAsync<StoreFormatException>(() => Store.Find("a", Cancel))).Message
        );
    }

    private static Run NewRun(string id) => new(id, "Study", "study.yaml", "hash", "0.1.0", Noon);
}

public sealed class SqliteStoreTests : StoreContract, IDisposable
{
    private readonly Workspace workspace = new();
    private SqliteRunStore? store;

    protected override IServiceStore Store => store ??= new(workspace["store.db"], Resilience);

    [Fact]
    public async Task A_store_that_cannot_be_opened_is_retried_and_then_the_circuit_opens()
    {
        var retries = 0;
        using var broken = new SqliteRunStore(
            workspace["study.yaml/store.db"],
            new(TimeSpan.FromSeconds(5), () => Interlocked.Increment(ref retries))
        );
        await Assert.ThrowsAsync<StoreUnavailableException>(() => broken.Find("a", Cancel));
        Assert.Equal(3, retries);
        var next = await Assert.ThrowsAsync<StoreUnavailableException>(() => broken.Find("a", Cancel));
        Assert.IsType<Polly.CircuitBreaker.BrokenCircuitException>(next.InnerException);
    }

    [Fact]
    public async Task The_file_shrinks_when_a_run_is_deleted()
    {
        await Store.Save("a", "k", new byte[20 << 20], null, Cancel);
        await Store.Delete("a", Cancel);
        Assert.InRange(
            Directory.GetFiles(workspace.Folder, "store.db*").Sum(file => new FileInfo(file).Length),
            1,
            1 << 20
        );
    }

    public void Dispose()
    {
        store?.Dispose();
        workspace.Dispose();
    }
}

public sealed class MongoStoreTests : StoreContract, IDisposable
{
    private readonly Mongo mongo = Mongo.OrSkip();
    private MongoRunStore? store;

    protected override IServiceStore Store => store ??= new(mongo.Url.Url, Resilience);

    [Theory]
    [InlineData("{}")]
    [InlineData("{ status: 'running' }")]
    public async Task An_index_holds_the_order_of_the_run_list(string filter)
    {
        await Store.Find("a", Cancel);
        var explain = BsonDocument.Parse(
            $"{{ explain: {{ find: 'runs', filter: {filter}, sort: {{ submitted: -1, _id: 1 }} }} }}"
        );

        var plan = (await mongo.Database.RunCommandAsync<BsonDocument>(explain, cancellationToken: Cancel))[
            "queryPlanner"
        ]
            ["winningPlan"]
            .ToJson();

        Assert.Contains("IXSCAN", plan);
        Assert.DoesNotContain("\"SORT\"", plan);
    }

    [Fact]
    public async Task Results_can_be_queried_and_deleting_leaves_no_chunk()
    {
        await Store.Save(
            "a",
            "output/results.json",
            new byte[5 << 20],
            """{ "quantiles": { "0.995": 7.5 } }""",
            Cancel
        );
        Assert.Equal(1, await Count("items", new("document.quantiles.0_995", new BsonDocument("$gt", 7))));
        Assert.Equal(2, await Count("chunks", []));
        await Store.Delete("a", Cancel);
        Assert.Equal(0, await Count("chunks", []));

        Task<long> Count(string collection, BsonDocument filter) =>
            mongo
                .Database.GetCollection<BsonDocument>(collection)
                .CountDocumentsAsync(filter, cancellationToken: Cancel);
    }

    public void Dispose()
    {
        store?.Dispose();
        mongo.Dispose();
    }
}
