using Longevity.Actuarial;
using Longevity.Actuarial.Tables;
using Longevity.Formats;
using Longevity.Studies.Kinds.Tables;

namespace Longevity.Tests.Tables;

/// <summary>Synthetic Gompertz tables in the layouts that publishers use.</summary>
public class LayoutTests
{
    [Theory]
    [InlineData("Life tables\n,Males,,,,Females,,\nage,mx,qx,lx,,mx,qx,lx", "{x},{mM},{qM},{lM},,{mF},{qF},{lF}", "")]
    [InlineData(",Males,,Females,\nAge,qx,ex,qx,ex\n,rate,years,rate,years", "{x},{qM},{eM},{qF},{eF}", "")]
    [InlineData("x;qx;qy", "{x};{qM};{qF}", "")]
    [InlineData("Age,Female survivors,Male survivors", "{x} years,{lF},{lM}", "")]
    [InlineData("age,women,men", "{x},{lF},{lM}", "")]
    [InlineData("age,female mx,male mx", "{x},{mF},{mM}", "")]
    [InlineData("age,female,male", "{x},{mF},{mM}", "quantity: m")]
    [InlineData("age,Male 1000qx,Female 1000qx", "{x},{kM},{kF}", "")]
    [InlineData("age,male,female", "{x},{kM},{kF}", "per: 1000")]
    [InlineData(
        ",Männer,,Frauen,,Männer und Frauen\n,,insgesamt,,,\nAlter,qx,Tx,qx,Tx,qx",
        "{x},{qM},1.5,{qF},1.5,{qF}",
        ""
    )]
    [InlineData("Title\n,2019,2020,2021,sex", "{x},{qF},{qM},{qF},male\n{x},{qM},{qF},{qM},female", "")]
    public void Each_sex_gets_its_own_probabilities(string header, string row, string keys)
    {
        var (table, problems) = Read(Text(header, row), $"file: t, year: 2020, {keys}");
        Near.Relative(Q(Sex.Male, 70), table.Rates[Sex.Male][70, 2020], 1e-9);
        Near.Relative(Q(Sex.Female, 70), table.Rates[Sex.Female][70, 2020], 1e-9);
        Assert.Empty(problems.WarningTexts());
    }

    [Theory]
    [InlineData("column: C")]
    [InlineData("column: Annuitant Male")]
    public void Candidates_are_listed_and_one_is_chosen_by_letter_or_by_stack(string key)
    {
        var text = Text(",Employee,Annuitant\nAge,Male,Male", "{x},{qF},{qM}");
        var refusal = Assert.Throws<InvalidInputException>(() => Read(text, "male: t, year: 2020"));
        Near.Says(refusal.Message, "B 'Employee Male'", "C 'Annuitant Male'", "column: LETTER");
        Near.Relative(
            Q(Sex.Male, 70),
            Read(text, $"male: {{ file: t, {key} }}, year: 2020").Table.Rates[Sex.Male][70, 2020],
            1e-9
        );
    }

    [Fact]
    public void Tables_below_one_another_take_their_sex_from_their_titles()
    {
        var text =
            Text("Males\nage,qx", "{x},{qM}") + "\n" + Text("Females\nage,qx", "{x},{qF}") + "\nSource: synthetic";
        var (table, problems) = Read(text, "file: t, year: 2020");
        Near.Relative(Q(Sex.Female, 70), table.Rates[Sex.Female][70, 2020], 1e-9);
        Assert.Equal(["male", "female"], problems.Readings.Select(reading => reading.Sex));
        Assert.Equal($"{Expectancy(Sex.Male, 65):0.00}", problems.Readings[0].LifeExpectancy);
    }

    [Theory]
    [InlineData("Life tables: Males\n2000\nage,qx", "2020\nage,qx")]
    [InlineData("age,qx", "Table 1: Males\nage,qx")]
    public void Of_stacked_tables_that_could_both_be_the_mens_neither_is_chosen(string first, string second)
    {
        var text = Text(first, "{x},{qM}") + "\n" + Text(second, "{x},{qF}");
        Assert.Contains(
            "table: NUMBER",
            Assert.Throws<InvalidInputException>(() => Read(text, "male: t, year: 2020")).Message
        );
    }

    [Fact]
    public void Calendar_years_stay_so_under_a_title_that_speaks_of_cohorts()
    {
        var text = Text("Rates for cohort life expectancy; calendar years\nage,2020,2021", "{x},{qM},{qF}");
        Near.Relative(Q(Sex.Female, 70), Read(text, "male: t").Table.Central(2021)[Sex.Male][70, 2021], 1e-12);
    }

    [Theory]
    [InlineData("Cohort life tables\nage,1950,1951", "")]
    [InlineData(",Year of birth,\nage,1950,1951", "")]
    [InlineData("age,1950,1951", "years_are: birth")]
    public void A_table_by_year_of_birth_is_followed_along_each_generation(string header, string keys)
    {
        var q = Read(Text(header, "{x},{qM},{qF}"), $"male: t, {keys}").Table.Central(2040)[Sex.Male];
        Near.Each(
            [Q(Sex.Male, 70), Q(Sex.Male, 80), Q(Sex.Female, 70)],
            [q[70, 2020], q[80, 2030], q[70, 2021]],
            1e-12
        );
    }

    [Theory]
    [InlineData("Scale\n,2020,2021,2022+\n≤ 60,0.01,0.02,0.03\n61,0.01,0.02,0.03\n62,0.01,0.02,0.03", "")]
    [InlineData("Rates (%)\nFemales\nage,2021,2022\n60,1,1\n61,1,1\nMales\nage,2021,2022\n60,2,3\n61,2,3", "")]
    [InlineData("Long-term rate of 1%\nage,2021,2022\n60,0.02,0.03\n61,0.02,0.03", "")]
    [InlineData("age,2020,2021,2022\n60,-1,-2,-3\n61,-1,-2,-3", "per: 100, falls_are: negative")]
    public void A_scale_has_edges_and_a_sign(string scale, string keys)
    {
        var q = Read(Text("age,q", "{x},{qM}"), $"male: t, year: 2020, improvement: {{ file: s, {keys} }}", scale)
            .Table.Central(2023)[Sex.Male];
        Near.Relative(Q(Sex.Male, 55) * 0.98 * 0.97 * 0.97, q[55, 2023], 1e-12);
    }

    [Theory]
    [InlineData("age,qx,ex", "{x},{qM},{eF}", "", "where the file itself says")]
    [InlineData("age,qx,lx", "{x},{qM},{lF}", "", "the file's own survivors")]
    [InlineData("Females\nage,qx", "{x},{qF}", "", "describes itself as female")]
    [InlineData("age,q", "{x},{qM}", "per: 100", "no human population")]
    [InlineData("Cohort life table, year of birth 1950\nage,qx", "{x},{qM}", "", "follow one generation")]
    [InlineData("Quotients par âge atteint\nage,qx", "{x},{qM}", "", "age reached in the calendar year")]
    [InlineData("age,q", "{x},{qM}", "improvement: { file: s }", "'falls_are: negative'")]
    [InlineData("age,q", "{x},{qM}", "improvement: { file: s, falls_are: negative }", "If they are cumulative")]
    public void A_doubtful_table_is_warned_of(string header, string row, string keys, string warning) =>
        Assert.Contains(
            Read(Text(header, row), $"male: t, year: 2020, {keys}", "age,rate\n60,-0.2\n61,-0.3")
                .Problems.WarningTexts(),
            given => given.Contains(warning)
        );

    [Fact]
    public void Formulas_with_no_values_get_one_message()
    {
        object?[][] rows =
        [
            ["age", "qx"],
            .. Enumerable.Range(50, 30).Select(age => (object?[])[age]),
        ];
        var book = Excel.Of(made => made.Worksheet(1).Range("B2:B31").FormulaA1 = "=0.01*2", ("Table", rows));
        var refusal = Assert.Throws<InvalidInputException>(() =>
            Given.Read(problems =>
                TableBasisReader.Read(Spec("male: t, year: 2020"), Given.Files(_ => new("t", book), problems))
            )
        );
        Assert.Contains("formulas with no saved values", Assert.Single(refusal.Problems).Message);
    }

    private static double Q(Sex sex, int age) => 1 - Math.Exp(-M(sex, age));

    private static double M(Sex sex, int age) => (sex == Sex.Male ? 0.012 : 0.008) * Math.Exp(0.1 * (age - 65));

    private static double Alive(Sex sex, int age) =>
        1e5 * Math.Exp(-Enumerable.Range(50, age - 50).Sum(younger => M(sex, younger)));

    private static double Expectancy(Sex sex, int age) =>
        0.5 + Enumerable.Range(age + 1, 115 - age).Sum(older => Alive(sex, older) / Alive(sex, age));

    // In a row, {x} is the age, and {qM} the men's q; likewise m, l, e, and k for q per thousand.
    private static string Text(string header, string row) =>
        string.Join('\n', Enumerable.Range(50, 66).Select(age => Row(row, age)).Prepend(header));

    private static string Row(string row, int age)
    {
        foreach (var (letter, sex) in new[] { ('M', Sex.Male), ('F', Sex.Female) })
        {
            row = row.Replace($"{{q{letter}}}", $"{Q(sex, age)}")
                .Replace($"{{m{letter}}}", $"{M(sex, age)}")
                .Replace($"{{k{letter}}}", $"{1000 * Q(sex, age)}")
                .Replace($"{{l{letter}}}", $"{Alive(sex, age)}")
                .Replace($"{{e{letter}}}", $"{Expectancy(sex, age):0.0}");
        }
        return row.Replace("{x}", $"{age}");
    }

    private static TableBasisSpec Spec(string keys) =>
        (TableBasisSpec)Given.Study($"bases: {{ b: {{ model: table, {keys} }} }}").Bases["b"];

    private static (TableBasis Table, Problems Problems) Read(string table, string keys, string scale = "") =>
        Given.ReadAndTell(problems =>
            TableBasisReader.Read(
                Spec(keys),
                Given.Files(file => Given.Text(file.Name, file.Name == "t" ? table : scale), problems)
            )
        );
}
