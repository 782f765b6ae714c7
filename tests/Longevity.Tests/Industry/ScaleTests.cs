using Longevity.Actuarial;
using Longevity.Actuarial.Tables;
using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Tests.Industry;

public sealed class ScaleTests : IDisposable
{
    private readonly Workspace workspace = new();

    public ScaleTests() => workspace.Write("t.csv", Records.Schemes.Table);

    [Fact]
    public void The_banded_smoothing_solves_the_whole_least_squares_problem()
    {
        var random = new Random(1);
        var values = AgeYearGrid.Of(new(0, 6), new(0, 5), (_, _) => random.NextDouble());
        var weights = AgeYearGrid.Of(values.Ages, values.Years, (age, year) =>
            age == year ? 0 : 1 + random.NextDouble()
        );
        var build = Matrix<double>.Build;
        var byAge = build.DenseIdentity(6).KroneckerProduct(Third(7));
        var byYear = Third(6).KroneckerProduct(build.DenseIdentity(7));
        var w = build.DenseOfDiagonalArray(weights.Values);
        var normal = w + (4 * byAge.TransposeThisAndMultiply(byAge)) + (9 * byYear.TransposeThisAndMultiply(byYear));
        Near.Each(
            normal.Solve(w * Vector<double>.Build.Dense(values.Values)),
            WhittakerHenderson.Smooth(values, weights, 4, 9).Values,
            1e-10
        );

        Matrix<double> Third(int size) =>
            build.Dense(size - 3, size, (row, column) =>
                new double[] { -1, 3, -3, 1 }.ElementAtOrDefault(column - row)
            );
    }

    [Fact]
    public void An_improvement_converges_along_its_age_and_its_cohort()
    {
        var history = AgeYearGrid.Of(new(20, 120), new(2010, 2012), (age, _) => age / 4000.0);
        var scale = new RpecProjection(
            [(60, 0.012), (100, 0.004)],
            AgeYears: 10,
            CohortYears: 20,
            CohortShare: 0.5,
            HasOldRules: false
        ).Project(history, 2011);

        // Five years on, half of an age's distance is left, and 27/32 of a cohort's, which ends at 85.
        var alongAge = 0.01 + (0.5 * (0.0175 - 0.01));
        var alongCohort = 0.007 + (27 / 32.0 * (0.01625 - 0.007));
        Assert.Equal((alongAge + alongCohort) / 2, scale[70, 2016], 1e-15);
        Assert.Equal(0.01, scale[70, scale.Years.Last], 1e-15);
    }

    [Fact]
    public async Task A_scale_from_data_finds_a_steady_improvement_past_an_excluded_year_and_reads_back()
    {
        var rows =
            from year in Enumerable.Range(1990, 31)
            from age in Enumerable.Range(50, 48)
            let q = 0.01 * Math.Exp(0.09 * (age - 65)) * Math.Pow(0.98, year - 1990) * (year == 2010 ? 1.3 : 1)
            select $"{year},{age},M,{-1e6 * Math.Log(1 - q)},1000000";
        workspace.Write("p.csv", string.Join('\n', rows.Prepend("year,age,sex,deaths,exposure")));
        const string Man = "\nannuities: { a: { basis: b, sex: male, age: 65, year: 2021, interest: 2% } }";
        const string Table = "bases: { b: { model: table, male: t.csv, year: 2012, improvement: ";
        var own = await workspace.Results(
            $"populations: {{ p: {{ file: p.csv }} }}\n{Table}{{ population: p, exclude_years: [2010], rpec: {{ long_term_rates: {{ 60: 1% }} }} }} }} }}{Man}"
        );
        var basis = own.Bases["b"]["male"];
        Assert.Equal(2018, basis.HistoryUntil);
        Assert.Equal(
            0.02,
            basis.Improvements!.Values[70 - basis.Improvements.FirstAge][2010 - basis.Improvements.FirstYear]!.Value,
            1e-8
        );
        Assert.Contains(own.Warnings, warning => warning.Contains("pandemic year 2020"));
        Assert.Contains("History ends, 2018", File.ReadAllText(workspace["out/report.html"]));

        File.Copy(workspace["out/tables/b-male-scale.csv"], workspace["scale.csv"]);
        Assert.Equal(
            own.Annuities["a"].Value,
            (await workspace.Results($"{Table}{{ male: scale.csv }} }} }}{Man}")).Annuities["a"].Value,
            1e-12
        );
    }

    [Fact]
    public async Task A_models_own_table_with_its_deviations_has_the_models_risk_and_another_table_keeps_its_centre()
    {
        await workspace.Results(Cli.Denmark);
        Directory.Move(workspace["out/tables"], workspace["exported"]);
        var results = await workspace.Results(
            $$"""
            simulation: { paths: 300 }
            {{Cli.Denmark}}
              copy: { model: table, female: exported/lc-female.csv, male: exported/lc-male.csv, deviations: lc }
              plain: { model: table, file: t.csv, year: 2012, improvement: 1% }
              risky: { model: table, file: t.csv, year: 2012, improvement: 1%, deviations: lc }
            stresses: { var: { type: one-year-var, paths: 100, level: 80% } }
            valuations: { v: { members: plain.csv, date: 2013-07-01, interest: 2%, bases: [lc, copy, plain, risky], stresses: [var] } }
            """
        );
        var bases = results.Valuations["v"].Bases;
        Near.Relative(bases["lc"].Simulated!.Quantiles["0.995"], bases["copy"].Simulated!.Quantiles["0.995"], 1e-10);
        Near.Relative(bases["lc"].Stresses!["var"].Capital, bases["copy"].Stresses!["var"].Capital, 1e-8);
        Assert.Equal(bases["plain"].BestEstimate, bases["risky"].BestEstimate);
        Near.Relative(bases["lc"].Simulated!.StandardDeviation, bases["risky"].Simulated!.StandardDeviation, 0.3);
        Assert.Contains(results.Warnings, warning =>
            warning.StartsWith("bases.plain") && warning.Contains("'deviations: BASIS'")
        );
    }

    [Theory]
    [InlineData("improvement: { basis: lc }, deviations: lc", "count twice")]
    [InlineData("deviations: other", "no distribution to lend")]
    [InlineData("deviations: men", "has no female rates")]
    [InlineData(
        "improvement: { rate: 1%, rpec: { jump_off: 2016, long_term_rates: { 60: 1% } } }",
        "needs a scale's files"
    )]
    public async Task Keys_that_cannot_act_are_refused(string keys, string message) =>
        Assert.Contains(
            message,
            await workspace.Refusal(
                $$"""
                {{Cli.Denmark}}
                  men: { model: lee-carter, population: denmark, sexes: [male] }
                  other: { model: table, file: t.csv, year: 2012 }
                  b: { model: table, file: t.csv, year: 2012, {{keys}} }
                """
            )
        );

    public void Dispose() => workspace.Dispose();
}
