using ClosedXML.Excel;
using Longevity.Actuarial;

namespace Longevity.Tests.Validations;

/// <summary>The validation pack, against ordinary runs on the data up to each earlier year.</summary>
public sealed class PackTests : IDisposable
{
    private const string Start = """
        populations: { p: { file: denmark.csv } }
        bases:
          main: { model: lee-carter, population: p, ages: 50-95 }
        """;
    private const string Terms = "members: plain.csv, date: 2013-01-01, interest: 2%";
    private readonly Workspace workspace = new();

    [Fact]
    public async Task Its_revisions_comparisons_and_choices_are_those_of_ordinary_runs()
    {
        var results = await workspace.Results(
            $$"""
            {{Start}}
              earlier: { model: lee-carter, population: p, ages: 50-95, years: 1974-2011 }
              smoothed: { model: lee-carter, population: p, ages: 50-95, jump_off: smoothed }
            stresses: { var: { type: one-year-var, paths: 2000, level: 95% } }
            life_expectancies: { e: { basis: smoothed, sex: male, age: 65, year: 2033 } }
            valuations:
              fund: { {{Terms}}, bases: [main, smoothed] }
              before: { {{Terms}}, bases: [earlier], stresses: [var] }
            validation: { basis: main, against: [smoothed], years: 2, level: 95%, paths: 2000 }
            """
        );
        var pack = results.Validation!;
        var fund = results.Valuations["fund"].Bases;
        var before = results.Valuations["before"].Bases["earlier"];

        Assert.Equal([2011, 2012], pack.Revisions!.Years.Select(year => year.Year));
        var last = pack.Revisions.Years[^1];
        Near.Relative(fund["main"].BestEstimate, last.Value, 1e-12);
        Near.Relative(fund["main"].BestEstimate - before.BestEstimate, last.Change, 1e-3);
        Near.Relative(before.Stresses!["var"].Capital, last.ValueAtRisk!.Value, 0.03);

        Assert.Equal(fund["smoothed"].BestEstimate, pack.Comparison["smoothed"].Liability);
        Near.Relative(
            results.LifeExpectancies["e"].Value,
            pack.Comparison["smoothed"].Sexes["male"].LaterExpectancy!.Value,
            1e-12
        );
        Near.Relative(
            fund["smoothed"].BestEstimate,
            pack.Choices.Single(one => one.Key == "jump_off").Value!.Value,
            1e-5
        );

        Assert.Contains("Was one-year capital the right size?", File.ReadAllText(workspace["out/report.html"]));
        using var workbook = new XLWorkbook(workspace["out/results.xlsx"]);
        Assert.Contains(workbook.Worksheets, sheet => sheet.Name.StartsWith("Validation", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Its_bias_is_that_of_the_deaths_which_each_earlier_fit_expected()
    {
        var results = await workspace.Results($"{Start}\nvalidation: {{ basis: main, years: 1, paths: 100 }}");
        var forecasts = results.Validation!.Forecasts!;
        var men = Given.Denmark.Of(Sex.Male);

        var errors = new List<double>();
        foreach (var origin in forecasts.Origins)
        {
            var q = Given.Basis($"model: lee-carter, ages: 50-95, years: 1974-{origin}").Central(2012)[Sex.Male];
            foreach (var year in Enumerable.Range(origin + 6, 5).Where(year => year <= 2012))
            {
                var ages = Enumerable.Range(80, 10).ToList();
                var expected = ages.Sum(age => -Math.Log(1 - q[age, year]) * men.Exposure[age, year]);
                errors.Add((expected / ages.Sum(age => men.Deaths[age, year])) - 1);
            }
        }

        var band = forecasts.Bands.Single(one => one is { Sex: "male", Ages.First: 80, Horizons.First: 6 });
        Assert.Equal(errors.Count, band.Forecasts);
        Assert.Equal(errors.Average(), band.Bias, 1e-7);
        Assert.Equal(errors.Average(Math.Abs), band.Error, 1e-7);
    }

    [Fact]
    public async Task Earlier_years_keep_a_stated_end_of_history_and_an_excluded_year_is_no_test_of_capital()
    {
        const string Keys =
            "model: lee-carter, population: p, long_term_rate: 1%, history_until: 2012, exclude_years: [2010]";
        var results = await workspace.Results(
            $$"""
            populations: { p: { file: denmark.csv } }
            bases: { main: { {{Keys}} }, earlier: { {{Keys}}, years: 1974-2011 } }
            valuations: { fund: { {{Terms}}, bases: [main, earlier] } }
            validation: { basis: main, years: 3, paths: 100 }
            """
        );
        var revisions = results.Validation!.Revisions!;
        Near.Relative(results.Valuations["fund"].Bases["earlier"].BestEstimate, revisions.Years[1].Value, 1e-5);
        Assert.Null(revisions.Years.Single(year => year.Year == 2010).ValueAtRisk);
        var squares = revisions.Years.Skip(1).Select(year => Math.Pow(year.Change / year.StandardDeviation!.Value, 2));
        Assert.Equal(Math.Sqrt(squares.Average()), revisions.RealOverStated!.Value, 1e-12);
    }

    [Fact]
    public async Task A_table_cannot_be_validated()
    {
        workspace.Write("q.csv", "age,q\n60,0.1\n61,0.5\n62,1");
        var message = await workspace.Refusal(
            "bases: { b: { model: table, file: q.csv, year: 2020 } }\nvalidation: { basis: b }"
        );
        Near.Says(message, "cannot be fitted again", "'against'");
    }

    public void Dispose() => workspace.Dispose();
}
