using System.Text;
using Longevity.Actuarial.Payments;
using Longevity.Formats;

namespace Longevity.Tests.Members;

/// <summary>What real extracts hold, each with the plain file that it must equal.</summary>
public class ExtractTests
{
    private const string Indices = "indices: { cpi: { rate: 2% }, CPI max 5%: { index: cpi, cap: 5% } }";

    [Theory]
    [InlineData("sex,age,Monthly pension\nM,70,100", "", "sex,age,pension\nM,70,1200")]
    [InlineData("sex,age,Pension p.w.\nM,70,100", "", "sex,age,pension\nM,70,5200")]
    [InlineData("sex,age,Rente ¼-jährlich\nM,70,100", "", "sex,age,pension\nM,70,400")]
    [InlineData("sex,age,4-Weekly Pension\nM,70,100\nData as at 01/01/2020", "", "sex,age,pension\nM,70,1300")]
    [InlineData("sex,age,pension,Beneficiary DOD\nM,70,1,2015-06-15", "", "sex,age,pension\nM,70,1")]
    [InlineData(
        "sex,age,Main,Bridge,Spouse pension,spouse_age\nM,61,6000,6000,3000,58",
        "tranches: { Main: {}, Bridge: { end_age: 65 } }",
        "id,sex,age,tranche,pension,end_age,spouse_fraction,spouse_age\n1,M,61,a,6000,,50%,58\n1,M,61,b,6000,65,0,58"
    )]
    [InlineData("sex,age,Pension (£000)\nM,70,1.5", "", "sex,age,pension\nM,70,1500")]
    [InlineData(
        "sex,age,Monatsgrundbetrag\nM,70,100",
        "columns: { pension: Monatsgrundbetrag }",
        "sex,age,pension\nM,70,1200"
    )]
    [InlineData(
        "sex,age,pension,Spouse pension\nM,70,1000,500",
        "pension_per: quarter, spouses: { age_difference: 0 }",
        "sex,age,pension,spouse_fraction\nM,70,4000,0.5"
    )]
    [InlineData(
        "sex,age,pension,Spouse %,spouse age\nM,70,1,0.5,60",
        "",
        "sex,age,pension,spouse_fraction,spouse_age\nM,70,1,0.5,60"
    )]
    [InlineData(
        "sex,age,pension,Spouse pension,spouse age\nM,70,1,50%,60",
        "",
        "sex,age,pension,spouse_fraction,spouse_age\nM,70,1,0.5,60"
    )]
    [InlineData("sex,age,pension,Escalation (%)\nM,70,1,0.03", "", "sex,age,pension,escalation\nM,70,1,3%")]
    [InlineData(
        "sex,age,pension,Increase\nM,70,1,Fixed 3%\nM,70,1,Nil",
        "escalation: 1%",
        "sex,age,pension,escalation\nM,70,1,3%\nM,70,1,0"
    )]
    [InlineData("sex,age,pension,Guarantee (months)\nM,70,1,30", "", "sex,age,pension,guarantee\nM,70,1,2.5")]
    [InlineData(
        "sex,dob,pension,NRD\nM,13/04/1970,1,01/04/2035\nM,01/04/1970,1,01/04/2035",
        "",
        "sex,dob,pension,start_date\nM,1970-04-13,1,2035-04-01\nM,1970-04-01,1,2035-04-01"
    )]
    [InlineData("sex,dob,pension,NRD\nM,13/04/70,1,13/04/35", "", "sex,dob,pension,start_age\nM,1970-04-13,1,65")]
    [InlineData("sex,age,pension,NPA,Date retired\nM,60,1,65,2018-01-01", "", "sex,age,pension\nM,60,1")]
    [InlineData("sex,age,pension,NPA\nM,70,1,1204\nM,70,1,8001", "", "sex,age,pension\nM,70,1\nM,70,1")]
    [InlineData("sex,age,pension,Status\nM,70,1,Married\nF,70,1,Widow", "", "sex,age,pension\nM,70,1\nF,70,1")]
    [InlineData("sex,age,pension,Lump sum\nM,70,1,50000", "", "sex,age,pension\nM,70,1")]
    [InlineData("sex,age,pension,Deceased\nM,70,1,N\n,,,Y", "", "sex,age,pension\nM,70,1")]
    [InlineData(
        "sex,age,pension,DOD\nM,70,1,01/01/1900\nM,71,1,31/12/9999\nM,72,1,2020-01-02\nM,73,1,2020-01-01",
        "",
        "sex,age,pension\nM,70,1\nM,71,1\nM,72,1"
    )]
    [InlineData("id,sex,age,pension,DOD\n1,M,70,1,\n2,F,70,1,\n2,F,70,2,2019-01-01", "", "sex,age,pension\nM,70,1")]
    [InlineData(
        "sex,age,pension,status\nM,70,1,P\nM,70,1,D",
        "statuses: { P: pensioner, D: dead }",
        "sex,age,pension\nM,70,1"
    )]
    [InlineData(
        "Name,sex,age,pension\nA,M,70,1\nName,sex,age,pension\nB,M,71,2\nTotal,,,3\nEnd of report",
        "",
        "sex,age,pension\nM,70,1\nM,71,2"
    )]
    [InlineData(
        "sex,dob,pension,end_age\nM,13/04/08,1,21\nM,13/04/45,1,",
        "century: latest",
        "sex,dob,pension,end_age\nM,2008-04-13,1,21\nM,1945-04-13,1,"
    )]
    [InlineData(
        "sex,age,GMP,Excess,Total monthly pension\nM,70,10,30,40",
        "tranches: { GMP: {}, Excess: {} }",
        "id,sex,age,tranche,pension\n1,M,70,a,120\n1,M,70,b,360"
    )]
    public void An_extract_gives_the_benefits_of_its_plain_file(string extract, string keys, string plain) =>
        Assert.Equal(
            Given.Members(plain, "spouses: { age_difference: 0 }").Members,
            Given.Members(extract, keys).Members
        );

    [Theory]
    [InlineData("sex,age,pension,Xs 88,\nM,70,1,2,", "", "'Xs 88' is not used")]
    [InlineData("sex,,age,pension\nM,4,70,1", "", "column 2, with no header")]
    [InlineData("sex,age,pension\nM,70,1", "ignore: [Postcode]", "'Postcode', which is not a header")]
    [InlineData("sex,age,pension,Spouse pension\nM,70,1000,50", "", "could mean spouse_pension or spouse_fraction")]
    [InlineData("sex,age,pension,NPA,Ret age\nM,55,1,60,65", "", "could be the start_age, and so could 'Ret age'")]
    [InlineData("sex,age,pension\nM,40,1", "", "under 50")]
    [InlineData("sex,age,pension,status\nM,12,1,Dependant", "", "under 25")]
    [InlineData("sex,age,pension,frequency\nM,70,1,monthly", "", "'pension_per'")]
    [InlineData("All amounts are monthly\nsex,age,pension\nM,70,1", "", "speaks of a month")]
    [InlineData("Members as at 5 April 2019\nsex,age,pension\nM,70,1", "", "2019-04-05")]
    [InlineData("sex,age,Pension at 31.03.2018\nM,70,1", "", "2018-03-31")]
    [InlineData("sex,age,pension,DOD,Spouse %\nM,70,1,,0\nM,70,1,2019-01-01,50", "", "had a spouse's pension")]
    [InlineData("sex,age,pension,DOD,status\nM,70,1,,Retired\nF,70,1,2019-01-01,Widow", "", "member's date of death")]
    [InlineData("sex,age,pension\nM,70,100\nTotal,,500", "", "not the sum")]
    [InlineData(
        "sex,age,pension,tranche\nM,70,1,a\nM,70,1,b",
        "tranches: { a: { escalation: 1% } }",
        "no entry for 'b'"
    )]
    [InlineData(
        "id,sex,age,pension,spouse_pension\n1,M,70,100,500\n1,M,70,900,500",
        "spouses: { age_difference: 3 }",
        "same spouse_pension"
    )]
    [InlineData("sex,age,pension,segment\nM,70,1,ill\u00A0health\nM,70,1,ill health", "", "non-breaking")]
    [InlineData("sex,age,pension,segment\nM,70,1,Zürich\nM,70,1,ZÃ¼rich", "", "look alike")]
    [InlineData("sex,age,Rentenart,Rente\nM,60,Altersrente,1", "", "'Rentenart' is read as the status")]
    [InlineData("sex,age,status,Rentenbeginn,Rente\nM,60,Rentner,01.05.2025,1", "", "still to come")]
    [InlineData("id,sex,age,status,tranche,pension\n1,M,70,Pensioner,a,2\n1,M,70,Spouse,b,1", "", "different statuses")]
    [InlineData("id,sex,age,pension\n1,M,70,2\n1,M,70,1", "", "no tranche tells apart")]
    [InlineData(
        "id,sex,age,tranche,pension,spouse_fraction\n1,M,70,a,2,0\n1,M,70,b,1,",
        "spouses: { fraction: 50%, age_difference: 3 }",
        "only some of their rows"
    )]
    [InlineData("sex,age,pension,escalation\nM,70,1, - ", "escalation: 3%", "A dash")]
    [InlineData("sex,age,Rente/Mt.\nM,70,1", "columns: { pension: Rente/Mt. }", "not all of its header")]
    [InlineData("sex,age,pension\nM,70,£1\nM,70,1 €", "", "one currency")]
    [InlineData("sex,age,pension,Rating\nM,70,1,3", "", "whole numbers")]
    [InlineData("sex,age,pension,Guarantee period\nM,90,1,10", "", "still to run")]
    public void What_may_be_wrong_is_warned_of(string extract, string keys, string words) =>
        Assert.Contains(words, string.Join('\n', Given.Members(extract, keys).Warnings));

    [Theory]
    [InlineData("Y", true)]
    [InlineData("N", false)]
    public void Only_a_married_member_can_have_left_a_spouse(string married, bool isWarned)
    {
        var extract = $"sex,age,pension,DOD,Married,Spouse %\nM,70,1,,N,0\nM,70,1,2019-01-01,{married},50";
        Assert.Equal(isWarned, string.Join('\n', Given.Members(extract, "").Warnings).Contains("had a spouse's"));
    }

    [Theory]
    [InlineData("sex,age,pension,status\nM,70,1,Leaver\nM,70,1,D", "", "'Leaver' and 'D' is not a known status")]
    [InlineData("sex,age,pension,status\nM,40,1,Deferred", "", "start_age")]
    [InlineData("sex,age,pension,status\nM,10,1,Child", "", "children_until")]
    [InlineData("sex,age,pension,Spouse %\nM,70,1,50", "", "age_difference")]
    [InlineData("sex,age,pension,Increase\nM,70,1,RPI", "", "'indices'")]
    [InlineData("sex,age,pension,status,Start date\nM,45,1,Deferred,2001-01-01", "start_age: 65", "before age 40")]
    [InlineData("sex,age,Pension at leaving\nM,70,1", "", "amount at the valuation date")]
    [InlineData("sex,age,pension,GMP\nM,70,100,40", "tranches: { GMP: {} }", "further benefit")]
    [InlineData("sex,age,pension,tranche\nM,70,1,Post 97", "tranches: { Post 79: {} }", "Did you mean 'Post 97'?")]
    [InlineData("id,sex,age,pension\n1,M,70,1\n1,M,70,1", "", "second benefit")]
    [InlineData("id,sex,age,pension,DOD\n1,M,80,1,2019-01-01\n1,F,77,1,", "", "an id of their own")]
    [InlineData("id,sex,age,pension,status\n1,,,,Deceased\n1,F,77,1,Widow", "", "an id of their own")]
    [InlineData("sex,age,pension,status\nM,70,1,Deceased", "", "nobody is left")]
    [InlineData("sex,age,Annual pension\nM,70,12\nsex,age,Monthly pension\nM,70,1", "", "a second table")]
    [InlineData("sex,age,pension\nM,70,12\nDeferred members\nM,60,1", "", "is a heading")]
    public void What_cannot_be_valued_gives_one_error(string extract, string keys, string words) =>
        Assert.Contains(
            words,
            Assert.Single(Assert.Throws<InvalidInputException>(() => Given.Members(extract, keys)).Problems).Message
        );

    [Fact]
    public void Rows_with_one_fault_give_one_error_with_their_count()
    {
        var rows = string.Concat(Enumerable.Range(0, 381).Select(row => $"M,70,{row} pounds\n"));
        var problem = Assert.Single(
            Assert.Throws<InvalidInputException>(() => Given.Members($"sex,age,pension\nM,70,1\n{rows}")).Problems
        );
        Near.Says(problem.ToString(), "m.csv, line 3", "381 rows: lines 3, 4, 5");
    }

    [Fact]
    public void A_clean_extract_has_no_warning_and_says_what_it_assumes()
    {
        var read = Given.Members(
            "As at 31 December 2019, run on 3 March 2020\n"
                + "Ref,Sex,Age,Status,Pension p.a.,NPA,Increase,Lump sum,Town\n1,M,50,Active,1,65,cpi max 5%,300,A",
            "ignore: [town]",
            Indices
        );
        Assert.Empty(read.Warnings);
        Assert.Equal(new Rise(0, 2), read.Members[0].InPayment);
        Assert.Equal(
            ["id", "sex", "age", "status", "pension", "start_age", "escalation", "lump_sum", "ignored"],
            read.Summary.Columns!.Select(column => column.ReadAs)
        );
        Near.Says(string.Join('\n', read.Summary.Assumptions!), "accrued", "no column for date_of_death");
    }

    [Fact]
    public void A_stray_byte_garbles_no_other_name_and_is_announced()
    {
        var read = Given.Members([
            .. "sex,age,pension,segment\nM,70,1,Zürich\n"u8,
            .. Encoding.Latin1.GetBytes("M,70,1,Zürich\nM,70,1,Genève"),
        ]);
        Assert.Equal(["Zürich", "Genève"], read.Segments);
        Assert.Contains("not all Unicode", Assert.Single(read.Warnings));
    }

    [Fact]
    public void The_keys_of_a_file_may_stand_inside_members()
    {
        var study =
            $"{Cli.Denmark}\nvaluations: {{ v: {{ members: {{ file: m.csv, columns: {{ sex: S }}, ignore: "
            + $"[N] }}, date: 2020-01-01, interest: 2%, bases: [lc], decimal: comma }} }}";
        var settings = Given.Study(study).Valuations["v"].Settings;
        Assert.Equal(
            ("S", "N", Formats.Tabular.DecimalMark.Comma),
            (settings.Table.Columns["sex"], settings.Ignore[0], settings.Table.DecimalMark)
        );
        Assert.Contains(
            "one place",
            Assert
                .Throws<InvalidInputException>(() => Given.Study(study.Replace("decimal: comma", "ignore: [X]")))
                .Message
        );
    }

    [Fact]
    public async Task Member_results_keep_ids_as_text_and_leave_no_stale_file()
    {
        using var workspace = new Workspace();
        workspace.Write("m.csv", "id,sex,age,pension\n007,M,70,0\n\"=1+1,\",M,70,0\n,F,70,0");
        var study =
            $"{Cli.Denmark}\nvaluations: {{ v: {{ members: m.csv, date: 2013-01-01, interest: 2%, bases: [lc], "
            + $"member_results: true }} }}";
        await workspace.Results(study);
        Assert.Equal("id,lc\n007,0\n\"'=1+1,\",0\nline 4,0\n", File.ReadAllText(workspace["out/members/v.csv"]));
        await workspace.Results(study.Replace("true", "false"));
        Assert.Empty(Directory.GetFiles(workspace["out/members"]));
    }

    [Fact]
    public void The_quick_reader_and_the_full_parser_agree()
    {
        // Long enough to cross buffers and to share texts. One escaped quotation mark sends the same rows through the
        // full parser.
        var rows =
            "id,sex,dob,pension,note\r\n"
            + string.Concat(
                Enumerable
                    .Range(0, 60_000)
                    .Select(row => $"{row}, M ,{1930 + (row % 30)}-03-{1 + (row % 28):00},\"{row * 7:N2}\",x\r\n")
            );
        Assert.Equal(Given.Members(rows.Replace("note", "\"a \"\"note\"\"\"")).Members, Given.Members(rows).Members);
        Assert.Equal(7.0 * 59_999 * 60_000 / 2, Given.Members(rows).Summary.TotalPension);
    }
}
