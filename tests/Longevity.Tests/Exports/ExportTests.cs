using Longevity.Formats;
using Longevity.Tests.Funds;
using MathNet.Numerics.Statistics;
using Parquet;

namespace Longevity.Tests.Exports;

public sealed class ExportTests : IDisposable
{
    private const string Couple = "sex,age,pension,spouse_fraction,spouse_age\nM,70,1000,0.5,66\nF,80,700,0,";
    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("model: lee-carter, population: denmark, ages: 40-95, uncertainty: bootstrap")]
    [InlineData("model: recommended, edition: 2, population: denmark")]
    [InlineData("model: m7, population: denmark, ages: 55-95")]
    [InlineData("model: average, of: [lc, cbd]")]
    [InlineData("model: table, file: plain.q.csv, year: 2012, improvement: 1%, deviations: lc", 110)]
    public async Task Plain_sums_over_the_rates_and_over_the_cash_flows_give_each_paths_value(
        string basis,
        int lastAge = 120
    )
    {
        workspace.Write("m.csv", Couple);
        workspace.Write("plain.q.csv", RuledScheme.Table);
        var study = $$"""
            {{Cli.Denmark}}
              cbd: { model: cbd, population: denmark, ages: 55-95, years: 1974-2012 }
              b: { {{basis}} }
            simulation: { paths: 12 }
            valuations: { v: { members: m.csv, date: 2015-01-01, interest: 3%, bases: [b] } }
            exports:
              rates: { what: rates, basis: b, ages: 66-{{lastAge}}, years: 2015-2070, format: csv }
              flows: { what: cash-flows, valuation: v, basis: b, format: csv }
              values: { what: values, valuation: v, basis: b, format: csv }
            """;
        var results = await workspace.Results(study);
        var fund = results.Valuations["v"].Bases["b"];
        var q = Rows("rates")
            .ToDictionary(
                row => (Path: row[0], Sex: row[1], Age: int.Parse(row[2]), Year: int.Parse(row[3])),
                row => double.Parse(row[4])
            );
        var values = Rows("values").ToDictionary(row => row[0], row => double.Parse(row[1]));

        Assert.Equal(Enumerable.Range(1, 12).Select(path => $"{path}"), values.Keys);
        Near.Relative(fund.Simulated!.Mean, values.Values.Mean(), 1e-12);
        Near.Relative(fund.Simulated.StandardDeviation, values.Values.StandardDeviation(), 1e-9);
        Assert.Equal(q.Count, results.Exports!["rates"].Paths * results.Exports["rates"].RowsPerPath);
        foreach (var flows in Rows("flows").GroupBy(row => row[0]))
        {
            var path = flows.Key;
            var fromRates = Enumerable
                .Range(0, 56)
                .Sum(t =>
                    Math.Pow(1.03, -t)
                    * (
                        (1000 * Alive("male", 70, t))
                        + (500 * (1 - Alive("male", 70, t)) * Alive("female", 66, t))
                        + (700 * Alive("female", 80, t))
                    )
                );
            Near.Relative(values[path], fromRates, 1e-11);
            Near.Relative(
                values[path],
                flows.Sum(row => double.Parse(row[2]) * Math.Pow(1.03, -int.Parse(row[1]))),
                1e-11
            );

            double Alive(string sex, int age, int years) =>
                Enumerable
                    .Range(0, years)
                    .Aggregate(1.0, (alive, t) => alive * (1 - q.GetValueOrDefault((path, sex, age + t, 2015 + t), 1)));
        }
    }

    // With no interest, a path's value is the sum of its payments, whenever in the year they fall.
    [Theory]
    [InlineData(1, "")]
    [InlineData(2, "as_at: 2020-01-01,")]
    public async Task A_scheme_with_any_rules_has_cash_flows_that_add_up_to_its_values(int seed, string keys)
    {
        var scheme = new RuledScheme(seed, people: 60, isWhole: false);
        scheme.WriteFiles(workspace);
        var study = scheme
            .Study(keys)
            .Replace(
                "date: 2020-01-01, interest: 3%",
                $"date: {(keys.Length == 0 ? "2020-01-01" : "2021-06-01")}, interest: 0%"
            )
            .Replace(
                "year: 2020 } }",
                "year: 2020, deviations: lc }, lc: { model: lee-carter, population: dk, ages: 40-95 } }"
            );
        var results = await workspace.Results(
            $$"""
            {{study}}
            populations: { dk: { file: denmark.csv } }
            simulation: { paths: 20 }
            exports: { flows: { what: cash-flows, valuation: v, basis: t, format: csv }, values: { what: values, valuation: v, basis: t, format: csv } }
            """
        );
        var fund = results.Valuations["v"].Bases["t"];
        var sums = Rows("flows").GroupBy(row => row[0], row => double.Parse(row[2])).Select(path => path.Sum());

        // The two reductions differ only in where a spouse's pension starts within a year.
        Near.Each(Rows("values").Select(row => double.Parse(row[1])), sums, 1e-3 * fund.Simulated!.StandardDeviation);
    }

    [Fact]
    public async Task Values_are_those_behind_an_annuity_a_one_year_view_and_drawn_lifetimes()
    {
        workspace.Write("m.csv", Couple);
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark}}
            simulation: { paths: 300 }
            stresses: { var: { type: one-year-var, paths: 200 } }
            annuities: { a: { basis: lc, sex: male, age: 65, year: 2013, interest: 2% } }
            valuations: { v: { members: m.csv, date: 2013-01-01, interest: 3%, bases: [lc], stresses: [var], random_lifetimes: true } }
            exports:
              annuity: { what: values, annuity: a, format: csv }
              next: { what: values, valuation: v, basis: lc, stress: var, format: csv }
              drawn: { what: values, valuation: v, basis: lc, format: csv }
              trend: { what: values, valuation: v, basis: lc, random_lifetimes: false, format: csv }
              flows: { what: cash-flows, valuation: v, basis: lc, paths: 1 }
            """
        );
        var fund = results.Valuations["v"].Bases["lc"];
        Near.Relative(results.Annuities["a"].Simulated!.Mean, Mean("annuity"), 1e-12);
        Near.Relative(fund.BestEstimate + fund.Stresses!["var"].OneYear!.Mean, Mean("next"), 1e-10);
        Near.Relative(fund.Simulated!.Mean, Mean("drawn"), 1e-12);
        Near.Relative(fund.SimulatedTrendOnly!.Mean, Mean("trend"), 1e-12);
        Assert.Contains(results.Diagnostics!, one => one.Code == "cash-flows-without-lifetimes");

        double Mean(string name) => Rows(name).Average(row => double.Parse(row[1]));
    }

    [Fact]
    public async Task Parquet_has_the_csv_files_rows_and_a_server_gives_the_same_bytes()
    {
        const string Rates = "what: rates, basis: lc, ages: 60-62, years: 2020-2021, paths: 700";
        var study = $"{Cli.Denmark}\nexports: {{ text: {{ {Rates}, format: csv }}, a b/c: {{ {Rates} }} }}";
        var export = (await workspace.Results(study)).Exports!["a b/c"];
        var written = File.ReadAllBytes(workspace[$"out/{export.File}"]);
        await using var reader = await ParquetReader.CreateAsync(
            new MemoryStream(written),
            cancellationToken: Repository.Cancel
        );
        var fields = reader.Schema.DataFields;
        Assert.Equal(["path", "sex", "age", "year", "q"], fields.Select(field => field.Name));
        Assert.Equal(3, reader.RowGroupCount);
        List<string> rows = [];
        for (var part = 0; part < reader.RowGroupCount; part++)
        {
            using var group = reader.OpenRowGroupReader(part);
            var (paths, sexes, years, q) = (
                new int[group.RowCount],
                new string[group.RowCount],
                new int[group.RowCount],
                new double[group.RowCount]
            );
            await group.ReadAsync<int>(fields[0], paths, cancellationToken: Repository.Cancel);
            await group.ReadAsync(fields[1], sexes, cancellationToken: Repository.Cancel);
            await group.ReadAsync<int>(fields[3], years, cancellationToken: Repository.Cancel);
            await group.ReadAsync<double>(fields[4], q, cancellationToken: Repository.Cancel);
            rows.AddRange(paths.Select((path, row) => $"{path} {sexes[row]} {years[row]} {q[row]}"));
        }
        Assert.Equal(Rows("text").Select(row => $"{row[0]} {row[1]} {row[3]} {row[4]}"), rows);

        await using var server = await Server.Start(workspace);
        var text = File.ReadAllBytes(workspace["out/paths/text.csv"]);
        Directory.Delete(workspace["out"], recursive: true);
        await workspace.Results(study, "--server", server.Address.ToString());
        Assert.Equal(written, File.ReadAllBytes(workspace[$"out/{export.File}"]));
        Assert.Equal(text, File.ReadAllBytes(workspace["out/paths/text.csv"]));
        Assert.False(Directory.Exists(workspace["out/parts"]));

        await workspace.Results(study.Replace("text:", "renamed:"));
        Assert.False(File.Exists(workspace["out/paths/text.csv"]));
    }

    [Theory]
    [InlineData("what: rates, basis: lc, ages: 40-119, years: 2020-2119, paths: 40000", "the limit is 500,000,000")]
    [InlineData("what: rates, basis: lc, ages: 60-130, years: 2020-2030", "ends at age 120")]
    [InlineData("what: rates, basis: lc, ages: 60-90, years: 1950-2030", "starts in 1974")]
    [InlineData("what: rates, basis: lc, sexes: [total], ages: 60-90, years: 2020-2030", "has no total rates")]
    [InlineData("what: rates, basis: t, ages: 60-90, years: 2020-2030", "has no distribution")]
    [InlineData("what: rates, basis: both, ages: 60-90, years: 2020-2030", "no single set of rates")]
    [InlineData("what: cash-flows, valuation: v, basis: both", "not on this basis")]
    [InlineData("what: values, valuation: v", "give 'valuation' with 'basis'")]
    [InlineData("what: values, valuation: v, basis: lc, stress: s", "one-year-var")]
    [InlineData("what: values, valuation: v, basis: lc, random_lifetimes: true", "draw no lifetimes")]
    [InlineData("what: values, valuation: v, basis: lc, ages: 60-70", "unknown key 'ages'")]
    public async Task Validate_refuses_what_cannot_be_exported(string export, string message)
    {
        workspace.Write("m.csv", Couple);
        workspace.Write("q.csv", Records.Schemes.Table);
        var study = $$"""
            {{Cli.Denmark}}
              t: { model: table, file: q.csv, year: 2012 }
              both: { model: combined, members: lc, spouses: t }
            simulation: { paths: 10 }
            stresses: { s: { type: solvency2-longevity } }
            valuations: { v: { members: m.csv, date: 2015-01-01, interest: 3%, bases: [lc], stresses: [s] } }
            exports: { e: { {{export}} } }
            """;
        var outcome = await Cli.Run("validate", workspace.Write("s.yaml", study));
        Assert.Equal(2, outcome.Code);
        Near.Says(
            Assert.Single(outcome.Error.Split('\n'), line => line.StartsWith("error", StringComparison.Ordinal)),
            "line 10: exports.e",
            message
        );
    }

    [Fact]
    public async Task Payments_that_fall_later_in_the_year_are_said_to_with_the_size_of_that()
    {
        workspace.Write("m.csv", Couple);
        var results = await workspace.Results(
            $$"""
            {{Cli.Denmark}}
            valuations: { v: { members: m.csv, as_at: 2015-01-01, date: 2015-07-01, interest: 3%, bases: [lc] } }
            exports: { flows: { what: cash-flows, valuation: v, basis: lc, paths: 2 } }
            """
        );
        Assert.Contains(
            $"by +{Math.Sqrt(1.03) - 1:0.0%}",
            results.Diagnostics!.Single(one => one.Code == "cash-flows-within-year").Text
        );
    }

    [Fact]
    public void An_export_with_no_number_of_paths_is_refused() =>
        Assert.Contains(
            "needs paths",
            Assert
                .Throws<InvalidInputException>(() =>
                    Given.Study($"{Cli.Denmark}\nexports: {{ e: {{ what: rates, basis: lc, ages: 60, years: 2020 }} }}")
                )
                .Message
        );

    [Fact]
    public async Task Validate_gives_the_size_of_the_examples_exports()
    {
        var study = Repository.PathOf("examples/paths/study.yaml");
        Assert.Matches(@"paths/rates.parquet +1,000 +2,601,000 +23\.4", (await Cli.Run("validate", study)).Out);
        Assert.Equal(0, (await Cli.Run("run", study, "--out", workspace["out"])).Code);
        Near.Relative(23.4e6, new FileInfo(workspace["out/paths/rates.parquet"]).Length, 0.1);
    }

    public void Dispose() => workspace.Dispose();

    private List<string[]> Rows(string export) =>
        [.. File.ReadLines(workspace[$"out/paths/{export}.csv"]).Skip(1).Select(line => line.Split(','))];
}
