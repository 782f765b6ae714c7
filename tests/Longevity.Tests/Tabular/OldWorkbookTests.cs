using Longevity.Formats;

namespace Longevity.Tests.Tabular;

/// <summary>Synthetic .xls files, written with Python's xlwt, which calculates nothing.</summary>
public class OldWorkbookTests
{
    // The second member's escalation is the formula =D2.
    [Fact]
    public void A_formula_that_was_never_calculated_is_refused() =>
        Near.Says(
            Assert.Throws<InvalidInputException>(() => Read("uncalculated.xls")).Message,
            "line 3",
            "formulas with no saved values"
        );

    // The birth is the unformatted serial number of 1 January 1950.
    [Fact]
    public void Serial_dates_follow_the_1904_epoch() =>
        Assert.Equal(70, Assert.Single(Read("from-1904.xls").Members).Age);

    private static ReadMembers Read(string name) =>
        Given.Members(File.ReadAllBytes(Repository.PathOf($"tests/Longevity.Tests/Tabular/Files/{name}")));
}
