using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;

namespace Longevity.Tests.Bases;

public class ProjectionWarningTests
{
    [Fact]
    public void A_rise_that_a_long_term_rate_later_undoes_is_still_warned_of()
    {
        // Converging over 20 years, a rise of 8% a year adds about 75% before it turns, and is gone by year 50.
        var rising = Basis(MortalityModel.LeeCarter, clip: 0, (age, year) =>
            -16 + (0.07 * age) + (0.08 * (year - 2020))
        );
        var slow = new ConvergingBasis(rising, new(0.02, 20, new(100, 110)));
        var q = slow.Central(2070)[Sex.Male];

        Assert.True(q[65, 2036] > 1.7 * q[65, 2021] && q[65, 2070] < q[65, 2021]);
        Near.Says(Assert.Single(TrendWarnings.Of(rising)).Text, "rise without end", "set a 'long_term_rate'");
        Near.Says(
            Assert.Single(TrendWarnings.Of(slow)).Text,
            "rise by more than half within 50 years at ages 55-89",
            "shorten 'convergence_years'"
        );
        Assert.Empty(TrendWarnings.Of(slow with { Convergence = slow.Convergence with { Years = 5 } }));
    }

    [Fact]
    public void Rates_of_the_oldest_clipped_cohorts_are_warned_of_apart_from_the_closure()
    {
        // The slope in age is gone by 2070. g is Legendre's quartic over the cohorts with weight, 1895 to 1962, so it
        // has no quadratic trend.
        static double Quartic(int born) =>
            ((35 * Math.Pow((born - 1928.5) / 34, 4)) - (30 * Math.Pow((born - 1928.5) / 34, 2)) + 3) / 8;
        IEnumerable<string> Warnings(double size, Convergence? convergence = null) =>
            ProjectionWarnings
                .Of(
                    Basis(MortalityModel.PlatReduced, clip: 3, (age, year) =>
                        -4 + (0.001 * (2069.5 - year) * (age - 72)) + (size * Quartic(year - age))
                    ).Projection,
                    convergence
                )
                .Select(notice => notice.Text);

        var warnings = string.Join('\n', Warnings(1));
        Near.Says(warnings, "born up to 1894", $"a factor of {Math.Exp(Quartic(1895)):0.0}", "up to 1983");
        Assert.Matches("In 20[3-6]. the male rates fall with age", warnings);
        Assert.StartsWith("In 2070 the male rates fall with age", Assert.Single(Warnings(0)), StringComparison.Ordinal);
        Near.Says(Assert.Single(Warnings(0, new(0.02, 20, new(85, 110)))), "before 'long_term_rate' acts");
    }

    // Synthetic deaths at known log m, so many that chance hardly matters.
    private static ModelBasis Basis(MortalityModel model, int clip, Func<int, int, double> logRate)
    {
        var data = Given.Deaths(new(55, 89), new(1981, 2020), 1e9, seed: 1, (age, year) =>
            Math.Exp(logRate(age, year))
        );
        return ModelBasis.Of(
            new Dictionary<Sex, ModelFit> { [Sex.Male] = model.Fit(WeightedData.Of(data, clipCohorts: clip)) },
            new()
        );
    }
}
