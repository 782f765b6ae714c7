using Longevity.Formats;

namespace Longevity.Tests.Tabular;

/// <summary>Columns that are long enough to be shared among the cores.</summary>
public class LongColumnTests
{
    private const int Rows = 100_001;
    private static readonly DateOnly First = new(1930, 1, 1);

    [Theory]
    [InlineData(0)]
    [InlineData(60_000)]
    [InlineData(Rows)]
    public void Every_row_is_read_wherever_dates_with_the_month_first_begin(int firstWithSlashes)
    {
        var written = Given
            .Members(File(row => Born(row).ToString(row < firstWithSlashes ? "yyyy-MM-dd" : "MM/dd/yyyy")))
            .Members;
        var named = Given.Members(File(row => Born(row).ToString("d MMMM yyyy"))).Members;

        Assert.Equal(Rows * (Rows - 1.0) / 2, written.Sum(member => member.Pension));
        Assert.Equal(named.Select(member => member.Age), written.Select(member => member.Age));
    }

    [Fact]
    public void Faults_on_both_sides_of_the_split_are_one_problem_with_their_lines_in_order() =>
        Near.Says(
            Assert
                .Throws<InvalidInputException>(() =>
                    Given.Members(File(row => row is 49_999 or 50_000 or Rows - 1 ? "soon" : "1950-04-23"))
                )
                .Message,
            "is not a date",
            "lines 50001, 50002, 100002"
        );

    private static DateOnly Born(int row) => First.AddDays(row % 7_000);

    private static string File(Func<int, string> born) =>
        string.Join(
            '\n',
            Enumerable.Range(0, Rows).Select(row => $"M,{born(row)},{row}").Prepend("sex,date_of_birth,pension")
        );
}
