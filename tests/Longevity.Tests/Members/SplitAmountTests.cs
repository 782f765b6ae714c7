using Longevity.Formats;
using Longevity.Formats.Populations;

namespace Longevity.Tests.Members;

/// <summary>Amounts with a thousands separator and no quotes, in a file whose cells are parted by commas.</summary>
public class SplitAmountTests
{
    [Theory]
    [InlineData("sex,age,pension,Notes\nM,70,900,\nM,70,12,345.50,")]
    [InlineData("sex,age,pension,Notes\nM,70,900,,\nM,70,£23,045,,")]
    [InlineData("sex,age,pension,a,b\nM,70,900,\"x\"\"\",\nM,70,12,345,,")]
    [InlineData("sex,age,pension,Service,Notes\nM,70,900.10,20,\nM,70,12,345.50,30,")]
    [InlineData("sex,age,pension,lump_sum,Notes\nM,60,900,0,\nM,60,800,24,000,")]
    public void One_with_a_spare_separator_is_refused(string extract)
    {
        var problem = Assert.Single(Assert.Throws<InvalidInputException>(() => Given.Members(extract)).Problems);
        Near.Says(problem.ToString(), "m.csv, line 3", "a separator has split");
    }

    [Theory]
    [InlineData("sex,age,pension,Notes\nM,70,8,200.00,\nM,70,12,345.50,", "2 rows: lines 2, 3")]
    [InlineData("sex,age,pension,Notes\nM,70,8,200\nM,70,12,345", "2 rows: lines 2, 3")]
    [InlineData("sex,age,pension,Notes\nM,70,900\nM,70,12,345.50\nF,70,800,moved", "line 3")]
    [InlineData("sex,age,pension,Service,Notes\nM,70,900.10,20\nM,70,12,345.50,30", "line 3")]
    [InlineData("sex,age,pension,spouse_pension\nM,70,900\nM,70,12,345", "line 3")]
    [InlineData("sex,age,pension,Notes\nM,70,12,345.50\nF,71,19,736.26\nF,72,950.00,2019", "lines 2, 3")]
    [InlineData("sex,age,pension,Notes\nM,70,21.394,66\nF,71,11.993,94", "lines 2, 3")]
    [InlineData("sex,age,pension,Notes\nM,70,12,345.50 p.a.\nF,71,8,200.-", "lines 2, 3")]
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

    [Theory]
    [InlineData("sex,age,Transfer,pension,Notes\nM,70,232,665,12000.00,\nF,71,165,852,9000.00,", "lines 2, 3")]
    [InlineData("sex,age,Transfer,pension,Notes\nM,68,105.76,21394.66,\nF,74,1,250.40,12000.00", "line 3")]
    public void One_in_a_column_that_is_not_read_is_warned_of(string extract, string lines) =>
        Near.Says(Assert.Single(AboutSeparators(extract)), "'Transfer'", "have moved", lines);

    [Fact]
    public void Small_amounts_before_a_column_of_codes_are_read_even_with_a_stray_separator()
    {
        var rows = Enumerable.Range(0, 12).Select(row => $"M,70,{30 + (15 * row)},{101 + (row % 2)}");
        var extract = $"sex,age,pension,Paypoint\n{string.Join('\n', rows)}";
        Assert.Empty(AboutSeparators(extract));
        Assert.Equal(1350, Given.Members($"{extract},").Summary.TotalPension);
    }

    [Theory]
    [InlineData("Weekly pension", 30)]
    [InlineData("pension", 80)]
    public void Small_whole_pensions_before_many_different_codes_are_not_doubted(string header, int least)
    {
        var rows = Enumerable.Range(0, 100).Select(row => $"M,70,{least + row},{300 + row},");
        Assert.Empty(AboutSeparators($"sex,age,{header},Code,Notes\n{string.Join('\n', rows)}"));
    }

    [Fact]
    public void A_stray_separator_after_a_code_does_not_refuse_a_pension_that_may_be_whole() =>
        Assert.Equal(6040, Given.Members("sex,age,pension,Code\nM,70,5200,\nF,70,840,210,").Summary.TotalPension);

    [Theory]
    [InlineData("Weekly pension", "1,250.40", 1)]
    [InlineData("pension", "12,500", 20)]
    public void A_weekly_or_a_flat_rate_amount_that_is_split_is_warned_of(string header, string amount, int count)
    {
        var rows = string.Concat(Enumerable.Repeat($"\nM,70,{amount}", count));
        Assert.Contains("1,000 times too small", Assert.Single(AboutSeparators($"sex,age,{header},Notes{rows}")));
    }

    [Fact]
    public void A_large_split_amount_is_warned_of() =>
        Assert.Contains(AboutSeparators("sex,age,pension,Notes\nM,70,900,,\nM,70,£123,045,,"), text =>
            text.Contains("'pension'") && text.Contains("line 3")
        );

    [Fact]
    public void A_row_that_is_too_long_is_not_lost_to_where()
    {
        var error = Assert.Throws<InvalidInputException>(() =>
            Given.Members("sex,age,pension,Section\nM,70,900,A\nF,71,12,345.50,A", "where: { Section: A }")
        );
        Near.Says(error.Problems.Single().ToString(), "line 3", "seems to have moved");
    }

    [Theory]
    [InlineData("M,70,900,A,\nF,71,12,345.50,A,", true)]
    [InlineData("M,70,900,A\nF,71,12,345.50,A", true)]
    [InlineData("M,70,900,A,\nF,71,12,345.50,B,", false)]
    [InlineData("M,70,900,A,\nF,71,800,B,A", false)]
    public void One_that_where_may_have_left_out_wrongly_is_warned_of(string rows, bool isWarned)
    {
        var read = Given.Members($"sex,age,pension,Section,Notes\n{rows}", "where: { Section: A }");
        Assert.Equal(isWarned, read.Warnings.Any(text => text.Contains("seems to have moved")));
    }

    [Theory]
    [InlineData("2012,55,male,233,36,097.50", "'exposure'")]
    [InlineData(
        "2012,55,male,233,36,",
        "more deaths than years of exposure in 1 cell, starting with male age 55 in 2012"
    )]
    public void A_populations_exposure_that_is_split_or_far_too_small_is_warned_of(string row, string words)
    {
        var text = $"year,age,sex,deaths,exposure,Notes\n2012,54,male,210,36500,\n{row}";
        var spec = Given.Study("populations: { p: { file: p } }").Populations["p"];
        var (_, problems) = Given.ReadAndTell(found => PopulationReader.Read(spec, _ => Given.Text("p", text), found));
        Assert.Contains(problems.WarningTexts(), warning => warning.Contains(words));
    }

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
