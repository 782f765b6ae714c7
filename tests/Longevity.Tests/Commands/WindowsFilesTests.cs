using Longevity.Formats;
using Longevity.Reports.Files;
using Longevity.Studies.Results;

namespace Longevity.Tests.Commands;

/// <summary>The rules for Windows's file names, followed on whatever system runs the tests.</summary>
public sealed class WindowsFilesTests : IDisposable
{
    private static readonly Dictionary<string, Func<Stream, Task>> NoneStreamed = [];
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("aux", "%61ux.csv")]
    [InlineData("COM1.a", "%43OM1.a.csv")]
    [InlineData("consumers", "consumers.csv")]
    public void No_file_is_named_as_a_device(string valuation, string file) =>
        Assert.Equal(file, Path.GetFileName(MemberValuesCsv.PathOf(valuation)));

    [Fact]
    public async Task An_input_is_not_overwritten_under_other_capitals()
    {
        var folder = Folder(workspace["Fund.csv"]);
        var refusal = await Assert.ThrowsAsync<UsageException>(() => folder.Write(Files("fund.csv"), NoneStreamed));
        Near.Says(refusal.Message, "would overwrite", "fund.csv");
    }

    [Fact]
    public async Task Two_results_do_not_share_one_file()
    {
        var refusal = await Assert.ThrowsAsync<UsageException>(() =>
            Folder().Write(Files("LC-male.csv", "lc-male.csv"), NoneStreamed)
        );
        Near.Says(refusal.Message, "LC-male.csv and lc-male.csv", "capitals");
        Assert.False(File.Exists(workspace["results.json"]));
    }

    [Fact]
    public async Task An_export_that_breaks_off_leaves_no_file_at_all()
    {
        var broken = new Dictionary<string, Func<Stream, Task>>
        {
            ["paths/a.csv"] = file =>
            {
                file.Write("path,value\n1,"u8);
                throw new IOException("The response ended prematurely.");
            },
        };
        await Assert.ThrowsAsync<IOException>(() => Folder().Write(Files(), broken));
        Assert.Empty(Directory.GetFiles(workspace["paths"]));
        Assert.Empty(Directory.GetFiles(workspace.Folder, "results.json*"));
    }

    public void Dispose() => workspace.Dispose();

    private static Dictionary<string, byte[]> Files(params string[] names) =>
        names.Append("results.json").ToDictionary(name => name, _ => "{}"u8.ToArray());

    private ResultFolder Folder(params string[] inputs) =>
        new(workspace.Folder, inputs) { SameFile = StringComparer.OrdinalIgnoreCase };
}
