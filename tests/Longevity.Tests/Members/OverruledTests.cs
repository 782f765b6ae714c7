namespace Longevity.Tests.Members;

public class OverruledTests
{
    [Theory]
    [InlineData("start_age", "65", "60")]
    [InlineData("start_age", "50", "60")]
    [InlineData("end_age", "80", "75")]
    [InlineData("escalation", "3%", "2%")]
    [InlineData("revaluation", "3%", "2%")]
    [InlineData("spouse_fraction", "60%", "50%")]
    public void A_tranches_term_that_a_row_overrules_is_named(string term, string ofRow, string ofTranche)
    {
        Near.Says(Assert.Single(Overruled(ofRow)), $"The {term} ", "'Barber'", "line 2");
        Assert.Empty(Overruled(ofTranche));
        Assert.Empty(Overruled(""));

        IEnumerable<string> Overruled(string cell) =>
            Given
                .Members(
                    $"sex,age,status,tranche,pension,{term}\nM,55,deferred,Barber,4000,{cell}",
                    $"start_age: 65, spouses: {{ age_difference: 3 }}, tranches: {{ Barber: {{ {term}: {ofTranche} }} }}"
                )
                .Warnings.Where(warning => warning.Contains("that 'tranches' gives"));
    }
}
