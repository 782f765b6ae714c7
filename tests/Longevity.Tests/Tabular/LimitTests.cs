using System.IO.Compression;
using Longevity.Formats;

namespace Longevity.Tests.Tabular;

public sealed class LimitTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task A_file_over_the_limit_is_refused_unread()
    {
        // Its length is set without writing it.
        await using (var file = File.Create(workspace["denmark.csv"]))
            file.SetLength(Limits.FileBytes + 1L);
        Near.Says(await workspace.Refusal(Cli.Denmark), "denmark.csv", "limit of 1,048,576,000 (1,000 MB)");
    }

    [Fact]
    public void A_study_that_is_deep_or_expands_without_end_is_refused()
    {
        var aliases = string.Concat(
            Enumerable
                .Range(1, 12)
                .Select(level =>
                    $"a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 10))}]\n"
                )
        );
        Assert.Contains($"{Limits.StudyValues:N0}", Refusal(() => Given.Study($"a0: &a0 x\n{aliases}")));
        Assert.Contains($"{Limits.StudyDepth}", Refusal(() => Given.Study($"name: {new string('[', 100_000)}")));
        Assert.Contains("line 1", Refusal(() => Given.Study("name: &a [*a]")));
    }

    [Fact]
    public void Ten_million_paths_are_allowed_and_more_than_the_limit_are_not()
    {
        Assert.Equal(10_000_000, Given.Study("simulation: { paths: 10000000 }").Simulation?.Paths);
        Assert.Contains("paths", Refusal(() => Given.Study($"simulation: {{ paths: {Limits.Paths + 1} }}")));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_by_its_stated_size()
    {
        using var zipped = new MemoryStream();
        using (var archive = new ZipArchive(zipped, ZipArchiveMode.Create, leaveOpen: true))
        using (var entry = archive.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            for (var written = 0L; written <= Limits.UnpackedWorkbookBytes; written += megabyte.Length)
                entry.Write(megabyte);
        }

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("unpacks to more", Refusal(() => Given.Members(zipped.ToArray())));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50 << 20);
    }

    [Fact]
    public void Too_many_columns_are_refused() =>
        Assert.Contains(
            $"{Limits.Columns:N0}",
            Refusal(() =>
                Given.Members($"sex,age,pension{string.Concat(Enumerable.Repeat(",x", Limits.Columns))}\nM,70,1")
            )
        );

    public void Dispose() => workspace.Dispose();

    private static string Refusal(Func<object> read) => Assert.Throws<InvalidInputException>(read).Message;
}
