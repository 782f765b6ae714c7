using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Hosting;
using Longevity.Studies.Bases;
using Longevity.Studies.Checks;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Tests.Equivalences;

/// <summary>
/// The same rates give the same answer, however a study writes them. Each test runs on every registered model.
/// </summary>
public sealed class EquivalenceTests : IDisposable
{
    private const string LongTerm = ", long_term_rate: 1%, convergence_years: 8";
    private readonly Workspace workspace = Recipes.NewWorkspace();

    public static TheoryData<string> Models => [.. Recipes.Models];

    /// <summary>A combined basis is not one table, so nothing is built on it.</summary>
    public static TheoryData<string> SingleModels => [.. Recipes.Models.Except(["combined"])];

    public static TheoryData<string> WeightedModels =>
        [.. Recipes.Models.Where(model => Recipes.Takes(model, "year_weights"))];

    [Theory]
    [MemberData(nameof(SingleModels))]
    public async Task A_basis_is_its_exported_table_read_back_and_a_table_is_its_rates_for_a_later_year(string model)
    {
        const string Improved = "model: table, improvement: { basis: own, limiting_age_rise: 0 }";
        var start = $$"""
            {{Recipes.Start(model)}}  own: {{Recipes.Basis(model)}}
              early: { {{Improved}}, file: gompertz.csv, year: 2005 }

            """;
        await workspace.Results(start);
        Directory.Move(workspace["out/tables"], workspace["exported"]);

        var battery = new Battery(workspace, model, firstYear: 2016)
        {
            WithOneYear = model is "lee-carter" or "apc" or "table",
        };

        // Rating factors take their long-term rate from the basis beneath them.
        var ownLongTerm = model == "experience" ? "" : LongTerm;
        var bases = $$"""
              own-long: {{Recipes.Basis(model, ownLongTerm)}}
              read: { model: table, {{Exported("own")}}, history_until: 2012 }
              read-long: { model: table, {{Exported("own")}}, history_until: 2012{{ownLongTerm}} }
              last: { {{Improved}}, {{Exported("early")}}, year: 2012 }
              early-long: { {{Improved}}, file: gompertz.csv, year: 2005{{LongTerm}} }
              last-long: { {{Improved}}, {{Exported("early")}}, year: 2012{{LongTerm}} }
              known: { {{Improved}}, file: gompertz.csv, year: 2005, history_until: 2015{{LongTerm}} }
              later: { {{Improved}}, {{Exported("early")}}, year: 2015{{LongTerm}} }
            """;
        string[] names =
        [
            "own",
            "read",
            "own-long",
            "read-long",
            "early",
            "last",
            "early-long",
            "last-long",
            "known",
            "later",
        ];
        var results = await workspace.Results(start + bases + battery.On(names));

        foreach (var pair in names.Chunk(2))
            Battery.Agree(results, pair[0], pair[1]);
        foreach (var pair in names[4..].Chunk(2).Where(_ => battery.WithOneYear))
            Near.Relative(OneYearCapital(results, pair[0]), OneYearCapital(results, pair[1]), 0.01);

        static string Exported(string basis) => $"female: exported/{basis}-female.csv, male: exported/{basis}-male.csv";
    }

    [Theory]
    [MemberData(nameof(WeightedModels))]
    public async Task A_weight_near_nothing_is_an_exclusion_and_one_near_all_is_none(string model)
    {
        // A last year with 15% more deaths, as in a pandemic.
        var lines = File.ReadLines(workspace["denmark.csv"]).Select(line => line.Split(','));
        var shocked = lines.Select(cells =>
            cells[0] == "2012" ? [.. cells[..3], $"{1.15 * double.Parse(cells[3])}", cells[4]] : cells
        );
        workspace.Write("denmark.csv", string.Join('\n', shocked.Select(cells => string.Join(',', cells))));

        var battery = new Battery(workspace, model);
        var process = Recipes.Takes(model, "period")
            ? battery.Pick("", ", drift_years: 15", ", period: \"arima(1,1,0)\"")
            : "";
        var projection = $", jump_off: {battery.Pick("fitted", "observed")}{process}";
        var weights = new Dictionary<string, string>
        {
            ["out"] = ", exclude_years: [2012]",
            ["light"] = ", year_weights: { 2012: 0.001% }",
            ["full"] = "",
            ["heavy"] = ", year_weights: { 2012: 99.999% }",
        };
        var bases = weights.Select(weight =>
            $$"""
                  {{weight.Key}}: {{Recipes.Basis(model, weight.Value + projection)}}
                  {{weight.Key}}-long: {{Recipes.Basis(model, weight.Value + projection + LongTerm)}}
                  {{weight.Key}}-table: { model: table, file: gompertz.csv, year: 2011, improvement: { basis: {{weight.Key}} } }

                """
        );
        string[] forms = ["", "-long", "-table"];
        string[] names = [.. from form in forms from weight in weights.Keys select weight + form];
        var results = await workspace.Results(Recipes.Start(model) + string.Concat(bases) + battery.On(names));

        foreach (var pair in names.Chunk(2))
            Battery.Agree(results, pair[0], pair[1], values: 3e-4, changes: 0.005);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public async Task Neutral_wrappers_change_nothing_a_fund_is_its_parts_and_one_year_paths_centre_or_say_so(
        string model
    )
    {
        var battery = new Battery(workspace, model) { WithOneYear = true, WithParts = true };
        var part = model == "combined" ? "lc" : "own";
        var bases = $$"""
              own: {{Recipes.Basis(model)}}
              stated: {{Recipes.Basis(model, $", history_until: {Recipes.LastYear}")}}
              shared: { model: combined, members: {{part}}, spouses: {{part}}, before_start: {{part}} }
            """;
        var results = await workspace.Results(Recipes.Start(model) + bases + battery.On("own", "stated", "shared"));

        Battery.Agree(results, "own", "stated");
        Battery.Agree(results, "own", "shared");
        Assert.All(
            Battery.Figures(results, "own").Where(figure => figure.Name.EndsWith("neutral", StringComparison.Ordinal)),
            figure => Assert.Equal(0, figure.Value, 1e-12 * figure.Of)
        );

        Adds(fund => fund.BestEstimate);
        Adds(fund => fund.RiskMargin!.Value);
        Adds(fund => Math.Pow(fund.LifetimeStandardDeviation!.Value, 2));
        foreach (var stress in Recipes.Stresses.Except(["solvency2-life", "one-year-var", "mis-estimation"]))
            Adds(fund => fund.Stresses![stress].Capital);

        var warnings = string.Join('\n', results.Warnings);
        if (
            results.Valuations["fund"].Bases["own"].Stresses!.GetValueOrDefault("one-year-var")?.OneYear is not { } risk
        )
        {
            Assert.Contains("no one-year value-at-risk", warnings);
        }
        else if (Math.Abs(risk.Mean) > 0.25 * Math.Abs(risk.CapitalFromMean!.Value))
        {
            Assert.Contains("valuations.fund.bases.own: The one-year paths of 'one-year-var' centre", warnings);
        }

        // With no cohort effect, nothing about next year's fit is foreseeable.
        if (model is "lee-carter" or "cbd" or "table" or "combined")
            Assert.DoesNotContain("centre", warnings);

        void Adds(Func<LiabilityResult, double> figure) =>
            Near.Relative(Of("some", figure) + Of("rest", figure), Of("fund", figure), 1e-7);

        double Of(string file, Func<LiabilityResult, double> figure) => figure(results.Valuations[file].Bases["own"]);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_kind_keeps_the_contract_that_the_services_rely_on(string model)
    {
        var bundle = StudyBundle.Load(
            workspace.Write("test.yaml", $"{Recipes.Start(model)}  own: {Recipes.Basis(model)}")
        );
        var study = StudyReader.Read(bundle.Study);
        var inputs = StudyInputs.Read(study, bundle.Files);
        inputs.Problems.ThrowIfAny();
        var basis = Fit("own");
        var domain = basis.Domain;
        var promised = inputs.Domains["own"];

        Assert.Equal(promised.Sexes, domain.Sexes);
        Assert.Equal((promised.Ages, promised.Years, promised.History), (domain.Ages, domain.Years, domain.History));
        Assert.Equal(study.IsStochastic("own"), basis.IsStochastic);

        // A path is the same after the basis is stored, and whatever else is computed with it.
        var stored = ArtifactReader.Decode<Basis>(ArtifactWriter.Encode(basis, typeof(Basis)));
        var seed = new PathSeed(1, "own", 7);
        var wide = basis.Paths(RateWindow.Rectangle(domain.Ages.First, new(2013, 2060))).Simulate(seed)![Sex.Male];
        var narrow = stored.Paths(RateWindow.Rectangle(70, new(2040, 2040))).Simulate(seed)![Sex.Male];
        Near.Each(
            wide.Slice(new(70, 100), new(2040, 2040)).Values,
            narrow.Slice(new(70, 100), new(2040, 2040)).Values,
            1e-13
        );
        Assert.Equal(1, wide[domain.Ages.Last, 2040]);

        Basis Fit(string name)
        {
            var spec = study.Bases[name];
            var builtOn = spec.BuiltOn.ToDictionary(other => other, Fit);
            var fitInputs = new FitInputs(
                inputs.Populations,
                builtOn,
                inputs.Tables.GetValueOrDefault(name),
                study.RootOf,
                Repository.Cancel
            )
            {
                Specs = study.Bases,
            };
            return BasisSteps
                .Report(spec, BasisSteps.Judge(spec, TrendAndExcess.Fit(spec, fitInputs), fitInputs), fitInputs)
                .Basis;
        }
    }

    public void Dispose() => workspace.Dispose();

    private static double OneYearCapital(StudyResults results, string basis) =>
        results.Valuations["fund"].Bases[basis].Stresses!["one-year-var"].Capital;
}
