using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Stresses;

namespace Longevity.Tests.Stresses;

public sealed class CapitalTests
{
    private static readonly Scenario Rates = Given.Rates(110, (age, year) =>
        Math.Min(0.9, 2e-5 * Math.Pow(1.1, age) * Math.Pow(0.99, year - 2000))
    );

    [Fact]
    public void With_no_volatility_and_no_Poisson_noise_the_one_year_capital_is_near_zero()
    {
        var ages = new AgeRange(60, 95);
        var years = new YearRange(1990, 2019);
        var annuity = new LifeExpectancy(new(Sex.Male, 65, 2020, TableKind.Cohort));
        Assert.InRange(LargestChange(1e12), 0, 1e-5);
        Assert.InRange(LargestChange(1e4), 1e-3, 0.1);

        double LargestChange(double exposure)
        {
            var data = Given.Deaths(ages, years, exposure, 1, (age, year) =>
                2e-5 * Math.Pow(1.1, age) * Math.Pow(0.98, year - 1990)
            );
            var basis = ModelBasis.Of(
                new Dictionary<Sex, ModelFit> { [Sex.Male] = MortalityModel.LeeCarter.Fit(WeightedData.Of(data)) },
                new()
            );
            var paths = basis.Paths(annuity.Window(basis.Domain));
            var central = annuity.Value(paths.Central());
            return Enumerable
                .Range(0, 200)
                .Max(path => Math.Abs((annuity.Value(paths.NextYear(new(1, "test", path))!) / central) - 1));
        }
    }

    [Fact]
    public void Future_capital_is_the_stress_started_at_each_anniversary()
    {
        Member[] members =
        [
            new(Sex.Male, 60, 1000)
            {
                StartAge = 65,
                Escalation = 0.02,
                Guarantee = 5,
                SpouseFraction = 0.5,
                SpouseAge = 57,
            },
            new(Sex.Female, 80, 700) { Frequency = 12 },
        ];
        var fund = new Fund(members, new(2020, 1, 1), YieldCurve.Flat(0.03));
        var capital = new FutureCapital(fund, Rates).Add(members).ByYear();
        foreach (var t in (int[])[0, 1, 10, 25])
        {
            var later = fund.Value(Rates.Map((q, age, year) => q[age, year] * (year >= 2020 + t ? 0.8 : 1)));
            Near.Relative(
                (later.Liability - fund.Value(Rates).Liability) * Math.Pow(1.03, t),
                capital[t],
                t == 0 ? 1e-4 : 1e-3
            );
        }
    }

    [Fact]
    public void The_risk_margin_follows_each_rule()
    {
        Assert.Equal(
            0.06 * ((100 / 1.1) + (50 / 1.21)),
            RiskMargin.Before2027.Value([100, 50], YieldCurve.Flat(0.1)),
            1e-12
        );
        Assert.Equal(
            0.0475 * (100 + 48 + 5),
            RiskMargin.From2027.Value([100, 50, .. new double[28], 10], YieldCurve.Flat(0)),
            1e-12
        );
    }

    [Fact]
    public void A_prescribed_stress_counts_only_the_members_whose_liability_rises()
    {
        // The second member's spouse gets ten times the pension, so an earlier death costs money.
        var pensioner = new Member(Sex.Male, 70, 1000);
        var insured = new Member(Sex.Male, 60, 1000) { SpouseFraction = 10, SpouseAge = 20 };
        Assert.Equal(0, Capital(MortalityStress.Solvency2Mortality, pensioner));
        Assert.True(Capital(MortalityStress.Solvency2Mortality, insured) > 0);
        Assert.Equal(
            Capital(MortalityStress.Solvency2Mortality, insured),
            Capital(MortalityStress.Solvency2Mortality, pensioner, insured),
            1e-9
        );
        Assert.Equal(Math.Sqrt(9 + 16 + 4 - 6 + 3), MortalityStress.AggregateLife(3, 4, 2), 1e-12);

        static double Capital(MortalityStress stress, params Member[] members)
        {
            var fund = new Fund(members, new(2020, 1, 1), YieldCurve.Flat(0.02));
            return stress.Capital(fund, Rates, 2019, fund.Value(Rates));
        }
    }

    [Fact]
    public void Own_stresses_shift_the_age_and_change_the_improvement()
    {
        var rates = Given.Rates(110, (age, year) => 1 - Math.Exp(-1e-4 * (age + 1) * Math.Pow(0.98, year - 2000)));
        Assert.Equal(
            rates[Sex.Male][63, 2030],
            new MortalityStress { AgeShift = -2 }.Apply(rates, 2000)[Sex.Male][65, 2030]
        );
        Assert.Equal(
            1 - Math.Exp(-66e-4 * Math.Pow(0.965, 30)),
            new MortalityStress { ImprovementFactor = 1.5, ExtraImprovement = 0.005 }.Apply(rates, 2000)[Sex.Male][
                65,
                2030
            ],
            1e-12
        );
    }
}
