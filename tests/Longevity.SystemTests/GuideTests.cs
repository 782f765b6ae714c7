using System.Text.RegularExpressions;

namespace Longevity.SystemTests;

/// <summary>Follows each guide that needs only the command line, and holds what it shows to what is printed.</summary>
public sealed partial class GuideTests : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("longevity-guide-");

    [Theory]
    [InlineData("value-a-scheme")]
    [InlineData("set-a-basis")]
    [InlineData("solvency-capital")]
    [InlineData("judge-a-swap")]
    [InlineData("explain-the-year")]
    public async Task A_guide_shows_what_its_commands_print(string guide)
    {
        var folder = root.FullName;
        Directory.CreateSymbolicLink(Path.Combine(folder, "examples"), Repository.PathOf("examples"));
        var printed = "";
        var shown = 0;
        foreach (Match block in Blocks().Matches(File.ReadAllText(Repository.PathOf($"docs/guides/{guide}.md"))))
        {
            var (language, content) = (block.Groups["language"].Value, block.Groups["content"].Value);
            var lines = content.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            if (block.Groups["file"].Success)
                File.WriteAllText(Path.Combine(folder, block.Groups["file"].Value), content);
            foreach (var words in language == "sh" ? lines.Select(line => line.Split(' ')) : [])
            {
                if (words is ["cd", var inner])
                    folder = Path.Combine(folder, inner);
                else
                    printed = await Command.Run(folder, Environment, Child.Longevity, words[1..]);
            }

            foreach (var line in language == "text" ? lines : [])
            {
                Assert.Contains(Squeezed(line), Squeezed(printed));
                shown++;
            }
        }

        Assert.NotEqual(0, shown);
    }

    public void Dispose() => root.Delete(recursive: true);

    private Dictionary<string, string> Environment =>
        new() { ["LONGEVITY_HOME"] = Path.Combine(root.FullName, "home") };

    private static string Squeezed(string text) => Regex.Replace(text, " +", " ").Trim();

    [GeneratedRegex(
        @"(Save this as `(?<file>[^`]+)`[^\n]*\n\n)?```(?<language>\w+)\n(?<content>.*?)```",
        RegexOptions.Singleline
    )]
    private static partial Regex Blocks();
}
