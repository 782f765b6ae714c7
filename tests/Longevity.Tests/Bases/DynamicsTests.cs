using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.TimeSeries;
using Longevity.Tests.Models;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.Bases;

public class DynamicsTests
{
    private static readonly Sex[] Both = [Sex.Female, Sex.Male];

    [Fact]
    public void A_gap_is_one_long_step()
    {
        // Drift −10/5; the steps less drift are 1, then −2 over three years, then 1.
        var walk = RandomWalk.Fit([new([0, -1, 99, 99, -9, -10], [1, 1, 0, 0, 1, 1])]).Summary(0);
        Assert.Equal(-2, walk.Drift, 1e-14);
        Assert.Equal(Math.Sqrt((1 + (4 / 3.0) + 1) / 2), walk.Volatility, 1e-14);
    }

    [Theory]
    [InlineData(2005)]
    [InlineData(2012)]
    public void A_part_weight_runs_from_exclusion_to_full_weight(int year)
    {
        double[] weights = [0, 1e-6, 0.5, 1 - 1e-6, 1];
        var bases = Array.ConvertAll(weights, weight =>
            Fit(MortalityModel.LeeCarter, new(), yearWeights: new() { [year] = weight })
        );
        var ends = Array.ConvertAll(bases, basis =>
            (Rate: basis.Central(2040)[Sex.Male][70, 2040], basis.Projection.Summaries(Sex.Male)[0].Summary.Volatility)
        );
        foreach (var (one, other) in new[] { (ends[0], ends[1]), (ends[3], ends[4]) })
        {
            Near.Relative(one.Rate, other.Rate, 1e-4);
            Near.Relative(one.Volatility, other.Volatility, 1e-4);
        }

        Assert.InRange(ends[2].Rate, Math.Min(ends[0].Rate, ends[4].Rate), Math.Max(ends[0].Rate, ends[4].Rate));
    }

    [Fact]
    public void A_drift_window_uses_only_the_last_years()
    {
        var basis = Fit(MortalityModel.LeeCarter, new() { DriftYears = 11 });
        var k = basis.Fits[Sex.Male].Predictor.Period[0].Effect;
        Assert.Equal((k[^1] - k[^11]) / 10, basis.Projection.Summaries(Sex.Male)[0].Summary.Drift, 1e-13);
    }

    [Theory]
    [InlineData("lee-carter")]
    [InlineData("m7")]
    public void An_observed_jump_off_scales_m_by_the_last_years_ratio(string model)
    {
        var fitted = Fit(FamilyTests.Models[model], new()).Central(2030)[Sex.Male];
        var observed = Fit(FamilyTests.Models[model], new() { JumpOff = JumpOff.Observed }).Central(2030)[Sex.Male];
        Assert.All([55, 70, 89], age =>
            Near.Relative(
                Given.Denmark.Of(Sex.Male).DeathRate(age, 2012)!.Value / M(fitted[age, 2012]),
                M(observed[age, 2030]) / M(fitted[age, 2030]),
                1e-10
            )
        );
    }

    [Fact]
    public void Coale_Kisker_reaches_its_targets_with_growth_linear_in_age_and_q_can_be_linear_in_m()
    {
        var central = Fit(MortalityModel.LeeCarter, new() { Closure = Closure.CoaleKisker, QFromM = QFromM.Linear })
            .Central(2040);
        double LogM(int age) => Math.Log(2 / ((2 / central[Sex.Male][age, 2040]) - 1));
        Assert.Equal(1 / 1.5, central[Sex.Male][110, 2040], 1e-12);
        Assert.Equal(0.8 / 1.4, central[Sex.Female][110, 2040], 1e-12);
        Assert.All(Enumerable.Range(89, 19), age =>
            Assert.Equal(0, LogM(age + 3) - (3 * LogM(age + 2)) + (3 * LogM(age + 1)) - LogM(age), 1e-11)
        );
    }

    [Theory]
    [InlineData("lee-carter", Uncertainty.Process, "arima", 1974)]
    [InlineData("lee-carter", Uncertainty.Parameters, "auto", 1974)]
    [InlineData("apc", Uncertainty.Bootstrap, "arima", 1974)]
    [InlineData("plat", Uncertainty.Parameters, "walk", 2008)]
    public void The_sexes_stay_correlated_even_with_a_singular_covariance(
        string model,
        Uncertainty uncertainty,
        string period,
        int firstYear
    )
    {
        var process = period switch
        {
            "arima" => SeriesModel.Arima(1, 1, 0),
            "auto" => SeriesModel.Auto,
            _ => SeriesModel.RandomWalk,
        };
        var basis = Fit(FamilyTests.Models[model], new() { Uncertainty = uncertainty }, process, firstYear: firstYear);
        var paths = basis.Paths(RateWindow.Rectangle(80, new(2025, 2025)));
        var draws = Enumerable
            .Range(0, 300)
            .Select(path => paths.Simulate(new(1, "b", path)))
            .Select(path => Array.ConvertAll(Both, sex => path![sex][80, 2025]))
            .ToList();
        Assert.InRange(
            Math.Abs(Correlation.Pearson(draws.Select(draw => draw[0]), draws.Select(draw => draw[1]))),
            0.25,
            1
        );
    }

    [Fact]
    public void Parameter_uncertainty_adds_the_drifts_variance()
    {
        // After h years the variance is σ²(h + h²/n), with n = 38 steps.
        var process = Spread(Uncertainty.Process);
        var parameters = Spread(Uncertainty.Parameters);
        Near.Relative(Math.Sqrt(2), parameters / process, 0.03);

        static double Spread(Uncertainty uncertainty)
        {
            var paths = Fit(MortalityModel.LeeCarter, new() { Uncertainty = uncertainty })
                .Paths(RateWindow.Rectangle(70, new(2050, 2050)));
            return Enumerable
                .Range(0, 10_000)
                .Select(path => Math.Log(M(paths.Simulate(new(1, "b", path))![Sex.Male][70, 2050])))
                .StandardDeviation();
        }
    }

    [Theory]
    [InlineData("lee-carter")]
    [InlineData("renshaw-haberman")]
    [InlineData("m7")]
    public void A_warm_refit_equals_a_fit_from_cold(string model)
    {
        var refitter = new Refitter(Fit(FamilyTests.Models[model], new()).Fits[Sex.Female]);
        var random = new RandomNumbers(4);
        foreach (ref var deaths in refitter.Fit.Data.Data.Deaths.Values.AsSpan())
            deaths = random.Poisson(deaths);
        Assert.True(refitter.Refit());
        Near.Each(
            FamilyTests.Models[model].Fit(refitter.Fit.Data).Predictor.Period[0].Effect,
            refitter.Fit.Predictor.Period[0].Effect,
            1e-5
        );
    }

    [Fact]
    public void Intervals_from_simulated_data_cover_at_their_stated_rate()
    {
        const int Histories = 600;
        var forecasts = 0;
        var drifts = 0;
        var cells = 0;
        foreach (var history in Enumerable.Range(0, Histories))
        {
            var random = new RandomNumbers((ulong)(1_000 + history));
            var level = 0.0;
            double[] k = [.. Enumerable.Range(0, 60).Select(_ => level += -0.02 + (0.03 * random.Normal()))];
            var data = Given.Deaths(new(70, 79), new(1951, 2000), 200_000, (ulong)history, (age, year) =>
                Math.Exp(-10 + (0.09 * age) + k[year - 1951])
            );
            var fit = MortalityModel.LeeCarter.Fit(WeightedData.Of(data));
            var basis = ModelBasis.Of(
                new Dictionary<Sex, ModelFit> { [Sex.Male] = fit },
                new() { Uncertainty = Uncertainty.Parameters, Closure = Closure.None }
            );
            var paths = basis.Paths(RateWindow.Rectangle(75, new(2010, 2010)));
            var sample = new Sample([
                .. Enumerable
                    .Range(0, 400)
                    .Select(path => M(paths.Simulate(new(history, "b", path))![Sex.Male][75, 2010])),
            ]);
            var truth = Math.Exp(-10 + (0.09 * 75) + k[59]);
            var drift = basis.Projection.Summaries(Sex.Male)[0].Summary.Coefficients[0];
            var band = FitDiagnostics.DeathRateInterval(data, fit.Predictor, 74, 1980);
            forecasts += truth > sample.Quantile(0.05) && truth < sample.Quantile(0.95) ? 1 : 0;
            drifts += drift.Lower < -0.2 && drift.Upper > -0.2 ? 1 : 0;
            cells += data.DeathRate(74, 1980) > band.Lower && data.DeathRate(74, 1980) < band.Upper ? 1 : 0;
        }

        // Three standard errors of a share of 600.
        Assert.Equal(0.90, forecasts / (double)Histories, 0.037);
        Assert.Equal(0.95, drifts / (double)Histories, 0.027);
        Assert.Equal(0.95, cells / (double)Histories, 0.027);
    }

    private static double M(double q) => -Math.Log(1 - q);

    private static ModelBasis Fit(
        MortalityModel model,
        ProjectionSettings settings,
        SeriesModel? period = null,
        Dictionary<int, double>? yearWeights = null,
        int firstYear = 1974
    ) =>
        ModelBasis.Of(
            Both.ToDictionary(
                sex => sex,
                sex =>
                    model.Fit(
                        WeightedData.Of(
                            Given.Denmark.Of(sex).Slice(new(55, 89), new(firstYear, 2012)),
                            yearWeights,
                            model.Cohort is null ? 0 : 3
                        )
                    )
            ),
            settings,
            period
        );
}
