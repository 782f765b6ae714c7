using CsCheck;
using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;

namespace Longevity.Tests.Models;

public class FamilyTests
{
    internal static readonly Dictionary<string, MortalityModel> Models = new()
    {
        ["lee-carter"] = MortalityModel.LeeCarter,
        ["renshaw-haberman"] = MortalityModel.RenshawHaberman(),
        ["apc"] = MortalityModel.Apc,
        ["cbd"] = MortalityModel.Cbd,
        ["m6"] = MortalityModel.M6,
        ["m7"] = MortalityModel.M7,
        ["m8"] = MortalityModel.M8(110),
        ["plat-reduced"] = MortalityModel.PlatReduced,
        ["plat"] = MortalityModel.Plat,
    };

    private static readonly Gen<WeightedData> AnyCells = Gen.Select(
            Gen.Int[0, 1],
            Gen.Int[45, 62],
            Gen.Int[85, 95],
            Gen.Int[1974, 1982],
            Gen.Int[2, 5],
            Gen.Int[1990, 2005],
            Gen.Double[0, 1]
        )
        .Select(
            (sex, first, last, year, clip, odd, weight) =>
                WeightedData.Of(
                    Given.Denmark.Of((Sex)sex).Slice(new(first, last), new(year, 2012)),
                    new Dictionary<int, double> { [odd] = weight < 0.4 ? 0 : weight },
                    clip
                )
        );

    public static IEnumerable<string> Names => Models.Keys;

    public static TheoryData<string> All => [.. Names];

    [Theory]
    [MemberData(nameof(All))]
    public void The_deviance_and_the_number_of_parameters_are_those_of_gnm(string model)
    {
        var rows = File.ReadLines(Repository.PathOf("tests/reference/gnm-deviances.csv"))
            .Select(line => line.Split(','))
            .Where(row => row[0] == model)
            .ToList();
        Assert.Equal(2, rows.Count);
        Assert.All(rows, row =>
        {
            var fit = Models[model].Fit(Sample(Enum.Parse<Sex>(row[1], ignoreCase: true))).Goodness();
            Assert.Equal((int.Parse(row[2]), int.Parse(row[3])), (fit.Cells, fit.Parameters));
            Assert.Equal(double.Parse(row[4]), fit.Deviance, 1e-4);
        });
    }

    [Fact]
    public void The_linear_models_central_projections_are_those_of_R()
    {
        var rows = File.ReadLines(Repository.PathOf("tests/reference/projections.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();
        Assert.Equal(7 * 2 * 2, rows.Count);
        Assert.All(rows, row =>
        {
            var sex = Enum.Parse<Sex>(row[1], ignoreCase: true);
            var year = int.Parse(row[2]);
            var q = ModelBasis
                .Of(new Dictionary<Sex, ModelFit> { [sex] = Models[row[0]].Fit(Sample(sex)) }, new())
                .Central(year)[sex];
            Near.Each([1, 1, 1], row[3..].Select((rate, i) => q[65 + (10 * i), year] / double.Parse(rate)), 1e-6);
        });
    }

    [Theory]
    [MemberData(nameof(All))]
    public void The_constraints_hold_and_the_score_is_zero(string name) =>
        Property.Holds(
            Gen.Select(AnyCells, Gen.Enum<Link>()),
            sample =>
            {
                var cells = sample.Item1;
                var model = Models[name] with { Link = sample.Item2 };
                var fit = model.Fit(cells);
                Assert.True(fit.Converged, fit.Failure);
                var years = cells.YearsWithWeight();
                var cohorts = cells.CohortsWithWeight();
                var predictor = fit.Predictor;
                foreach (var (i, term) in predictor.Period.Index())
                {
                    AssertZero(Scores(fit, (age, year) => year, (age, year) => term.Loading[age - cells.Ages.First]));
                    if (model.HasAgeLevel)
                    {
                        AssertZero([
                            term.Effect.Where((_, t) => years[t]).Sum(),
                            .. Scores(fit, (age, year) => age, (age, year) => 1),
                        ]);
                    }
                    if (fit.Shape.LoadingIsFitted[i])
                    {
                        AssertZero([
                            term.Loading.Sum() - 1,
                            .. Scores(fit, (age, year) => age, (age, year) => term.Effect[year - cells.Years.First]),
                        ]);
                    }
                }

                if (predictor.Cohort is not { } cohort)
                    return;
                AssertZero(
                    Enumerable
                        .Range(0, model.Cohort!.RemovedTrend + 1)
                        .Select(degree =>
                            cohort.Effect.Select((g, c) => cohorts[c] ? g * Math.Pow(c, degree) : 0).Sum()
                        )
                );

                // Renshaw-Haberman's restriction is real, so its score may lie along the forbidden linear trend.
                var scores = Scores(
                    fit,
                    (age, year) => year - age,
                    (age, year) => cohort.Loading[age - cells.Ages.First]
                );
                AssertZero(
                    name == "renshaw-haberman"
                        ? scores.Skip(2).Select((score, c) => score - (2 * scores[c + 1]) + scores[c])
                        : scores
                );
            },
            count: 8
        );

    [Fact]
    public void A_change_of_constraints_leaves_the_fitted_rates_alone() =>
        Property.Holds(
            AnyCells,
            cells =>
            {
                // Other loadings that span the same ages put the parameters under other constraints.
                var shifted = MortalityModel.M7 with
                {
                    PeriodLoadings =
                    [
                        AgeLoading.Of((age, _) => age),
                        AgeLoading.Of((age, _) => 100 - age),
                        AgeLoading.Of((age, _) => age * age / 100.0),
                    ],
                };
                var one = MortalityModel.M7.Fit(cells).Predictor;
                var other = shifted.Fit(cells).Predictor;
                AssertZero(cells.Cells().Select(cell => one.At(cell.Age, cell.Year) - other.At(cell.Age, cell.Year)));

                var fit = MortalityModel.RenshawHaberman().Fit(cells);
                var (b, k) = fit.Predictor.Period[0];
                var moved = fit.Predictor.Copy() with
                {
                    AgeLevel = [.. fit.Predictor.AgeLevel.Zip(b, (a, loading) => a - (5 * loading))],
                    Period = [new([.. b.Select(x => -3 * x)], [.. k.Select(t => (t + 5) / -3)])],
                };
                new Identification(fit.Shape, cells).Apply(moved);
                AssertZero(
                    cells.Cells().Select(cell => fit.Predictor.At(cell.Age, cell.Year) - moved.At(cell.Age, cell.Year))
                );
                Near.Each(k, moved.Period[0].Effect, 1e-9);
            },
            count: 4
        );

    [Fact]
    public void The_pivot_age_comes_back_from_simulated_deaths()
    {
        var data = Given.Deaths(new(55, 89), new(1981, 2020), 1e7, seed: 1, (age, year) =>
            Math.Exp(
                -10 + (0.09 * age) - (0.015 * (year - 2000)) + (0.002 * Math.Sin((year - age) / 3.0) * (104 - age))
            )
        );
        var fit = (MortalityModel.M8(pivotWithin: 100) with { Link = Link.Log }).Fit(
            WeightedData.Of(data, clipCohorts: 3)
        );
        Assert.Equal(104, fit.PivotAge ?? 0, 0.5);
        Assert.Equal(MortalityModel.M8(104).Fit(fit.Data).Parameters + 1, fit.Parameters);
    }

    [Fact]
    public void Each_richer_model_fits_at_least_as_well_and_users_can_define_their_own()
    {
        var twoFactors = new MortalityModel(Link.Log, HasAgeLevel: true, [AgeLoading.Fitted, AgeLoading.Fitted]).Fit(
            Sample(Sex.Male)
        );
        var fits = new[]
        {
            MortalityModel.LeeCarter,
            MortalityModel.RenshawHaberman(),
            MortalityModel.RenshawHaberman(fittedCohortLoading: true),
        }
            .Select(model => model.Fit(Sample(Sex.Female)))
            .ToList();

        Assert.All(fits.Append(twoFactors), fit => Assert.True(fit.Converged, fit.Failure));
        Assert.Equal(
            fits.Select(fit => fit.Goodness().Deviance).OrderDescending(),
            fits.Select(fit => fit.Goodness().Deviance)
        );
        Assert.Equal(1, fits[2].Predictor.Cohort!.Loading.Sum(), 1e-12);
        Assert.Equal((3 * 35) + (2 * 39) - 6, twoFactors.Parameters);
        Assert.True(
            twoFactors.Goodness().Deviance < MortalityModel.LeeCarter.Fit(Sample(Sex.Male)).Goodness().Deviance
        );
    }

    [Fact]
    public void An_age_with_no_deaths_is_named_unless_the_model_smooths_over_ages()
    {
        var data = Given.Denmark.Of(Sex.Male).Slice(new(55, 89), new(2000, 2012));
        foreach (var year in data.Years.Each())
            data.Deaths[56, year] = 0;
        Near.Says(
            Assert.Throws<UnsuitableInputException>(() => MortalityModel.LeeCarter.Fit(WeightedData.Of(data))).Message,
            "Age 56 has no deaths",
            "Narrow 'ages'"
        );
        Assert.True(MortalityModel.Cbd.Fit(WeightedData.Of(data)).Converged);
    }

    [Fact]
    public void A_cohort_seen_in_one_cell_fits_it_exactly_or_is_named_if_nobody_died()
    {
        var data = Given.Denmark.Of(Sex.Male).Slice(new(55, 89), new(2000, 2012));
        Near.Relative(
            data.DeathRate(55, 2012) ?? 0,
            Math.Exp(MortalityModel.Apc.Fit(WeightedData.Of(data)).Predictor.At(55, 2012)),
            1e-8
        );
        data.Deaths[55, 2012] = 0;
        Near.Says(
            Assert.Throws<UnsuitableInputException>(() => MortalityModel.Apc.Fit(WeightedData.Of(data))).Message,
            "born in 1957",
            "clip_cohorts"
        );
    }

    private static WeightedData Sample(Sex sex) =>
        WeightedData.Of(Given.Denmark.Of(sex).Slice(new(55, 89), new(1974, 2012)), clipCohorts: 3);

    private static void AssertZero(IEnumerable<double> values) =>
        Assert.All(values, value => Assert.Equal(0, value, 1e-4));

    // For each parameter, Σ weight × (observed − fitted deaths) × the predictor's derivative.
    private static List<double> Scores(
        ModelFit fit,
        Func<int, int, int> parameter,
        Func<int, int, double> derivative
    ) =>
        [
            .. fit
                .Data.Cells()
                .GroupBy(cell => parameter(cell.Age, cell.Year))
                .OrderBy(cells => cells.Key)
                .Select(cells =>
                    cells.Sum(cell =>
                    {
                        var deaths = fit.Data.Data.Deaths[cell.Age, cell.Year];
                        var exposure = fit.Data.Data.Exposure[cell.Age, cell.Year];
                        var eta = fit.Predictor.At(cell.Age, cell.Year);
                        var fitted =
                            fit.Shape.Link == Link.Log
                                ? exposure * Math.Exp(eta)
                                : (exposure + (deaths / 2)) / (1 + Math.Exp(-eta));
                        return fit.Data.Weights[cell.Age, cell.Year]
                            * (deaths - fitted)
                            * derivative(cell.Age, cell.Year);
                    })
                ),
        ];
}
