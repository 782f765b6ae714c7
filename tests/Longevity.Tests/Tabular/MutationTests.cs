using CsCheck;
using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Tests.Members;
using Longevity.Tests.Tables;

namespace Longevity.Tests.Tabular;

/// <summary>Valid files are damaged at random. Each must give finite values or a refusal that names the file.</summary>
public class MutationTests
{
    private const string Hmd =
        "Utopia, Deaths (period 1x1)\n\n Year Age Female Male\n 2000 109 3.50 2.00\n 2000 110+ 1.00 .\n"
        + " 2001 109 4.00 1.00\n 2001 110+ 2.00 0.00\n";
    private const string Table =
        "bases: { b: { model: table, file: f, year: 2020 } }\nlife_expectancies: { e: { basis: b, sex: male, "
        + "age: 60, year: 2020 } }";
    private const string Fixed = "bases: { b: { model: table, file: table, year: 2020 } }\n";
    private static readonly string WholeTable =
        $"age,q\n{string.Concat(Enumerable.Range(0, 111).Select(age => $"{age},0.1\n"))}";
    private static readonly string[] Pieces =
    [
        "",
        ",",
        ";",
        "\t",
        "\n",
        "\r",
        " ",
        "\"",
        "'",
        ".",
        "-",
        "+",
        "%",
        "0",
        "9",
        "99999999999",
        "1e308",
        "1e-320",
        "NaN",
        "NA",
        "/",
        ":",
        "<",
        ">",
        "&",
        "*a",
        "[",
        "{",
        "}",
        "#",
        "\0",
        "é",
        "\uFEFF",
        "2000",
        "M",
    ];

    // Where, how much to cut, and what to put there.
    private static readonly Gen<(double At, int Cut, string Piece)[]> Edits = Gen.Select(
        Gen.Int[0, 9999].Select(at => at / 1e4),
        Gen.Int[0, 20].Select(cut => cut % 7 * (cut % 3)),
        Gen.Int[0, Pieces.Length - 1].Select(index => Pieces[index])
    ).Array[1, 3];

    public static TheoryData<string, string> Files =>
        new()
        {
            {
                "populations: { p: { file: f } }",
                "year,age,sex,deaths,exposure\n2000,109,male,3.5,100\n2000,110+,male,0,50\n2001,109,male,4,110\n2001,110+,male,NA,0\n"
            },
            { "populations: { p: { deaths: f, exposures: exposures } }", Hmd },
            {
                "populations: { p: { deaths: f, exposures: exposures, sex: male } }",
                "age;2000;2001\n109;3,5;4\n110;0;1\n"
            },
            { Table, TableFileTests.Xml },
            { Table, TableFileTests.Export },
            { Table, "age,Women,Men\n60,0.1,0.25\n61,0.2,0.5\n62,1,1" },
            { Table, "age,2019,2020\n60,0.3,0.25\n61,0.6,0.5\n62,1,1" },
            {
                "bases: { b: { model: table, file: table, year: 2020, improvement: { file: f } } }",
                "age,2020,2021\n60,0.01,0.02\n61,0.01,0.015"
            },
            {
                "bases: { b: { model: danish-benchmark, year: 2020, level: f, trend: f } }",
                $"Alder;Kvinder;Mænd\n{string.Concat(Enumerable.Range(0, 111).Select(age => $"{age};0,01;0,02\n"))}"
            },
            {
                $"{Fixed}valuations: {{ v: {{ members: f, date: 2020-01-01, interest: 2%, bases: b }} }}",
                MemberFileTests.Clean
            },
            {
                $"{Fixed}valuations: {{ v: {{ members: f, date: 2020-01-01, interest: 2%, bases: b }} }}",
                "sex;age;pension;frequency;guarantee;spouse_fraction;spouse_dob;rating\nM;70,5;1.234,50;12;5;60%;23.04.1950;1,2"
            },
            {
                $"{Fixed}indices: {{ cpi: {{ rate: 2% }} }}\nvaluations: {{ v: {{ members: f, date: "
                    + "2020-01-01, interest: 2%, bases: b, children_until: 21, spouses: "
                    + $"{{ age_difference: 3 }} }} }}",
                "As at 31.12.2019\nRef,Sex,DOB,Status,Tranche,Pension p.m.,NRD,Lump sum,Increase,Spouse "
                    + "pension,DOD\n1,M,23/04/1970,Deferred,a,100,01/05/2035,900,cpi,50.5,\n"
                    + "1,M,23/04/1970,Deferred,b,200,01/05/2030,,2%,150,\n2,F,13/01/2010,Child,a,50,,,,,\n"
                    + "3,F,13/01/1930,Dead,a,50,,,,,14/02/2019\nTotal,,,,,400"
            },
            {
                $"{Fixed}annuities: {{ a: {{ basis: b, sex: male, age: 60, year: 2020, interest: {{ file: f }} }} }}",
                "maturity,spot\n1,2%\n2.5,0.025\n30,0.03"
            },
            {
                $"{Fixed}conversion_rates: {{ c: {{ basis: b, sex: male, age: 108, year: 2020, interest: "
                    + $"2%, spouse_fraction: 60%, family: {{ file: f }} }} }}",
                "age,married,spouse_age\n108,50%,105\n109,40%,106\n110,30%,107"
            },
        };

    [Theory]
    [MemberData(nameof(Files))]
    public void A_damaged_data_file_is_read_or_refused(string yaml, string valid)
    {
        var study = Given.Study(yaml);
        Assert.Empty(Read(study, Given.Text("f", valid)));
        Property.Holds(Edits, edits => Read(study, Given.Text("f", Damaged(valid, edits))), count: 1500);
    }

    [Fact]
    public void Ages_to_the_right_of_the_last_header_are_refused()
    {
        const string Damaged =
            "Utop1e-320Deaths (period 1x1)\n\n Year Age FemNaN00 109 3.50 2.00\n 2000 110+ 1.00 .\n"
            + " 2001 109 4.00 1.00\n 2001 110+ 2.00 0.00\n";
        var study = Given.Study("populations: { p: { deaths: f, exposures: exposures } }");
        Assert.NotEmpty(Read(study, Given.Text("f", Damaged)));
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused()
    {
        var study = Given.Study(Table);
        var valid = Excel.Of(
            null,
            (
                "Rates",
                [
                    ["age", "q"],
                    [60, 0.5],
                    [61, 1],
                ]
            )
        );
        Assert.Empty(Read(study, new("f", valid)));
        Property.Holds(
            Gen.Select(Gen.Int[0, valid.Length - 1], Gen.Byte),
            edit => Read(study, new("f", [.. valid[..edit.Item1], edit.Item2, .. valid[(edit.Item1 + 1)..]])),
            count: 500
        );
    }

    [Theory]
    [InlineData("examples/denmark/study.yaml")]
    [InlineData("examples/gaille/study.yaml")]
    [InlineData("examples/small-scheme/study.yaml")]
    public void A_damaged_study_is_read_or_refused(string path)
    {
        var valid = string.Join(
            '\n',
            File.ReadLines(Repository.PathOf(path)).Select(line => line.Split('#')[0].TrimEnd())
        );
        Property.Holds(
            Edits,
            edits =>
                Assert.True(
                    Record.Exception(() => Given.Study(Damaged(valid, edits))) is null or InvalidInputException,
                    Damaged(valid, edits)
                ),
            count: 3000
        );
    }

    private static string Damaged(string text, (double At, int Cut, string Piece)[] edits) =>
        edits.Aggregate(text, (now, edit) =>
            string.Concat(
                now.AsSpan(0, (int)(edit.At * now.Length)),
                edit.Piece,
                now.AsSpan(Math.Min((int)(edit.At * now.Length) + edit.Cut, now.Length))
            )
        );

    private static IReadOnlyList<Problem> Read(Study study, InputFile file)
    {
        try
        {
            var members = new List<Member>();
            var inputs = StudyInputs.Read(
                study,
                [
                    file,
                    Given.Text("table", WholeTable),
                    Given.Text(
                        "exposures",
                        Hmd.Replace("Deaths", "Exposure to risk").Replace(".", "90.").Replace(" 90.\n", " 9\n")
                    ),
                ],
                (_, part) => members.AddRange(part)
            );
            var problems = inputs.Problems.ToList();
            Assert.All(problems, problem =>
                Assert.Contains(problem.File, (string[])["f", "table", "exposures", "study.yaml"])
            );
            if (problems.Count == 0 && inputs.Tables.GetValueOrDefault("b") is { } basis)
            {
                Assert.All(inputs.Measures.Values, measure =>
                    Assert.True(double.IsFinite(measure.Value(basis.Paths(measure.Window(basis.Domain)).Central())))
                );
                Assert.All(inputs.Funds.Values, one =>
                    Assert.True(
                        double.IsFinite(
                            (one.Terms with { Members = [.. members] }).Value(one.Terms.CentralOn(basis)).Liability
                        )
                    )
                );
            }

            Assert.All(
                inputs
                    .Populations.Values.SelectMany(one => one.BySex.Values)
                    .SelectMany(data => data.Deaths.Values.Concat(data.Exposure.Values)),
                value => Assert.False(value < 0 || double.IsInfinity(value))
            );
            return problems;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(System.Text.Encoding.UTF8.GetString(file.Content), error);
        }
    }
}
