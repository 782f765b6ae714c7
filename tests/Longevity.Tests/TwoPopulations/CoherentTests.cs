using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.TimeSeries;
using Longevity.Actuarial.TwoPopulations;
using Longevity.Studies.Kinds.TwoPopulations;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.TwoPopulations;

public class CoherentTests
{
    private static readonly AgeRange Ages = new(60, 89);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_spreads_variance_stays_bounded_over_200_years_while_the_references_grows(bool isLiLee)
    {
        // Danish men beside both sexes, with the men's own fitted persistence.
        var model = isLiLee ? CoherentModel.LiLee : CoherentModel.WanBertschi with { FullLags = true };
        var basis = model.Fit(
            Cells(Given.Denmark.Of(Sex.Total)),
            _ => Given.Denmark.Of(Sex.Male),
            new() { Closure = Closure.None }
        );
        var window = RateWindow.Rectangle(75, new(2112, 2212));
        var own = basis.Paths(window);
        var reference = basis.Reference.Paths(window);
        var draws = Enumerable
            .Range(0, 3_000)
            .Select(path => (Own: LogRates(own, path), Reference: LogRates(reference, path)))
            .ToList();
        var spread = Growth(t => draws.Select(draw => draw.Own[t] - draw.Reference[t]));
        var trend = Growth(t => draws.Select(draw => draw.Reference[t]));

        Assert.InRange(spread, 0.85, 1.2);
        Assert.InRange(trend, 1.75, 2.25);

        static double Growth(Func<int, IEnumerable<double>> values) => values(1).Variance() / values(0).Variance();

        static double[] LogRates(PathGenerator paths, int path) =>
            paths.Simulate(new(1, "b", path))![Sex.Male] is var q
                ? [Math.Log(-Math.Log(1 - q[75, 2112])), Math.Log(-Math.Log(1 - q[75, 2212]))]
                : [];
    }

    [Fact]
    public void A_population_pooled_with_itself_has_a_mean_spread_near_zero()
    {
        var pool = Population.Pool([Given.Denmark, Given.Denmark], [1, 0.5]).Of(Sex.Male);
        Assert.Equal(1.5 * Given.Denmark.Of(Sex.Male).Deaths[70, 2000], pool.Deaths[70, 2000]);
        Assert.All(
            CoherentModel.WanBertschi.Fit(Cells(pool), Given.Denmark.Of, new()).Spreads[Sex.Male].AgeLevel,
            level => Assert.Equal(0, level, 0.005)
        );
    }

    [Theory]
    [InlineData("Svd")]
    [InlineData("Poisson")]
    public void Known_parameters_come_back_from_a_shorter_history(string method)
    {
        var random = new RandomNumbers(6);
        var last = 0.0;
        double[] k = [.. Enumerable.Range(0, 300).Select(_ => last = (0.7 * last) + random.Normal())];
        double[] loading = [.. Ages.Each().Select(age => (1 - (0.04 * (age - Ages.Mean))) / Ages.Count)];
        var reference = Given.Deaths(Ages, new(1700, 2019), 1e9, seed: 1, (age, year) => Trend(age, year));
        var population = Given.Deaths(Ages, new(1720, 2019), 1e8, seed: 2, (age, year) =>
            Trend(age, year) * Math.Exp((0.005 * (age - 100)) + (loading[age - 60] * k[year - 1720]))
        );
        var basis = (CoherentModel.LiLee with { Method = Enum.Parse<SpreadMethod>(method) }).Fit(
            new Dictionary<Sex, WeightedData> { [Sex.Male] = WeightedData.Of(reference) },
            _ => population,
            new()
        );
        var spread = basis.Spreads[Sex.Male];
        var process = basis.Projection.Summaries(Sex.Male)[1].Summary;

        Near.Each(
            Ages.Each().Select(age => (0.005 * (age - 100)) + (loading[age - 60] * k.Average())),
            spread.AgeLevel,
            0.001
        );
        Near.Each(loading, spread.Factors[0].Loading, 0.0005);
        Near.Each(k.Select(value => value - k.Average()), spread.Factors[0].Effect[20..], 0.05);
        Assert.Equal(0.7, process.Coefficients[0].Estimate, 2.5 * process.Coefficients[0].StandardError ?? 0);
        Assert.Equal(1, process.Volatility, 0.1);

        static double Trend(int age, int year) =>
            Math.Exp(-10 + (0.09 * age) - (0.002 * (year - 1850)) + (0.01 * Math.Sin(year)));
    }

    [Fact]
    public void A_vector_autoregression_finds_its_order_and_agrees_with_least_squares()
    {
        var random = new RandomNumbers(3);
        double[] one = new double[800],
            other = new double[800],
            weights = [.. Enumerable.Repeat(1.0, 800)];
        for (var t = 2; t < one.Length; t++)
        {
            one[t] = (0.5 * one[t - 1]) + (0.3 * other[t - 2]) + random.Normal();
            other[t] = (0.4 * other[t - 1]) + random.Normal();
        }
        var summary = SeriesModel.Reverting(2, order: null).Fit([new(one, weights), new(other, weights)]).Summary(0);
        var plain = MathNet.Numerics.Fit.MultiDim(
            [.. Enumerable.Range(2, 798).Select(t => new[] { one[t - 1], other[t - 1], one[t - 2], other[t - 2] })],
            one[2..]
        );

        Assert.Equal("var(2)", summary.Model);
        Near.Each(plain, summary.Coefficients.Select(coefficient => coefficient.Estimate), 1e-10);
        Assert.Equal(
            [true, false, false, true],
            summary.Coefficients.Select(coefficient => coefficient.PValue < 0.001)
        );
        Near.Relative(1 / Math.Sqrt(800), summary.Coefficients[1].StandardError ?? 0, 0.1);
    }

    [Fact]
    public void An_explosive_estimate_is_held_and_said_and_every_draw_is_stationary()
    {
        var process = (MeanReversion)
            SeriesModel
                .Reverting(1, 1)
                .Fit([
                    new(
                        [.. Enumerable.Range(0, 30).Select(t => Math.Pow(1.03, t) + (0.1 * Math.Sin(2 * t)))],
                        [.. Enumerable.Repeat(1.0, 30)]
                    ),
                ]);
        Assert.Equal(0.99, process.Summary(0).Coefficients[0].Estimate, 1e-12);
        Assert.Contains("1.03", process.Summary(0).Caveat);
        Assert.InRange(
            Enumerable.Range(0, 1_000).Max(path => process.Blocks[0].DrawCoefficients(new((ulong)path))[0]),
            0.995,
            Math.BitDecrement(1)
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData(", factors: 3, uncertainty: parameters")]
    public async Task A_scheme_of_20000_lives_over_ten_years_fits_and_values(string keys)
    {
        var study = File.ReadAllText(Repository.PathOf("examples/small-scheme/study.yaml"))
            .Replace("../denmark/", "")
            .Replace("paths: 5000", "paths: 300")
            .Replace("clip_cohorts: 3", $"clip_cohorts: 3{keys}");
        using var workspace = new Workspace();
        foreach (var file in Directory.GetFiles(Repository.PathOf("examples/small-scheme"), "*.csv"))
            File.Copy(file, workspace[Path.GetFileName(file)], overwrite: true);
        var results = await workspace.Results(study);
        var truth = Given.LeeCarter.Central(2120).Map((q, age, year) => 1 - Math.Pow(1 - q[age, year], 0.85));
        var fund = new Fund(
            Given.Members(File.ReadAllText(workspace["plain.csv"])).Members,
            new(2013, 1, 1),
            YieldCurve.Flat(0.02)
        );

        Assert.Equal(SpreadMethod.Poisson, ((CoherentResult)results.Bases["coherent"]["male"]).SpreadFit);
        Assert.True(results.Valuations["fund"].Bases["coherent"].Simulated?.StandardDeviation > 0);
        Near.Relative(fund.Value(truth).Liability, results.Valuations["fund"].Bases["li-lee"].BestEstimate, 0.015);
        Near.Relative(fund.Value(truth).Liability, results.Valuations["fund"].Bases["coherent"].BestEstimate, 0.07);
        Assert.Equal(
            keys.Length > 0,
            results.Warnings.Any(warning => warning.Contains("BIC supports 0", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Over_twelve_schemes_with_ten_deaths_a_cell_the_default_is_within_half_a_percent_of_the_truth()
    {
        var ages = new AgeRange(50, 89);
        var reference = Given.Denmark.DefaultSexes.ToDictionary(
            sex => sex,
            sex => WeightedData.Of(Given.Denmark.Of(sex).Slice(ages, Given.Denmark.Years), clipCohorts: 3)
        );
        var members = Given.Members(File.ReadAllText(Repository.PathOf("examples/small-scheme/members.csv"))).Members;
        var fund = new Fund(
            [.. members.Where(member => member.Age >= 50 && (!member.HasSpouse || member.SpouseAge >= 50))],
            new(2013, 1, 1),
            YieldCurve.Flat(0.02)
        );

        // The schemes are synthetic: 85% of the reference's fitted rates.
        var nation = CoherentModel.WanBertschi.Fit(reference, Given.Denmark.Of, new());
        var truth = Value(CoherentModel.WanBertschi with { Factors = 0 }, sex => Scheme(sex, deaths: 1e7, seed: 0));
        Assert.InRange(MeanError(CoherentModel.WanBertschi), -0.005, 0.005);
        Assert.InRange(MeanError(CoherentModel.WanBertschi with { Method = SpreadMethod.Svd }), 0.01, 0.03);

        double MeanError(CoherentModel model) =>
            Enumerable.Range(1, 12).Average(seed => (Value(model, sex => Scheme(sex, deaths: 10, seed)) / truth) - 1);

        double Value(CoherentModel model, Func<Sex, MortalityData> scheme) =>
            fund.Value(fund.CentralOn(model.Fit(reference, scheme, new()))).Liability;

        // No cell is empty, as an empty one would rule the decomposition out by itself.
        MortalityData Scheme(Sex sex, double deaths, int seed)
        {
            var random = new PathSeed(seed, "scheme", 0).Stream("deaths", (int)sex);
            var years = new YearRange(2001, 2012);
            var fitted = nation.ReferenceFits[sex].Predictor;
            return new(
                AgeYearGrid.Of(ages, years, (_, _) => Math.Max(random.Poisson(deaths), 1)),
                AgeYearGrid.Of(ages, years, (age, year) => deaths / (0.85 * Math.Exp(fitted.At(age, year))))
            );
        }
    }

    [Fact]
    public async Task A_pool_of_different_ranges_has_those_in_common_and_says_so()
    {
        using var workspace = new Workspace();
        File.Copy(Repository.PathOf("examples/small-scheme/scheme.csv"), workspace["scheme.csv"]);
        const string Parts = "populations:\n  a: { file: denmark.csv }\n  b: { file: scheme.csv }\n";
        Assert.Contains("contains itself", await workspace.Refusal($"{Parts}  c: {{ pool: [a, c] }}"));
        var results = await workspace.Results($"{Parts}  c: {{ pool: [a, b], weights: {{ b: 2 }} }}");
        Assert.Equal(
            (new AgeRange(40, 95), new YearRange(2003, 2012)),
            (results.Populations["c"].Ages, results.Populations["c"].Years)
        );
        Near.Says(string.Join('\n', results.Warnings), "in common, 2003-2012", "in common, 40-95");
    }

    private static Dictionary<Sex, WeightedData> Cells(MortalityData data) =>
        new() { [Sex.Male] = WeightedData.Of(data.Slice(Ages, data.Years)) };
}
