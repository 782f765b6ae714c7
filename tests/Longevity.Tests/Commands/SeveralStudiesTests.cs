namespace Longevity.Tests.Commands;

public sealed class SeveralStudiesTests : IDisposable
{
    private readonly Workspace workspace = new();

    // He is paid now, and again if he lives a year (0.9) and two (0.45).
    [Fact]
    public async Task Each_study_has_a_folder_and_a_row_and_one_that_fails_stops_no_other()
    {
        workspace.Tiny();
        var study = File.ReadAllText(workspace["tiny.yaml"]);
        var typo = workspace.Write("typo.yaml", study.Replace("interest", "intrest"));
        var other = workspace.Write("other.yaml", study.Replace("0%", "10%"));
        var outcome = await Cli.Run("run", workspace["tiny.yaml"], typo, other, "--out", workspace["out"]);

        Assert.Equal(2, outcome.Code);
        var table = outcome.Out[outcome.Out.LastIndexOf("Headlines", StringComparison.Ordinal)..];
        Assert.Matches(
            @"tiny.yaml +v +b +Best estimate +2,350 .*\n.*typo.yaml +Failed.*\n.*other.yaml +v +b +Best estimate +2,190 ",
            table
        );
        Assert.Equal(["other", "tiny"], Directory.GetDirectories(workspace["out"]).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("tiny.yaml", "would write to the same folder")]
    [InlineData("--outt", "no option")]
    public async Task A_study_named_twice_and_a_misspelt_option_are_refused(string second, string message)
    {
        workspace.Tiny();
        var outcome = await Cli.Run("run", workspace["tiny.yaml"], second[0] == '-' ? second : workspace[second]);
        Assert.Equal(2, outcome.Code);
        Assert.Contains(message, outcome.Error);
    }

    public void Dispose() => workspace.Dispose();
}
