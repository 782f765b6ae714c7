using Longevity.Actuarial;
using Longevity.Actuarial.Populations;

namespace Longevity.Tests.Populations;

/// <summary>An open age group is not an age.</summary>
public sealed class OpenAgeTests : IDisposable
{
    private static readonly Population Grouped = Given.Denmark.Map(data => data.WithOpenAge(90));
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("90+")]
    [InlineData("90 +")]
    [InlineData("90 and over")]
    [InlineData(">=90")]
    [InlineData("90 ans et plus")]
    public void A_label_marks_it_in_a_table_and_in_a_matrix(string label)
    {
        // The exposures fall with age, so only the label tells.
        var table = $"year,age,deaths,exposure\n2000,88,5,90\n2000,89,5,80\n2000,{label},5,70";
        Assert.Equal(90, Given.Population("{ file: p, sex: male }", ("p", table)).OpenAge);
        Assert.Null(Given.Population("{ file: p, sex: male }", ("p", table.Replace(label, "90"))).OpenAge);

        (string, string)[] matrices = [("d", $"year,88,89,{label}\n2000,5,5,5"), ("e", "year,88,89,90\n2000,90,80,70")];
        Assert.Equal(90, Given.Population("{ deaths: d, exposures: e, sex: male }", matrices).OpenAge);
    }

    [Fact]
    public async Task It_is_left_out_of_fits_experiences_and_backtests_unless_it_is_named()
    {
        workspace.Write("labelled.csv", Csv(Grouped, "90+"));
        workspace.Write("bare.csv", Csv(Grouped, "90"));
        var results = await workspace.Results(
            """
            populations:
              whole: { file: denmark.csv }
              labelled: { file: labelled.csv }
              bare: { file: bare.csv }
              summed: { file: denmark.csv, open_age: 90 }
              pooled: { pool: [labelled, whole], weights: [0.5, 0.5] }
            bases:
              single: { model: lee-carter, population: whole, ages: 40-89 }
              labelled: { model: lee-carter, population: labelled }
              bare: { model: lee-carter, population: bare }
              summed: { model: lee-carter, population: summed }
              pooled: { model: lee-carter, population: pooled }
              named: { model: lee-carter, population: labelled, ages: 40-90 }
              early: { model: lee-carter, population: whole, years: 1974-2005 }
            valuations:
              fund: { members: plain.csv, date: 2013-01-01, interest: 2%,
                      bases: [single, labelled, bare, summed, pooled, named] }
            experiences:
              grouped: { basis: single, population: labelled }
              single: { basis: single, population: whole, ages: 0-89 }
            backtests: { past: { bases: [early], population: labelled, paths: 100 } }
            """
        );

        var values = results.Valuations["fund"].Bases.Values.Select(fund => fund.BestEstimate).ToList();
        Assert.All(values[..^1], value => Near.Relative(values[0], value, 1e-9));
        Assert.InRange(values[^1] / values[0], 0.96, 0.995);
        Near.Relative(results.Experiences["single"]["male"].Ratio, results.Experiences["grouped"]["male"].Ratio, 1e-9);
        Assert.Equal(89, results.Backtests["past"].Bases["early"]["male"].ByAge.Keys.Max());
        Near.Relative(results.Populations["labelled"].Deaths, results.Populations["pooled"].Deaths, 1e-9);
        Near.Says(
            string.Join('\n', results.Warnings),
            "bases.bare: Age 90 of population 'bare' is an open group, 90 and over, so it is left out.",
            "bases.named: Age 90",
            "End 'ages' at 89"
        );
    }

    [Fact]
    public void A_group_that_starts_lower_in_some_years_is_no_single_age_in_them()
    {
        const string Table =
            "year,age,deaths,exposure\n2000,88,5,90\n2000,89+,30,200\n2001,88,5,90\n2001,89,6,80\n2001,90+,25,130";
        var data = Given.Population("{ file: p, sex: male }", ("p", Table)).Of(Sex.Male);
        Assert.Equal((false, true), (data.IsObserved(89, 2000), data.IsObserved(89, 2001)));
        Assert.False(
            Given
                .Population("{ file: p, sex: male }", ("p", Table.Replace("+", "").Replace(",90\n", ",140\n")))
                .Of(Sex.Male)
                .IsObserved(89, 2000)
        );
        var summed = Given.Population("{ file: p, sex: male, open_age: 89 }", ("p", Table)).Of(Sex.Male);
        Assert.Equal((30, 31), (summed.Deaths[89, 2000], summed.Deaths[89, 2001]));
    }

    [Fact]
    public async Task A_tables_closure_does_not_rest_on_its_open_row()
    {
        var rows = string.Concat(
            Enumerable.Range(60, 30).Select(age => $"{age},{0.005 * Math.Exp(0.11 * (age - 60)):R}\n")
        );
        workspace.Write("single.csv", $"age,q\n{rows}");
        workspace.Write("open.csv", $"age,q\n{rows}90+,0.24\n");
        var results = await workspace.Results(
            """
            bases:
              single: { model: table, file: single.csv, year: 2020, closure: kannisto }
              open: { model: table, file: open.csv, year: 2020, closure: kannisto }
            life_expectancies:
              single: { basis: single, sex: male, age: 85, year: 2020 }
              open: { basis: open, sex: male, age: 85, year: 2020 }
            """
        );

        Assert.Equal(results.LifeExpectancies["single"].Value, results.LifeExpectancies["open"].Value);
    }

    public void Dispose() => workspace.Dispose();

    private static string Csv(Population population, string lastLabel)
    {
        var rows =
            from sex in population.BySex
            from year in population.Years.Each()
            from age in population.Ages.Each()
            let label = age == population.Ages.Last ? lastLabel : $"{age}"
            select $"{year},{label},{sex.Key.Name()},{sex.Value.Deaths[age, year]:R},{sex.Value.Exposure[age, year]:R}";
        return string.Join('\n', rows.Prepend("year,age,sex,deaths,exposure"));
    }
}
