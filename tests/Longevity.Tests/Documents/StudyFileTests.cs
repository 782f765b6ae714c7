using Longevity.Actuarial;
using Longevity.Actuarial.Measures;
using Longevity.Formats;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Documents;

public class StudyFileTests
{
    private const string Annuity = $"{Cli.Denmark}\nannuities:\n  a: {{ basis: lc, sex: male, age: 65, year: 2013, ";

    [Theory]
    [InlineData("2%")]
    [InlineData("0.02")]
    [InlineData("2 %")]
    public void A_rate_is_a_percentage_or_a_fraction(string rate) =>
        Assert.Equal(
            0.02,
            Given
                .Study(
                    $"{Cli.Denmark}\nvaluations: {{ v: {{ members: m, date: 2020-01-01, bases: lc, interest: "
                        + $"{rate} }} }}"
                )
                .Valuations["v"]
                .Interest.Rate
        );

    [Theory]
    [InlineData("interest: 2", "Write 2%")]
    [InlineData("interest: 0.5", "Write 0.5%")]
    [InlineData("interest: .nan", "not a rate")]
    [InlineData("interest: 2%, trem: 3", "Did you mean 'term'?")]
    [InlineData("interest: 2%, timing: later", "advance, arrears")]
    [InlineData("interest: 2%, stresses: [s]", "'stresses' has no entry 's'")]
    [InlineData("interest: 2%, age: 66", "already given")]
    [InlineData("interest: 2%, term: ", "the value is missing")]
    [InlineData("term: 3", "'interest' is missing")]
    [InlineData("interest: [2%", "not valid YAML")]
    public void A_mistake_is_refused_with_its_line_and_remedy(string keys, string remedy) =>
        Near.Says(
            Assert.Throws<InvalidInputException>(() => Given.Study($"{Annuity}{keys} }}")).Message,
            "study.yaml, line 6",
            remedy
        );

    [Fact]
    public void Every_mistake_is_listed() =>
        Assert.Equal(
            [1, 2, 3],
            Assert
                .Throws<InvalidInputException>(() =>
                    Given.Study("sed: 1\nsimulation: { paths: 2000000000 }\nbases: { a: { model: lee } }")
                )
                .Problems.Select(problem => problem.Line ?? 0)
        );

    [Fact]
    public void Json_anchors_and_merge_keys_are_read()
    {
        Assert.Equal(7, Given.Study("""{ "seed": 7, "simulation": { "quantiles": [0.950] } }""").Seed);
        var study = Given.Study(
            $"{Cli.Denmark}\nlife_expectancies:\n  a: &a {{ basis: lc, sex: male, age: 65, year: 2013 }}\n  b: "
                + $"{{ <<: *a, age: 70 }}"
        );
        Assert.Equal(new Life(Sex.Male, 70, 2013), study.LifeExpectancies["b"].Life);
        Assert.Equal("cohort", study.Settings["life_expectancies.b.table"]);
    }

    [Fact]
    public void The_schema_beside_the_example_is_current() =>
        Assert.Equal(StudyReader.Schema(), File.ReadAllText(Repository.PathOf("examples/denmark/study.schema.json")));
}
