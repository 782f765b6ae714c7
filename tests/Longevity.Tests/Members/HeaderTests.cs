using Longevity.Actuarial.Funds;
using Longevity.Formats;

namespace Longevity.Tests.Members;

/// <summary>
/// headers.tsv has model-labelled headers in five languages, with look-alikes that mean something else. Its last
/// column is what the reader is to do with each.
/// </summary>
public class HeaderTests
{
    private const string Warned = ", warned";
    private static readonly List<string[]> Headers =
    [
        .. File.ReadLines(Repository.PathOf("tests/Longevity.Tests/Members/headers.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t')),
    ];

    public static TheoryData<string> Groups => [.. Headers.Select(row => row[0]).Distinct()];

    [Theory]
    [MemberData(nameof(Groups))]
    public void Each_header_has_its_stated_outcome(string group) =>
        Assert.All(Headers.Where(row => row[0] == group), row =>
            Assert.Equal(row[5], Outcome(header: row[2], value: row[3], isPension: group == "pension"))
        );

    [Fact]
    public void No_stated_outcome_is_a_misreading_in_silence() =>
        Assert.DoesNotContain(Headers, row =>
            row[5] != row[4] && row[5] != "refused" && !row[5].EndsWith(Warned, StringComparison.Ordinal)
        );

    [Fact]
    public void The_usual_words_of_a_US_census_need_no_key()
    {
        var members = Given
            .Members(
                "status,sex,age,pension,continuation_pct,spouse_age,rating_multiplier\n"
                    + "retired,M,70,3000,50,68,1.2\nBeneficiary,F,80,900,0,,1"
            )
            .Members;
        Assert.Equal((0.5, 1.2), (members[0].SpouseFraction, members[0].Rating));
        Assert.Equal(MemberStatus.Dependant, members[1].Status);
    }

    // What the column is read as, and whether a warning or a refusal names it.
    private static string Outcome(string header, string value, bool isPension)
    {
        var file = isPension
            ? $"sex\tdob\t{header}\nM\t15/06/1970\t{value}\nF\t15/06/1970\t{value}"
            : $"sex\tdob\tpension\t{header}\nM\t15/06/1970\t9000\t{value}\nF\t15/06/1970\t9000\t";
        try
        {
            var read = Given.Members(file, "start_age: 65, spouses: { age_difference: 3 }");
            var isNamed = read.Warnings.Any(warning => warning.Contains($"'{header}'", StringComparison.Ordinal));
            return read.Summary.Columns![^1].ReadAs + (isNamed ? Warned : "");
        }
        catch (InvalidInputException refused)
        {
            return refused.Message.Contains(header, StringComparison.Ordinal) ? "refused" : refused.Message;
        }
    }
}
