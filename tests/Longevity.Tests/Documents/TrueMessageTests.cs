using Longevity.Formats;

namespace Longevity.Tests.Documents;

public class TrueMessageTests
{
    [Fact]
    public void A_date_beyond_the_limit_is_out_of_range() =>
        Near.Says(Assert.Single(Problems("date: 2401-01-01, interest: 3%")).Message, "out of range", "2400");

    [Fact]
    public void An_unknown_key_is_the_only_error() =>
        Near.Says(
            Assert.Single(Problems("date: 2020-01-01, interest: { fil: c.csv, curve: Euro }")).Message,
            "unknown key 'fil'"
        );

    [Fact]
    public void An_empty_name_is_never_suggested() =>
        Assert.DoesNotContain("''", Wording.Suggest("a", ["", "pension"]));

    [Fact]
    public void A_column_of_dates_that_is_named_as_the_age_is_sent_to_the_date_of_birth() =>
        Near.Says(
            Assert
                .Throws<InvalidInputException>(() =>
                    Given.Members("sex,FEC_NAC,pension\nM,1950-04-23,9", "columns: { age: FEC_NAC }")
                )
                .Message,
            "columns: { date_of_birth: FEC_NAC }"
        );

    [Fact]
    public void A_table_whose_years_count_from_one_is_not_called_damaged()
    {
        const string Xml = """
            <XTbML><ContentClassification><ContentType tc="4">Mortality</ContentType></ContentClassification>
              <Table><MetaData><AxisDef id="Age"/><AxisDef id="Year"/></MetaData>
              <Values><Axis t="60"><Axis><Y t="1">0.1</Y><Y t="2">0.1</Y></Axis></Axis></Values></Table></XTbML>
            """;
        Near.Says(
            Assert.Throws<InvalidInputException>(() => Tables.TableFileTests.Read("file: t, year: 2020", Xml)).Message,
            "count from 1"
        );
    }

    private static IReadOnlyList<Problem> Problems(string keys) =>
        Assert
            .Throws<InvalidInputException>(() =>
                Given.Study($"{Cli.Denmark}\nvaluations: {{ v: {{ members: m.csv, bases: [lc], {keys} }} }}")
            )
            .Problems;
}
