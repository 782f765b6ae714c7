using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Tests.Tables;

namespace Longevity.Tests.Tabular;

public class WhereTests
{
    private const string Members =
        "Region,sex,age,pension\nNorth,M,70,100\nSouth,F,71,200\nnorth,F,72,400\nEast,M,73,800\nSouth,M,74,1600\nEast,F,75,3200\nSouth,F,76,1\nSouth,F,77,1";

    [Theory]
    [InlineData("North", 500)]
    [InlineData("[North, East]", 4500)]
    public void Only_the_chosen_members_are_read(string regions, double pensions) =>
        Assert.Equal(
            pensions,
            Given.Members(Members, $"where: {{ Region: {regions} }}").Members.Sum(one => one.Pension)
        );

    [Theory]
    [InlineData("Region: Nort", "Did you mean 'North'")]
    [InlineData("Regio: North", "Did you mean 'Region'")]
    public void A_choice_that_matches_nothing_is_refused(string choice, string remedy) =>
        Near.Says(
            Assert.Throws<InvalidInputException>(() => Given.Members(Members, $"where: {{ {choice} }}")).Message,
            remedy
        );

    [Fact]
    public void Rows_that_have_no_value_to_choose_by_are_named() =>
        Near.Says(
            string.Concat(Given.Members($"{Members}\n,M,80,50", "where: { Region: North }").Warnings),
            "leaves out the rows that have no 'Region'",
            "line 10"
        );

    [Fact]
    public void A_long_table_gives_its_q_for_the_chosen_region_and_sets_both_sexes_aside()
    {
        var rows =
            from region in (string[])["North", "South"]
            from sex in (string[])["Total", "Males", "Females"]
            from quantity in (string[])["qx", "ex"]
            from age in (int[])[60, 61, 62]
            let q = (region, sex) == ("South", "Males") ? 0.25 * (1 << (age - 60)) : 0.1
            select $"{region},{sex},{quantity},{age},{(quantity == "qx" ? q : 9)}";
        var text = string.Join('\n', rows.Prepend("Region,Sex,Measure,Age,Value"));
        Assert.Equal(
            [0.25, 0.5, 1],
            TableFileTests.Read("file: t, year: 2020, where: { Region: South }", text).Rates[Sex.Male].Values
        );
        Near.Says(
            Assert.Throws<InvalidInputException>(() => TableFileTests.Read("file: t, year: 2020", text)).Message,
            "where: { Region: North }"
        );
    }

    [Fact]
    public void One_file_gives_deaths_and_exposures_by_their_rows()
    {
        const string Text = "What,Age,Year,Value\nDied,60,2000,5\nDied,61,2000,7\nLived,60,2000,900\nLived,61,2000,800";
        var men = Given
            .Population(
                "{ sex: male, deaths: { file: p, where: { What: Died } }, exposures: { file: p, where: { What: Lived } } }",
                ("p", Text)
            )
            .BySex[Sex.Male];
        Assert.Equal([5, 7], men.Deaths.Values);
        Assert.Equal([900, 800], men.Exposure.Values);
    }

    [Fact]
    public async Task Two_curves_from_one_file_stay_apart()
    {
        using var workspace = new Workspace();
        workspace.Write("q.csv", "age,q\n60,0\n61,1");
        workspace.Write("c.csv", "Currency,maturity,spot\nEUR,1,2%\nEUR,2,2%\nUSD,1,5%\nUSD,2,5%");
        var results = await workspace.Results(
            """
            bases: { t: { model: table, file: q.csv, year: 2020 } }
            annuities:
              euro: { basis: t, sex: male, age: 60, year: 2020, interest: { file: c.csv, where: { Currency: EUR } } }
              dollar: { basis: t, sex: male, age: 60, year: 2020, interest: { file: c.csv, where: { Currency: USD } } }
            """
        );
        Near.Each([1 + (1 / 1.02), 1 + (1 / 1.05)], results.Annuities.Values.Select(one => one.Value), 1e-12);
    }

    [Fact]
    public void A_death_and_a_spouse_on_rows_that_are_not_chosen_still_count()
    {
        const string Csv = """
            id,sex,age,tranche,pension,date_of_death,spouse_age
            1,M,70,Pre,100,2019-05-01,
            1,M,70,Post,200,,
            2,M,70,Pre,400,,55
            2,M,70,Post,800,,
            """;
        var read = Given.Members(Csv, "where: { tranche: Post }, spouses: { fraction: 50%, age_difference: 3 }");
        var member = Assert.Single(read.Members);
        Assert.Equal((800, 55), (member.Pension, member.SpouseAge));

        const string History =
            "id,sex,dob,entry,date_of_death,part\n1,M,1940-03-01,2010-01-01,2012-01-01,a\n1,M,1940-03-01,2011-01-01,,b";
        var men = Records
            .Schemes.Read(History, $"{Records.Schemes.Period}, where: {{ part: b }}")
            .File.Population.BySex[Sex.Male];
        Assert.Equal(1, men.Deaths.Values.Sum());
        Assert.Equal(1, men.Exposure.Values.Sum(), 0.002);
    }

    [Fact]
    public void The_column_that_chooses_is_used_and_a_loose_accent_matches()
    {
        var read = Given.Members("Region,sex,age,pension\nSu\u0308d,M,70,100\nNord,M,70,200", "where: { Region: Süd }");
        Assert.Equal(100, Assert.Single(read.Members).Pension);
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_long_table_whose_first_rate_is_empty_starts_at_the_next_age()
    {
        const string Text =
            "sex,age,quantity,value\nMale,59,qx,\nMale,59,mx,0.1\nMale,60,qx,0.25\nMale,60,mx,0.3\nMale,61,qx,0.5\nMale,61,mx,0.7\nMale,62,qx,1\nMale,62,mx,2";
        Assert.Equal([0.25, 0.5, 1], TableFileTests.Read("file: t, year: 2020", Text).Rates[Sex.Male].Values);
    }

    [Fact]
    public void Values_that_could_be_peoples_names_are_not_suggested()
    {
        const string Csv = "Region,sex,age,pension\nNorth,M,70,1\nSouth,F,71,2\nEast,M,73,8";
        var refusal = Assert.Throws<InvalidInputException>(() => Given.Members(Csv, "where: { Region: Nort }")).Message;
        Assert.Contains("Check the value", refusal);
        Assert.DoesNotContain("North", refusal);
    }
}
