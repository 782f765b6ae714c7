using System.Text;
using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Formats;

namespace Longevity.Tests.Members;

public class MemberFileTests
{
    internal const string Clean =
        "id,sex,date_of_birth,pension,escalation,segment\n1,F,1950-04-23,1234.5,0.02,Zürich\n2,M,1948-11-03,20000,,Bern\n";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("windows-1252")]
    public void Any_usual_encoding_gives_the_same_members(string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        AssertClean(Given.Members(encoding.GetBytes(Clean)));
        AssertClean(Given.Members([.. encoding.Preamble, .. encoding.GetBytes(Clean)]));
    }

    [Theory]
    [InlineData(
        "ID;Geschlecht;Geburtsdatum;Jahresrente;Indexation;Segment\r\n"
            + "1;weiblich;23.04.1950;1.234,50 €;2,0%;Zürich\r\n2;männlich;03.11.1948;20.000,00 €;;Bern"
    )]
    [InlineData(
        "Members;;\n\nSegment;Pension;DOB;Gender;Escalation (%);;\n"
            + "Zürich;CHF 1'234.50;23/04/1950;female;2;;\n;;;;;;\nBern;CHF 20'000.-;03/11/1948;MALE;NA;;\n\n"
    )]
    [InlineData(
        "sex\tborn\tpension\tescalation\tsegment\nFemme\t23 April 1950\t1 234,50\t2 "
            + "%\tZürich\nHomme\t3-Nov-1948\t20 000\t:\tBern"
    )]
    [InlineData(
        "\"sex\",\"dob\",\"pension\",\"escalation\",\"segment\"\r\"F\",\"4/23/1950 "
            + "0:00\",\"$1,234.50\",2e-2,\"Zürich\"\r\"M\",\"11/3/1948 0:00\",\"$20,000\",.,\"Bern\""
    )]
    [InlineData("sex,dob,pension,escalation,segment\nw,18376,1234.5,2%,Zürich\nm,17840,20000,,Bern")]
    [InlineData("sep=;\nsex;dob;pension;escalation;segment\nF;19500423;1234,5;0,02;Zürich\nM;19481103;20000;;Bern")]
    public void A_file_as_people_save_it_gives_the_same_members(string text) => AssertClean(Given.Members(text));

    [Theory]
    [InlineData("sex,dob,pension\nM,03/04/1950,10", "date_order", "date_order: month-first", "1950-03-04", 10)]
    [InlineData("sex;dob;pension\nM;1950-03-04;1,234", "'decimal: point'", "decimal: point", "1950-03-04", 1234)]
    [InlineData("sex;dob;pension\nM;1950-03-04;1.234", "'decimal: comma'", "decimal: comma", "1950-03-04", 1234)]
    [InlineData("sex,dob,pension\n2,1950-03-04,10", "sex_codes", "sex_codes: { male: 2, female: 1 }", "1950-03-04", 10)]
    [InlineData("sex,dob,pension\nM,23/04/19,10", "century", "century: 1900", "1919-04-23", 10)]
    public void What_reads_two_ways_is_refused_until_a_setting_settles_it(
        string text,
        string named,
        string setting,
        string born,
        double pension
    )
    {
        Near.Says(Assert.Throws<InvalidInputException>(() => Given.Members(text)).Message, "m.csv, line 2", named);
        Assert.Equal(
            Given.Members($"sex,dob,pension\nM,{born},{pension}").Members,
            Given.Members(text, setting).Members
        );
    }

    [Fact]
    public void Two_readings_that_agree_need_no_setting() =>
        Assert.Equal(
            Given.Members("sex,dob,pension\nM,1950-04-04,10").Members,
            Given.Members("sex,dob,pension\nM,04/04/1950,10").Members
        );

    [Fact]
    public void A_format_holds_for_its_whole_column()
    {
        Assert.Equal(
            [1234, 2.5],
            Given.Members("sex;age;pension\nM;70;1.234\nM;71;2,5").Members.Select(member => member.Pension)
        );
        Assert.Equal(
            [4],
            Refused("sex,dob,pension\nM,23/04/1950,1\nM,24/04/1950,1\nM,04/25/1950,1")
                .Select(problem => problem.Line ?? 0)
        );
    }

    [Fact]
    public void Every_mistake_is_listed_with_its_line()
    {
        var problems = Refused(
            "id,sex,age,pension\n1,M,70,1\n1,F,70,1\n3,X,70,1\n4,M,170,1\n5,M,70,-1\n6,M,,1\n7,M,70,1,2"
        );
        string[] words = ["same id as line 2", "not a sex", "out of range", "out of range", "no age", "more cells"];
        Assert.All(words.Index(), word =>
            Assert.Contains(problems, problem =>
                problem.Line == word.Index + 3 && problem.Message.Contains(word.Item, StringComparison.Ordinal)
            )
        );
    }

    [Theory]
    [InlineData("sex,age,pension,note\nM,70,1,\"open\nF,71,2,x\nF,72,3,y", "quotation mark")]
    [InlineData("sex,age,pension,escalaton\nM,70,1,2%", "Did you mean 'escalation'?")]
    [InlineData("sex,age,dob,pension\nM,60,1950-01-01,1", "does not agree")]
    [InlineData("sex,age,pension\nM,70,1\nH,70,1", "may mean women")]
    public void What_would_change_the_liability_unnoticed_is_refused(string text, string message) =>
        Assert.Contains(message, Refused(text)[0].Message);

    private static IReadOnlyList<Problem> Refused(string text) =>
        Assert.Throws<InvalidInputException>(() => Given.Members(text)).Problems;

    private static void AssertClean(ReadMembers file)
    {
        // On 1 January 2020, 253 and 59 days have passed since their birthdays, in years of age that hold 29 February.
        Assert.Equal(
            [
                new(Sex.Female, 69 + (253 / 366.0), 1234.5) { Escalation = 0.02 },
                new Member(Sex.Male, 71 + (59 / 366.0), 20_000) { Segment = 1 },
            ],
            file.Members
        );
        Assert.Equal(["Zürich", "Bern"], file.Segments);
    }
}
