using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Longevity.Cli;
using Longevity.Reports.Summary;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Release;

public partial class ManualTests
{
    [Fact]
    public void The_page_of_keys_is_current_and_names_every_key()
    {
        var page = KeysPage.Of(StudyReader.Schema());
        AssertCurrent("docs/reference/keys.md", page);

        // The headers under 'columns', and the codes for sexes, are described with their files.
        var manual =
            page
            + string.Concat(
                ((string[])["reference/files", "reference/members", "guides/judge-a-swap"]).Select(name =>
                    File.ReadAllText(Repository.PathOf($"docs/{name}.md"))
                )
            );
        var keys = Keys(JsonNode.Parse(StudyReader.Schema())).Distinct().ToList();
        Assert.Contains("risk_margin", keys);
        Assert.Empty(keys.FindAll(key => !Regex.IsMatch(manual, $"[`.]{Regex.Escape(key)}[`.]")));

        static IEnumerable<string> Keys(JsonNode? node) =>
            node switch
            {
                JsonObject fields =>
                [
                    .. fields["properties"]?.AsObject().Select(key => key.Key) ?? [],
                    .. fields.SelectMany(field => Keys(field.Value)),
                ],
                JsonArray items => items.SelectMany(Keys),
                _ => [],
            };
    }

    [Fact]
    public void The_page_of_commands_is_current() =>
        AssertCurrent(
            "docs/reference/commands.md",
            CommandsPage.Of(CommandLine.Commands(new(TextWriter.Null, TextWriter.Null, IsInteractive: false)))
        );

    [Fact]
    public void The_report_explains_its_terms_as_the_glossary_does()
    {
        var glossary = File.ReadAllText(Repository.PathOf("docs/glossary.md"));
        Assert.All(Terms.Glossary.Facts, term => Assert.Contains($"| {term.Label} | {term.Text} |", glossary));
    }

    [Fact]
    public void Every_link_to_a_heading_leads_to_one() =>
        Assert.Empty(
            from page in Pages()
            from link in HeadingLink().Matches(File.ReadAllText(page))
            let target = link.Groups["file"].Length > 0
                ? Path.Combine(Path.GetDirectoryName(page)!, link.Groups["file"].Value)
                : page
            where
                !File.ReadLines(target)
                    .Where(line => line.StartsWith('#'))
                    .Select(Anchor)
                    .Contains(link.Groups["heading"].Value)
            select $"{Path.GetFileName(page)}: {link.Value}"
        );

    [Fact]
    public void Every_link_to_a_file_leads_to_one() =>
        Assert.Empty(
            from page in Pages()
            from link in LocalLink().Matches(File.ReadAllText(page))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select $"{page}: {link.Value}"
        );

    private static IEnumerable<string> Pages() =>
        Directory
            .GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(Repository.PathOf("examples"), "*.md", SearchOption.AllDirectories))
            .Concat([Repository.PathOf("clients/python/README.md"), Repository.PathOf("clients/r/README.md")])
            .Concat(Directory.GetFiles(Repository.PathOf("."), "*.md"));

    // As GitHub makes it.
    private static string Anchor(string heading) =>
        Regex.Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), @"\]\([^)]*\)|[^\w\- ]", "").Replace(' ', '-');

    // 'make reference' copies the pages that this leaves.
    private static void AssertCurrent(string path, string page)
    {
        var made = Directory.CreateDirectory(Repository.PathOf("artifacts/reference"));
        File.WriteAllText(Path.Combine(made.FullName, Path.GetFileName(path)), page);
        Assert.True(
            File.Exists(Repository.PathOf(path)) && File.ReadAllText(Repository.PathOf(path)) == page,
            $"{path} is out of date. Run 'make reference'."
        );
    }

    [GeneratedRegex(@"\]\((?!http)(?<file>[^)#]*)#(?<heading>[^)]+)\)")]
    private static partial Regex HeadingLink();

    [GeneratedRegex(@"\]\((?!http)([^)#]+)[^)]*\)")]
    private static partial Regex LocalLink();
}
