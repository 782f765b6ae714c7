using Longevity.Actuarial;
using Longevity.Actuarial.Tables;
using Longevity.Formats;
using Longevity.Formats.Tables;
using Longevity.Studies.Kinds.Tables;

namespace Longevity.Tests.Tables;

public class TableFileTests
{
    internal const string Xml = """
        <XTbML><ContentClassification><ContentType tc="4">Insured Lives Mortality</ContentType></ContentClassification>
          <Table><MetaData><TableDescription>Synthetic select</TableDescription><AxisDef id="Age"/><AxisDef id="Duration"/></MetaData>
            <Values><Axis t="60"><Axis><Y t="1">0.1</Y></Axis></Axis></Values></Table>
          <Table><MetaData><ScalingFactor>0</ScalingFactor><TableDescription>Synthetic ultimate, Male</TableDescription><AxisDef id="Age"/></MetaData>
            <Values><Axis><Y t="59"></Y><Y t="60">0.25</Y><Y t="61">0.5</Y><Y t="62">1</Y></Axis></Values></Table>
        </XTbML>
        """;

    internal const string Export =
        "Table Name:,Synthetic\nContent Type:,CSO,\n\nTable # ,1\nTable Description:,\"Synthetic, Male\"\n"
        + "Scaling Factor:,0\n\nRow\\Column,1,,\n60,0.25,,\n61,0.5\n62,1\n";

    [Theory]
    [InlineData(Xml)]
    [InlineData(Export)]
    [InlineData("age,q\n60,0.25\n61,0.5\n62,1")]
    [InlineData("Alter;Mine\n62;100%\n61;50%\n60;25,0%")]
    [InlineData("x,Women,Men\n60,0.1,0.25\n61,0.2,0.5\n62,0.4,1\n63,1,")]
    [InlineData("age,sex,year,qx\n60,M,2020,0.25\n61,M,2020,0.5\n62,M,2020,1")]
    [InlineData("age,2019,2020\n60,0.3,0.25\n61,0.6,0.5\n62,1,1")]
    [InlineData(
        "Utopia, Life tables (period 1x1), Males\tLast modified\n\n Year Age mx qx lx\n"
            + " 2020 60 0.3 0.25 9\n 2020 61 0.7 0.5 8\n 2020 62+ 2 1.00000 7"
    )]
    public void Every_layout_gives_the_same_table(string text)
    {
        var q = Read("file: t, year: 2020", text).Rates[Sex.Male];
        Assert.Equal((new AgeRange(60, 62), new YearRange(2020, 2020)), (q.Ages, q.Years));
        Assert.Equal([0.25, 0.5, 1], q.Values);
    }

    [Fact]
    public void A_percentage_and_an_age_shift_apply_by_sex_and_a_generational_table_projects_itself()
    {
        var table = Read(
            "file: t, percentage: { male: 80% }, age_shift: -2",
            "age,2020,2021\n60,0.25,0.2\n61,0.5,0.4\n62,1,1"
        );
        var central = table.Central(2030);
        Assert.Equal(
            (0.2, 0.25, 0.2, 1),
            (
                central[Sex.Male][62, 2020],
                central[Sex.Female][62, 2020],
                central[Sex.Female][62, 2030],
                central[Sex.Male][64, 2021]
            )
        );
        Assert.Equal(new YearRange(2020, 2020), table.Domain.Years);
    }

    [Theory]
    [InlineData("file: t, year: 2020", "age,q\n60,0.25\n62,1\n63,1", "no rate for age 61")]
    [InlineData("file: t, year: 2020", "age,q\n60,12.5\n61,14", "not per thousand")]
    [InlineData("file: t, year: 2020", "age,ex,dx\n60,20,100\n61,19.2,110", "no column is headed as the rates")]
    [InlineData("file: t", "age,q\n60,0.1\n61,1", "'year' is missing")]
    [InlineData("file: t, year: 2020, table: 1", Xml, "select table")]
    [InlineData("file: t, year: 2020, table: 3", Xml, "has 2 tables")]
    [InlineData("file: t, year: 2020, improvement: { file: t }", Xml, "uses it as its improvement scale")]
    [InlineData(
        "file: t, year: 2020",
        "<!DOCTYPE x [<!ENTITY e SYSTEM 'entity.txt'>]><XTbML>&e;</XTbML>",
        "document type"
    )]
    public void A_mistake_is_refused_by_name(string keys, string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Read(keys, text)).Message);

    [Theory]
    [InlineData("soa/t1152.xml", null, 0, 120)]
    [InlineData("soa/t17.csv", null, 0, 100)]
    [InlineData("soa/t2585.xml", null, 0, 120)]
    [InlineData("soa/t3123.xml", 1, 18, 80)]
    [InlineData("soa/t3123.xml", 2, 50, 120)]
    [InlineData("soa/t3123.xml", 3, 18, 120)]
    [InlineData("soa/t34059.xml", null, 15, 126)]
    [InlineData("soa/t3534.xml", null, 50, 120)]
    [InlineData("soa/t2583.xml", -1, 0, 105)]
    [InlineData("soa/t3610.xml", -1, 20, 120)]
    [InlineData("hmd-other/fltper_1x1.txt", null, 0, 110)]
    public void Published_files_load_with_their_own_first_and_last_age(string path, int? table, int first, int last)
    {
        var file = new InputFile(path, File.ReadAllBytes(Repository.Outside("LONGEVITY_TABLES", path)));
        var read = Given.Read(problems =>
            RateFiles.Read(
                [new(new(path, 1), table < 0 ? null : table, new(), null)],
                table < 0 ? RateKind.Improvement : RateKind.Mortality,
                _ => file,
                problems
            )
        );
        Assert.All(read.BySex.Values, grid => Assert.Equal(new AgeRange(first, last), grid.Ages));
    }

    internal static TableBasis Read(string keys, string text) =>
        Given.Read(problems =>
            TableBasisReader.Read(Spec(keys), Given.Files(file => Given.Text(file.Name, text), problems))
        );

    private static TableBasisSpec Spec(string keys) =>
        (TableBasisSpec)Given.Study($"bases: {{ b: {{ model: table, {keys} }} }}").Bases["b"];
}
