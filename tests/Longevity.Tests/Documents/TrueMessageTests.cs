using Longevity.Formats;

namespace Longevity.Tests.Documents;

public class TrueMessageTests
{
    [Fact]
    public void A_date_beyond_the_limit_is_out_of_range() =>
        Near.Says(Assert.Single(Problems("date: 2401-01-01, interest: 3%")).Message, "out of range", "2400");

    [Fact]
    public void An_unknown_key_is_the_only_error() =>
        Near.Says(
            Assert.Single(Problems("date: 2020-01-01, interest: { fil: c.csv, curve: Euro }")).Message,
            "unknown key 'fil'"
        );

    [Fact]
    public void An_empty_name_is_never_suggested() =>
        Assert.DoesNotContain("''", Wording.Suggest("a", ["", "pension"]));

    private static IReadOnlyList<Problem> Problems(string keys) =>
        Assert
            .Throws<InvalidInputException>(() =>
                Given.Study($"{Cli.Denmark}\nvaluations: {{ v: {{ members: m.csv, bases: [lc], {keys} }} }}")
            )
            .Problems;
}
