using System.Text.RegularExpressions;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Release;

public partial class ManualTests
{
    [Fact]
    public void The_study_reference_names_every_key()
    {
        var manual =
            File.ReadAllText(Repository.PathOf("docs/study.md"))
            + File.ReadAllText(Repository.PathOf("docs/files.md"))
            + File.ReadAllText(Repository.PathOf("docs/records.md"))
            + File.ReadAllText(Repository.PathOf("docs/members.md"));
        var keys = Keys(System.Text.Json.Nodes.JsonNode.Parse(StudyReader.Schema())).Distinct().ToList();
        Assert.Contains("risk_margin", keys);
        Assert.DoesNotContain(keys, key => !Regex.IsMatch(manual, $"[`.]{Regex.Escape(key)}[`.]"));

        static IEnumerable<string> Keys(System.Text.Json.Nodes.JsonNode? node) =>
            node switch
            {
                System.Text.Json.Nodes.JsonObject fields =>
                [
                    .. fields["properties"]?.AsObject().Select(key => key.Key) ?? [],
                    .. fields.SelectMany(field => Keys(field.Value)),
                ],
                System.Text.Json.Nodes.JsonArray items => items.SelectMany(Keys),
                _ => [],
            };
    }

    [Fact]
    public void Every_link_to_a_file_leads_to_one() =>
        Assert.Empty(
            from page in Directory
                .GetFiles(Repository.PathOf("docs"), "*.md")
                .Concat(Directory.GetFiles(Repository.PathOf("."), "*.md"))
            from link in LocalLink().Matches(File.ReadAllText(page))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select $"{page}: {link.Value}"
        );

    [GeneratedRegex(@"\]\((?!http)([^)#]+)[^)]*\)")]
    private static partial Regex LocalLink();
}
