using Longevity.Formats;

namespace Longevity.Tests.Funds;

/// <summary>What the rows of an active member mean.</summary>
public class ServiceTests
{
    private const string Actives = "actives: { accrual: 1/60, salary_growth: 4% }, start_age: 65";
    private const string InRows = "id,sex,age,status,tranche,pension,salary,service";
    private const string Tranches = $"{Actives}, tranches: {{ Pre: {{}}, Post: {{}}, Bridge: {{ end_age: 67 }} }}";

    [Theory]
    [InlineData("1,M,55,active,Pre,800,30000,30", "only a part such as a GMP")]
    [InlineData("1,M,55,active,Pre,20000,30000,30", "projected to retirement")]
    [InlineData("1,M,55,active,Pre,,30000,15\n1,M,55,active,Post,,30000,15", "the same service on several rows")]
    [InlineData("1,M,55,active,Pre,7500,30000,15\n1,M,55,active,Post,0,30000,15", "the same service on several rows")]
    public void A_pension_that_may_miss_or_repeat_service_is_warned_of(string rows, string warning) =>
        Near.Says(string.Concat(Given.Members($"{InRows}\n{rows}", Actives).Warnings), warning);

    [Theory]
    [InlineData("1992-01-14", "1997-04-06")]
    [InlineData("28", "23")]
    public void Service_that_must_overlap_is_refused(string first, string second) =>
        Near.Says(
            Assert
                .Throws<InvalidInputException>(() =>
                    Given.Members(
                        $"{InRows}\n1,M,55,active,Pre,,30000,{first}\n1,M,55,active,Post,,30000,{second}",
                        Actives
                    )
                )
                .Message,
            "more than once"
        );

    [Theory]
    [InlineData("30000", "31000", 31000)]
    [InlineData("30000", "", 30000)]
    public void A_person_accrues_once_in_the_last_tranche_for_life(string earlier, string later, double salary)
    {
        var rows = $"1,M,55,active,Post,9,{later},\n1,M,55,active,Pre,9,{earlier},\n1,M,55,active,Bridge,9,{earlier},";
        Near.Each(
            [salary / 60, 0, 0],
            Given.Members($"{InRows}\n{rows}", Tranches).Members.Select(one => one.YearsAccrual),
            1e-9
        );
    }

    [Fact]
    public void A_pension_from_service_is_for_life_and_headers_give_their_units()
    {
        var member = Assert.Single(
            Given
                .Members(
                    "sex,age,status,Monthly salary,Service (months),Pre,Post,Bridge\nM,55,active,2500,240,,,",
                    Tranches
                )
                .Members
        );
        Assert.Equal(10_000, member.Pension, 1e-9);
        Assert.Equal(0, member.EndAge);
    }

    [Fact]
    public void Without_terms_for_active_members_their_lack_of_a_pension_points_to_them()
    {
        Near.Says(
            Assert
                .Throws<InvalidInputException>(() =>
                    Given.Members($"{InRows}\n1,M,55,active,Pre,,30000,9", "start_age: 65")
                )
                .Message,
            "add 'actives'"
        );
        Near.Says(
            string.Concat(Given.Members($"{InRows}\n1,M,55,active,Pre,0,30000,9", "start_age: 65").Warnings),
            "are valued at nothing"
        );
    }

    [Fact]
    public void An_increase_date_that_could_have_its_day_first_is_warned_of()
    {
        const string Header = "sex,dob,pension,increase_date";
        Near.Says(
            string.Concat(Given.Members($"{Header}\nM,31-12-1955,1,01-04", "escalation: 2%").Warnings),
            "04-01 is read as 1 April"
        );
        Assert.Equal(
            3,
            Assert.Single(Given.Members($"{Header}\nM,31-12-1955,1,1\u00A0April", "escalation: 2%").Members).RiseMonth
        );
        Near.Says(
            Assert.Throws<InvalidInputException>(() => Given.Members($"{Header}\nM,31-12-1955,1,01/04")).Message,
            "Write it as 1 April"
        );
    }
}
