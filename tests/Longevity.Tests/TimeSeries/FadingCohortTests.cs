using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.TimeSeries;
using MathNet.Numerics.LinearAlgebra;

namespace Longevity.Tests.TimeSeries;

public class FadingCohortTests
{
    private const double HalfLife = 7,
        Volatility = 0.02;
    private static readonly double Persistence = Math.Pow(0.5, 1 / HalfLife);

    [Fact]
    public void The_smoothed_effects_minimise_the_penalised_sum_of_squares_and_later_ones_fade()
    {
        var series = Simulated(30);
        series.Weights[12] = 0;
        var process = FadingCohorts.Fit([series], HalfLife);

        // Σ information × (fitted − g)² + Σ (g(c) − ρ g(c − 1))² / σ², by its normal equations.
        var information = Matrix<double>.Build.DiagonalOfDiagonalArray([
            .. series.Information!.Value.Zip(series.Weights, (one, weight) => one * weight),
        ]);
        var innovations = Matrix<double>.Build.Dense(29, 30, (row, cohort) => cohort == row + 1 ? 1
            : cohort == row ? -Persistence
            : 0);
        var penalty = innovations.TransposeThisAndMultiply(innovations) / Math.Pow(process.Volatilities[0], 2);
        var expected = (penalty + information).Solve(information * Vector<double>.Build.Dense(series.Values));
        Near.Each(expected, process.Smoothed[0], 1e-10);

        var future = new double[7];
        process.Project([future], null, null);
        Assert.Equal(expected[^1] / 2, future[^1], 1e-10);
    }

    [Fact]
    public void The_volatility_is_recovered_from_beneath_the_chance_in_the_deaths() =>
        Near.Relative(Volatility, FadingCohorts.Fit([Simulated(20_000)], HalfLife).Volatilities[0], 0.04);

    // Each fitted effect has an error of 1% to 5%.
    private static Series Simulated(int cohorts)
    {
        var random = new RandomNumbers(5);
        var values = new double[cohorts];
        var information = new double[cohorts];
        var effect = 0.0;
        for (var cohort = 0; cohort < cohorts; cohort++)
        {
            effect = (Persistence * effect) + (Volatility * random.Normal());
            var error = 0.01 * (1 + (cohort % 5));
            values[cohort] = effect + (error * random.Normal());
            information[cohort] = 1 / (error * error);
        }

        return new(values, [.. values.Select(_ => 1.0)]) { Information = new(information) };
    }
}
