using Longevity.Studies.Checks;

namespace Longevity.Tests.Documents;

/// <summary>A key that does nothing, or an assumption that the study did not ask for, is said in the run.</summary>
public class SaidInTheRunTests
{
    [Theory]
    [InlineData("rpi: { rate: 3%, volatility: 1% }", "", true)]
    [InlineData("rpi: { rate: 3%, volatility: 1%, cap: 5% }", "", false)]
    [InlineData("base: { rate: 3%, volatility: 1% }, rpi: { index: base, cap: 5% }", "", false)]
    [InlineData(
        "old: { rate: 3% }, new: { rate: 3%, volatility: 1% }, rpi: { index: old, cap: 5% }",
        "indices: { old: new }",
        false
    )]
    public void A_volatility_with_no_floor_or_cap_is_named_as_unused(string indices, string keys, bool isSaid) =>
        Assert.Equal(
            isSaid,
            Codes($"indices: {{ {indices} }}", $"escalation: rpi, {keys}").Contains("volatility-not-used")
        );

    [Theory]
    [InlineData("as_at: 2012-07-01, stresses: [s]", true)]
    [InlineData("as_at: 2012-01-01, stresses: [s]", false)]
    [InlineData("as_at: 2012-07-01", false)]
    public void A_stress_that_starts_within_a_year_of_the_extract_is_said_to_be_approximate(string keys, bool isSaid) =>
        Assert.Equal(
            isSaid,
            Codes("stresses: { s: { type: solvency2-longevity } }", keys).Contains("stress-within-a-year")
        );

    [Theory]
    [InlineData("basis: lc", true)]
    [InlineData("basis: lc, limiting_age_rise: 0", false)]
    public void A_limiting_age_that_rises_is_said(string improvement, bool isSaid) =>
        Assert.Equal(
            isSaid,
            Codes($"  t: {{ model: table, file: q.csv, year: 2012, improvement: {{ {improvement} }} }}", "")
                .Contains("limiting-age-rises")
        );

    private static List<string> Codes(string sections, string keys)
    {
        var study = Given.Study(
            $"{Cli.Denmark}\n{sections}\nvaluations: {{ v: {{ members: m.csv, date: 2013-01-01, interest: 2%, bases: [lc], {keys} }} }}"
        );
        var rates = Enumerable
            .Range(60, 46)
            .Select(age => $"{age},{(age == 105 ? 1 : 0.01 * Math.Pow(1.09, age - 60)):F5}");
        var problems = StudyInputs
            .Read(
                study,
                [
                    .. Reporting.Runs.SampleStudy.Files(),
                    Given.Text("m.csv", "sex,age,pension\nM,70,1000"),
                    Given.Text("q.csv", $"age,q\n{string.Join('\n', rates)}"),
                ]
            )
            .Problems;
        Assert.Empty(problems.ToList());
        return [.. problems.Warnings.Concat(problems.Assumptions).Select(one => one.Code)];
    }
}
