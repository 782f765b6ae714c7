using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;

namespace Longevity.Tests.Models;

public class LeeCarterTests
{
    private static readonly AgeRange Ages = new(60, 89);
    private static readonly YearRange Years = new(1981, 2020);
    private static readonly double[] Level = [.. Ages.Each().Select(age => -10 + (0.09 * age))];
    private static readonly double[] Loading =
    [
        .. Ages.Each().Select(age => (1 - (0.04 * (age - Ages.Mean))) / Ages.Count),
    ];
    private static readonly double[] Index =
    [
        .. Years.Each().Select(year => (-0.6 * (year - 2000.5)) + Math.Sin(year - 2000.5)),
    ];

    [Fact]
    public void Known_parameters_come_back_from_simulated_deaths()
    {
        var fit = MortalityModel.LeeCarter.Fit(WeightedData.Of(Simulate(exposure: 1e7)));
        Assert.True(fit.Converged);
        Near.Each(Level, fit.Predictor.AgeLevel, 0.002);
        Near.Each(Loading, fit.Predictor.Period[0].Loading, 0.0002);
        Near.Each(Index, fit.Predictor.Period[0].Effect, 0.05);
        Assert.Equal(30 + 30 + 40 - 2, fit.Parameters);
        Assert.InRange(fit.Goodness().Deviance / (1200 - fit.Parameters), 0.85, 1.15);
    }

    [Fact]
    public void Cells_with_no_deaths_count_and_cells_with_no_exposure_do_not()
    {
        var data = Simulate(exposure: 120);
        data.Exposure[70, 1990] = 0;
        data.Deaths[70, 1990] = 500;
        data.Deaths[71, 1990] = double.NaN;
        var fit = MortalityModel.LeeCarter.Fit(WeightedData.Of(data));

        Assert.True(fit.Converged);
        Assert.True(data.Deaths.Values.Count(deaths => deaths == 0) > 50);
        Assert.Equal(1198, fit.Goodness().Cells);

        // The likelihood equation of a(x): fitted deaths add up to the observed at each age.
        Assert.All(fit.Data.Cells().GroupBy(cell => cell.Age), cells =>
            Assert.Equal(
                cells.Sum(cell => data.Deaths[cell.Age, cell.Year]),
                cells.Sum(cell => 120 * Math.Exp(fit.Predictor.At(cell.Age, cell.Year))),
                1e-6
            )
        );
    }

    [Fact]
    public void The_central_projection_follows_the_mean_step_and_the_Kannisto_line()
    {
        var predictor = Given.LeeCarter.Fits[Sex.Male].Predictor;
        var (b, k) = predictor.Period[0];
        var q = Given.LeeCarter.Central(2050)[Sex.Male];
        double Rate(int age) =>
            Math.Exp(predictor.AgeLevel[age - 30] + (b[age - 30] * (k[^1] + ((k[^1] - k[0]) / 38 * (2050 - 2012)))));
        var line = MathNet.Numerics.Fit.Line(
            [.. Enumerable.Range(86, 10).Select(age => (double)age)],
            [.. Enumerable.Range(86, 10).Select(age => Math.Log(Rate(age) / (1 - Rate(age))))]
        );

        Near.Relative(1 - Math.Exp(-Rate(70)), q[70, 2050], 1e-11);
        Near.Relative(1 - Math.Exp(-1 / (1 + Math.Exp(-line.A - (line.B * 110)))), q[110, 2050], 1e-11);
        Assert.Equal(1, q[120, 2050]);
    }

    [Fact]
    public void The_sexes_are_simulated_with_the_covariance_of_their_steps()
    {
        Sex[] sexes = [Sex.Female, Sex.Male];
        var terms = Array.ConvertAll(sexes, sex => Given.LeeCarter.Fits[sex].Predictor.Period[0]);
        var steps = Array.ConvertAll(terms, term =>
            term.Effect.Zip(term.Effect.Skip(1), (before, after) => (after - before) * term.Loading[70 - 30]).ToArray()
        );
        var paths = Given.LeeCarter.Paths(RateWindow.Rectangle(70, new(2021, 2021)));
        var draws = Enumerable
            .Range(0, 20_000)
            .Select(path => paths.Simulate(new(1, "lc", path)))
            .Select(path => Array.ConvertAll(sexes, sex => Math.Log(-Math.Log(1 - path![sex][70, 2021]))))
            .ToList();

        Near.Relative(
            3 * MathNet.Numerics.Statistics.Statistics.StandardDeviation(steps[0]),
            new Sample([.. draws.Select(draw => draw[0])]).StandardDeviation,
            0.02
        );
        Assert.Equal(
            MathNet.Numerics.Statistics.Correlation.Pearson(steps[0], steps[1]),
            MathNet.Numerics.Statistics.Correlation.Pearson(
                draws.Select(draw => draw[0]),
                draws.Select(draw => draw[1])
            ),
            0.015
        );
    }

    [Fact]
    public void A_path_does_not_depend_on_what_else_is_computed()
    {
        var narrow = Given.LeeCarter.Paths(RateWindow.Cohorts(90, 2013, 120));
        var wide = Given.LeeCarter.Paths(RateWindow.Rectangle(30, new(1974, 2150)));
        wide.Simulate(new(1, "lc", 3));
        Near.Relative(
            wide.Simulate(new(1, "lc", 7))![Sex.Male][100, 2023],
            narrow.Simulate(new(1, "lc", 7))![Sex.Male][100, 2023],
            1e-14
        );
    }

    [Fact]
    public void An_age_below_the_fit_is_refused_and_never_free_of_deaths() =>
        Near.Says(
            Assert
                .Throws<UnsuitableInputException>(() =>
                    Given.LeeCarter.Value(new LifeExpectancy(new(Sex.Male, 20, 2013)))
                )
                .Message,
            "starts at age 30",
            "Start the basis's ages at 20"
        );

    private static MortalityData Simulate(double exposure) =>
        Given.Deaths(Ages, Years, exposure, seed: 5, (age, year) =>
            Math.Exp(Level[age - Ages.First] + (Loading[age - Ages.First] * Index[year - Years.First]))
        );
}
