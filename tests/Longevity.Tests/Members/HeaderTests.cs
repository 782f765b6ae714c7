using Longevity.Formats;

namespace Longevity.Tests.Members;

/// <summary>
/// headers.tsv has model-labelled headers in five languages, with look-alikes that mean something else.
/// </summary>
public class HeaderTests
{
    private static readonly List<string[]> Headers =
    [
        .. File.ReadLines(Repository.PathOf("tests/Longevity.Tests/Members/headers.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t')),
    ];

    [Theory]
    [InlineData("start")]
    [InlineData("status")]
    [InlineData("death")]
    [InlineData("pension")]
    [InlineData("increase")]
    [InlineData("spouse")]
    public void A_header_is_read_as_what_it_means_or_is_named(string group)
    {
        var headers = Headers.FindAll(row => row[0] == group);
        var readRightly = headers.Count(row =>
            IsReadRightly(header: row[2], value: row[3], meaning: row[4], isPension: group == "pension")
        );
        Assert.True(headers.Count >= 30 && headers.DistinctBy(row => row[1]).Count() >= 5);
        Assert.True(readRightly >= 20, $"Only {readRightly} are read.");
    }

    private static bool IsReadRightly(string header, string value, string meaning, bool isPension)
    {
        var file = isPension
            ? $"sex\tdob\t{header}\nM\t15/06/1970\t{value}\nF\t15/06/1970\t{value}"
            : $"sex\tdob\tpension\t{header}\nM\t15/06/1970\t9000\t{value}\nF\t15/06/1970\t9000\t";
        try
        {
            var read = Given.Members(file, "start_age: 65, spouses: { age_difference: 3 }");
            var readAs = read.Summary.Columns![^1].ReadAs;
            Assert.True(
                readAs == meaning
                    || read.Warnings.Any(warning => warning.Contains($"'{header}'", StringComparison.Ordinal)),
                $"'{header}' is read as {readAs} in silence."
            );
            return readAs == meaning;
        }
        catch (InvalidInputException refused)
        {
            Assert.Contains(header, refused.Message);
            return false;
        }
    }
}
