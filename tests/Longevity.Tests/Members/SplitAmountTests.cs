using Longevity.Formats;

namespace Longevity.Tests.Members;

/// <summary>Amounts with a thousands separator and no quotes, in a file whose cells are parted by commas.</summary>
public class SplitAmountTests
{
    [Theory]
    [InlineData("sex,age,pension,Notes\nM,70,900,\nM,70,12,345.50,")]
    [InlineData("sex,age,pension,Notes\nM,70,900,,\nM,70,£123,045,,")]
    [InlineData("sex,age,pension,a,b\nM,70,900,\"x\"\"\",\nM,70,12,345,,")]
    [InlineData("sex,age,pension,Service,Notes\nM,70,900.10,20,\nM,70,12,345.50,30,")]
    [InlineData("sex,age,pension,lump_sum,Notes\nM,60,900,0,\nM,60,800,24,000,")]
    public void One_with_a_spare_separator_is_refused(string extract)
    {
        var problem = Assert.Single(Assert.Throws<InvalidInputException>(() => Given.Members(extract)).Problems);
        Near.Says(problem.ToString(), "m.csv, line 3", "thousands separator has split");
    }

    [Theory]
    [InlineData("sex,age,pension,Notes\nM,70,8,200.00,\nM,70,12,345.50,", "2 rows: lines 2, 3")]
    [InlineData("sex,age,pension,Notes\nM,70,8,200\nM,70,12,345", "2 rows: lines 2, 3")]
    [InlineData("sex,age,pension,Notes\nM,70,900\nM,70,12,345.50\nF,70,800,moved", "line 3")]
    [InlineData("sex,age,pension,Service,Notes\nM,70,900.10,20\nM,70,12,345.50,30", "line 3")]
    [InlineData("sex,age,pension,spouse_pension\nM,70,900\nM,70,12,345", "line 3")]
    [InlineData("sex age pension Notes\nM 70 900\nM 70 12 345", "line 3")]
    public void One_that_only_its_digits_betray_is_warned_of(string extract, string lines) =>
        Near.Says(Assert.Single(AboutSeparators(extract)), "'pension'", "1,000 times too small", lines);

    [Theory]
    [InlineData("sex,age,pension\nM,70,9,\nF,70,8,")]
    [InlineData("sex,age,pension,Scheme\nM,70,85,101\nF,70,1200,101")]
    [InlineData("sex,age,pension,spouse_pension\nM,70,900,450\nF,70,800,400")]
    [InlineData("sex,age,pension,Notes\nM,70,\"12,345\",\nF,70,\"8,200\",")]
    [InlineData("sex;age;pension;Scheme\nM;70;85;101")]
    public void A_whole_amount_is_not_doubted(string extract) => Assert.Empty(AboutSeparators(extract));

    [Fact]
    public void A_stray_separator_is_only_warned_of_and_the_amounts_are_read()
    {
        const string Extract = "sex,age,pension,Scheme,Notes\nM,70,1200,101,\nM,70,85,101,,";
        Assert.Contains("spare separator. (line 3)", Assert.Single(AboutSeparators(Extract)));
        Assert.Equal([1200, 85], Given.Members(Extract).Members.Select(member => member.Pension));
    }

    private static List<string> AboutSeparators(string extract) =>
        [
            .. Given
                .Members(extract, "decimal: point, spouses: { age_difference: 3 }")
                .Warnings.Where(text => text.Contains("separator")),
        ];
}
