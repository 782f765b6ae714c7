using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Longevity.Formats;
using Longevity.Reporting.Builder;
using Longevity.Studies.Documents;
using Longevity.Studies.Yaml;
using static Longevity.Tests.Api.Drafting;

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

    [Fact]
    public void The_validation_pack_and_funding_go_on_and_keep_their_figures_when_they_come_off()
    {
        var draft = Blank("small-scheme/members.csv", "denmark/denmark.csv");
        Change(draft, StepName.Members, ("Member file", "members.csv"), ("Valuation date", "2013-01-01"));
        Change(
            draft,
            StepName.Mortality,
            ("Deaths", "denmark.csv"),
            ("Add the validation pack, which tests the basis on past years", "true")
        );
        Change(draft, StepName.Assumptions, ("Interest, % a year", "2"));
        const string Funding = "Set the assets beside the liability, in a simulated economy";
        Change(draft, StepName.Risk, (Funding, "true"));
        Assert.Contains(
            "Assets at the valuation date: Still to give.",
            Steps.Show(draft, draft.Text.ToString(), StepName.Review).ToSettle
        );

        Change(
            draft,
            StepName.Risk,
            ("Assets at the valuation date", "145,000,000"),
            ("Volatility of interest", "0.8"),
            ("A shock to interest fades by", "5"),
            ("Volatility of inflation", "0"),
            ("Volatility of growth assets", "16"),
            (Funding, ""),
            (Funding, "true")
        );

        Assert.Empty(Steps.Show(draft, draft.Text.ToString(), StepName.Review).ToSettle);
        var study = StudyReader.Read(Draft.AsFile(draft.Text.ToString()));
        Assert.Equal(
            ("central", "145000000", "0.8%"),
            (
                study.Validation?.Basis,
                study.Settings["funding.plan.assets"],
                study.Settings["economies.economy.interest.volatility"]
            )
        );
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
}
