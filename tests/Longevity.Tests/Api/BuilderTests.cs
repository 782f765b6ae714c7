using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Studies.Documents;
using Longevity.Studies.Yaml;

namespace Longevity.Tests.Api;

public sealed class BuilderTests
{
    [Fact]
    public void Every_example_means_the_same_when_it_is_written_again_and_has_all_five_steps()
    {
        // The steps refuse to change a study that includes others.
        var examples = Directory
            .GetFiles(Repository.PathOf("examples"), "*.yaml", SearchOption.AllDirectories)
            .Select(File.ReadAllText);
        foreach (var example in examples.Where(one => !one.Contains("\ninclude:", StringComparison.Ordinal)))
        {
            var file = Draft.AsFile(example);
            var text = StudyText.Parse(file);
            Assert.Equal(StudyReader.Read(file).Settings, StudyReader.Read(Draft.AsFile(text.ToString())).Settings);
            Assert.All(Enum.GetValues<StepName>(), step =>
                Assert.NotEmpty(Steps.Show(new(text, [], []), text.ToString(), step).Panels[0].Controls)
            );
        }
    }

    [Fact]
    public void A_funds_records_go_on_top_of_its_basis_and_come_off_again()
    {
        var draft = Blank("records/history.csv", "records/members.csv", "denmark/denmark.csv");
        Change(
            draft,
            StepName.Members,
            ("Member file", "members.csv"),
            ("Valuation date", "2013-01-01"),
            ("Section", "segment")
        );
        Change(draft, StepName.Mortality, ("Deaths", "denmark.csv"));
        Change(draft, StepName.Assumptions, ("Interest, % a year", "2"));
        Change(draft, StepName.Risk, ("See what a longevity swap would do", "true"));
        var before = draft.Text.ToString();

        Change(
            draft,
            StepName.Mortality,
            ("Records of lives and deaths", "history.csv"),
            ("Every death is recorded from", "2005-01-01"),
            ("And up to", "2012-12-31"),
            ("Section", "segment"),
            ("Rating factors", "sex, segment")
        );
        Assert.True(Steps.Show(draft, draft.Text.ToString(), StepName.Review).CanRun);
        var study = StudyReader.Read(Draft.AsFile(draft.Text.ToString()));
        Assert.Equal(
            ("own", "central"),
            (Assert.Single(study.Valuations["fund"].Bases), study.Bases["own"].Lineage.Source)
        );
        Assert.Equal("own", study.Hedges["swap"].Basis);

        Change(draft, StepName.Mortality, ("Records of lives and deaths", ""));
        Assert.Equal(before, draft.Text.ToString());
    }

    [Theory]
    [InlineData("sex,age,pension\n1,70,100\n2,70,100", "Sex codes: male")]
    [InlineData("sex,dob,pension\nM,01/02/1940,100", "Date order")]
    [InlineData("sex,age,pension,status\nM,7,100,child", "Children until")]
    [InlineData("sex;age;pension\nM;70;1,234", "Decimal")]
    public void The_key_that_a_message_names_comes_up_as_a_control(string members, string label)
    {
        var file = new InputFile("m.csv", System.Text.Encoding.UTF8.GetBytes(members));
        var draft = new Draft(StudyText.Parse(Draft.AsFile(Draft.Blank)), [file], []);
        Change(draft, StepName.Members, ("Member file", "m.csv"), ("Valuation date", "2013-01-01"));
        var panels = Steps.Show(draft, draft.Text.ToString(), StepName.Members).Panels;
        Assert.NotEmpty(panels[0].Problems);
        Assert.Contains(
            label,
            panels.Where(panel => !panel.IsFolded).SelectMany(panel => panel.Controls).Select(one => one.Label)
        );
    }

    [Fact]
    public async Task The_first_releases_form_still_gives_a_study()
    {
        using var workspace = new Workspace();
        await using var server = await Server.Start(workspace);
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(File.ReadAllBytes(workspace["denmark.csv"])), "population", "denmark.csv" },
            { new ByteArrayContent(File.ReadAllBytes(workspace["plain.csv"])), "members", "plain.csv" },
            { new StringContent("lee-carter"), "model" },
        };
        Assert.Contains("interest: 2%", (await Answer("study"))["study"]!.ToString());
        Assert.Contains("10,000", (await Answer("inspect"))["understood"]!.ToString());
        Assert.StartsWith("/runs/", (await Answer("run"))["location"]!.ToString());

        async Task<JsonNode> Answer(string action)
        {
            using var response = await server.Http.PostAsync($"/start/{action}", form, Repository.Cancel);
            return (await response.Content.ReadFromJsonAsync<JsonNode>(Repository.Cancel))!;
        }
    }

    private static Draft Blank(params string[] examples) =>
        new(
            StudyText.Parse(Draft.AsFile(Draft.Blank)),
            [
                .. examples.Select(path => new InputFile(
                    Path.GetFileName(path),
                    File.ReadAllBytes(Repository.PathOf($"examples/{path}"))
                )),
            ],
            []
        );

    private static void Change(Draft draft, StepName step, params (string Label, string Value)[] changes)
    {
        foreach (var (label, value) in changes)
        {
            var controls = Steps.Show(draft, draft.Text.ToString(), step).Panels.SelectMany(panel => panel.Controls);
            Steps.Change(draft, step, controls.First(control => control.Label == label).Id, value);
        }
    }
}
