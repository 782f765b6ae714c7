using System.Text;
using Longevity.Formats;

namespace Longevity.Tests.Changes;

/// <summary>Following people from one member file to the next.</summary>
public class ReconciliationTests
{
    private const string Header = "id,sex,age,status,pension\n";
    private const string Terms = "start_age: 65, children_until: 23";

    [Theory]
    [InlineData("x,M,70,pensioner,1000", "x,F,71,pensioner,1000", "sex-changed")]
    [InlineData("x,M,70,pensioner,1000", "x,M,61,pensioner,1000", "birth-changed")]
    [InlineData("x,M,60,pensioner,1000", "x,M,61,deferred,1000", "status-reversed")]
    [InlineData("x,M,70,dead,", "x,M,71,pensioner,1000", "dead-alive-again")]
    [InlineData("x,M,70,pensioner,1000", "x,M,71,pensioner,900", "pension-fell")]
    [InlineData("x,M,70,pensioner,1000", "x,M,71,pensioner,12000", "pension-jumped")]
    [InlineData("x,M,64,deferred,1000", "x,M,65,pensioner,10200", "pension-unlikely")]
    [InlineData("x,M,50,active,1200", "x,M,51,active,110", "pension-unlikely")]
    [InlineData("007,M,70,pensioner,1000", "7,M,71,pensioner,1000", "id-rewritten")]
    [InlineData(",M,70,pensioner,1000", "x,M,71,dead,", "no-id")]
    public void What_cannot_be_right_is_warned_of_and_the_person_is_only_in_the_members_file(
        string before,
        string after,
        string code
    )
    {
        var run = Years.Start(Years.Study(Terms), ("a.csv", Others(0) + before), ("b.csv", Others(1) + after));
        var results = run.Complete();
        Assert.Equal([code], results.Codes());
        Years.AddsUp(results.Change());
        var listed = Encoding
            .UTF8.GetString(run.OutputFiles.Single(file => file.Path == results.Change().MemberResults).Content)
            .Split('\n');
        Assert.StartsWith($"{code},{before.Split(',')[0]},22,", listed[1]);
        Assert.Equal(3, listed.Length);
    }

    [Fact]
    public void A_survivor_under_the_members_id_is_a_death_and_a_new_dependant()
    {
        var results = Years.Run(
            Years.Study("spouses: { fraction: 50%, age_difference: 4 }"),
            $"{Header}x,M,70,pensioner,1000",
            $"{Header}x,F,67,dependant,500"
        );
        Assert.Equal(["survivor-kept-id"], results.Codes());
        Assert.Equal((1, results.Change().Closing), (results.Change().ActualDeaths, results.Change().NewDependants));
    }

    [Theory]
    [InlineData("mortality_rating", "100%", "130%", "rating-changed")]
    [InlineData("guarantee", "8", "8", "large-other-differences")]
    public void A_change_in_another_column_is_warned_of(string column, string before, string after, string code)
    {
        Assert.Contains(code, Years.Run(Years.Study(), With(Others(0), before), With(Others(1), after)).Codes());

        string With(string file, string value) =>
            file.Replace("\n", $",{value}\n").Replace($"pension,{value}", $"pension,{column}");
    }

    [Fact]
    public void Whole_ages_may_not_all_stand_still_for_half_a_year() =>
        Assert.Equal(
            ["ages-not-advanced"],
            Years.Run(Years.Study("frequency: 12", months: 6), Others(0), Others(0)).Codes()
        );

    [Fact]
    public void Dependants_whom_no_death_explains_are_warned_of_and_not_called_more_than_chance()
    {
        var results = Years.Run(Years.Study(), Others(0), Others(1) + "w1,F,70,dependant,900\nw2,F,75,dependant,800");
        Assert.Equal(["many-new-dependants"], results.Codes());
        Assert.Null(results.Change().DeathsPValues!.Liability);
    }

    [Fact]
    public void The_movements_add_up_to_each_files_people()
    {
        const string Earlier =
            $"{Header}1,M,64,deferred,10\n2,M,50,active,10\n3,F,80,pensioner,10\n4,F,22.5,child,10\n5,M,40,deferred,10\n6,M,90,dead,\n7,F,90,pensioner,5";
        const string Later =
            $"{Header}1,M,65,pensioner,10\n2,M,51,deferred,10\n3,M,75,dependant,5\n5,M,41,left,\n6,M,91,dead,\n8,F,30,active,1";
        var change = Years.Run(Years.Study(Terms, change: "missing: dead"), Earlier, Later).Change();
        Assert.Equal(
            [
                "pensioner dead 2",
                "deferred pensioner 1",
                "deferred left 1",
                "active deferred 1",
                "child left 1",
                "new active 1",
                "new dependant 1",
            ],
            change.Movements.SelectMany(row => row.Value.Select(cell => $"{row.Key} {cell.Key} {cell.Value}"))
        );
        Assert.Equal(2, change.ActualDeaths);
        Years.AddsUp(change);
    }

    [Theory]
    [InlineData("no-ids")]
    [InlineData("ids-renumbered")]
    [InlineData("ids-name-other-people")]
    [InlineData("ages-not-advanced")]
    public void Where_people_cannot_be_followed_the_run_says_why_and_gives_every_other_line(string code)
    {
        var rows = Others(code == "ages-not-advanced" ? 0 : 1).Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..];
        var later = code switch
        {
            "no-ids" => Header.Replace("id,", "") + string.Join('\n', rows.Select(row => row.Split(',', 2)[1])),
            "ids-renumbered" => Header + string.Join('\n', rows.Select(row => $"N{row}")),
            "ids-name-other-people" => Header
                + string.Join('\n', rows.Select((row, place) => $"p{(place + 1) % 20},{row.Split(',', 2)[1]}")),
            _ => Others(0),
        };
        var study = Years.Study(Terms, "interest: 3%");
        var results = Years.Run(study, Others(0), later);
        var change = results.Change();
        Assert.Equal([code], results.Codes());
        Assert.Equal((null, null), (change.Deaths, change.ActualDeaths));
        Years.AddsUp(change);

        var followed = Years.Run(study, Others(0), Others(1)).Change();
        Assert.Equal((followed.Interest, followed.Payments), (change.Interest, change.Payments));
        if (code != "ages-not-advanced")
        {
            Near.Each(
                [followed.Experience, followed.Assumptions.Interest],
                [change.Experience, change.Assumptions.Interest],
                1e-6
            );
        }
    }

    [Theory]
    [InlineData("p1,F,30,deferred,5", "same id as line")]
    [InlineData("", "1 person with pensions of 1,900 a year is no longer in the member file")]
    public void A_repeated_id_and_an_unexplained_absence_are_refused(string last, string message)
    {
        var later = Others(1).Replace("p19,F,90,pensioner,1900\n", last);
        var refused = Assert.Throws<InvalidInputException>(() => Years.Run(Years.Study(Terms), Others(0), later));
        Assert.Contains(message, Assert.Single(refused.Problems).Message);
    }

    [Theory]
    [InlineData("", "from: b, to: a", "Swap the two")]
    [InlineData("", "from: a, to: a", "same valuation")]
    [InlineData("as_at: 2019-01-01", "from: a, to: b", "older extract")]
    [InlineData("as_at: 2022-01-01", "from: a, to: b", "cannot be rolled back")]
    public void Dates_in_the_wrong_order_are_refused(string later, string change, string message)
    {
        var study = Years.Study(later: later).Replace("from: a, to: b", change);
        Assert.Contains(
            message,
            Assert.Single(Assert.Throws<InvalidInputException>(() => Given.Study(study)).Problems).Message
        );
    }

    [Theory]
    [InlineData("", "", 3, "periods-start-again")]
    [InlineData("frequency: 12, escalation: 2%", "", 3, "periods-start-again")]
    [InlineData("", "paid: 1000", 12, "paid-far-from-expected")]
    [InlineData("", "missing: left", 12, "missing-not-needed")]
    public void A_convention_or_a_key_that_would_mislead_is_named(
        string both,
        string change,
        int months,
        string code
    ) =>
        Assert.Equal(
            [code],
            Years.Run(Years.Study(both, change: change, months: months), Others(0), Others(months / 12.0)).Codes()
        );

    [Theory]
    [InlineData(0, "", "nobody-died")]
    [InlineData(35, "spouses: { fraction: 50%, age_difference: 20 }", "few-new-dependants")]
    [InlineData(90, "", "too-many-taken-as-dead")]
    public void Deaths_that_suggest_a_fault_in_the_file_are_warned_of(int absent, string both, string code)
    {
        Assert.Contains(
            code,
            Years.Run(Years.Study(both, change: "missing: dead"), Cohort(200, 90), Cohort(200 - absent, 91)).Codes()
        );

        static string Cohort(int count, int age) =>
            Header + string.Join('\n', Enumerable.Range(0, count).Select(id => $"{id},M,{age},pensioner,100"));
    }

    // Twenty pensioners whom nothing happens to.
    private static string Others(double yearsOn) =>
        Header
        + string.Concat(
            Enumerable
                .Range(0, 20)
                .Select(id =>
                    $"p{id},{(id % 2 == 0 ? 'M' : 'F')},{70 + id + yearsOn},pensioner,{Math.Max(100 * id, 50)}\n"
                )
        );
}
