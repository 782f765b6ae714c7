using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.Tables;

namespace Longevity.Tests.Tables;

public class TableTests
{
    private static readonly TableBasis Plain = new(
        Both(AgeYearGrid.Of(new(20, 107), new(2013, 2013), (age, _) => age == 107 ? 1 : 2e-5 * Math.Pow(1.1, age))),
        new(2013, 2013)
    );

    [Fact]
    public void A_scale_compounds_both_ways_and_its_last_values_hold()
    {
        var scale = AgeYearGrid.Of(new(60, 80), new(2012, 2015), (age, year) =>
            (0.01 * (year - 2011)) + (age == 80 ? 0.005 : 0)
        );
        var basis = Plain with { Scale = Both(scale) };
        var start = Plain.Rates[Sex.Male];
        var q = basis.Central(2017, 2011)[Sex.Male];
        Near.Relative(start[70, 2013] * 0.97 * 0.96 * 0.96 * 0.96, q[70, 2017], 1e-14);
        Near.Relative(start[95, 2013] * 0.965, q[95, 2014], 1e-14);
        Near.Relative(start[70, 2013] / 0.98 / 0.99, q[70, 2011], 1e-14);
        Assert.Equal((1, 2011), (q[107, 2017], basis.Domain.EarliestYear));
    }

    [Fact]
    public void Improvements_from_a_basis_follow_its_paths_and_taper_to_a_rising_limiting_age()
    {
        var window = RateWindow.Rectangle(20, new(2013, 2030));
        var seed = new PathSeed(1, "lc", 5);
        var start = Plain.Rates[Sex.Male];
        var source = Given.LeeCarter.Paths(window).Simulate(seed)![Sex.Male];
        var q = new ImprovedTable(Plain, Given.LeeCarter).Paths(window).Simulate(seed)![Sex.Male];
        double Improvement(int year) => 1 - (source[95, year] / source[95, year - 1]);

        Near.Relative(start[70, 2013] * source[70, 2030] / source[70, 2013], q[70, 2030], 1e-12);
        Near.Relative(start[25, 2013] * source[30, 2030] / source[30, 2013], q[25, 2030], 1e-12);

        // The limiting age is 107 for two years and 108 in the third.
        Near.Relative(
            start[101, 2013]
                * (1 - (Improvement(2014) / 2))
                * (1 - (Improvement(2015) / 2))
                * (1 - (Improvement(2016) * 7 / 13)),
            q[101, 2016],
            1e-12
        );
        var central = new ImprovedTable(Plain, Given.LeeCarter).Central(2030)[Sex.Male];
        Assert.Equal(
            [true, false, true, false],
            new[] { central[107, 2015], central[107, 2016], central[108, 2018], central[108, 2019] }.Select(rate =>
                rate == 1
            )
        );
        Assert.Equal(107, new ImprovedTable(Plain, Given.LeeCarter, YearsPerRise: 0).Domain.Ages.Last);
    }

    [Fact]
    public void Improvements_converge_to_the_long_term_rate_and_paths_keep_their_spread()
    {
        var basis = new ConvergingBasis(Given.LeeCarter, new(0.02, 10, new(85, 110)));
        var window = RateWindow.Rectangle(60, new(2040, 2040));
        var q = basis.Central(2040)[Sex.Female];
        var own = Given.LeeCarter.Central(2040)[Sex.Female];
        Assert.Equal(own[70, 2012], q[70, 2012]);
        Assert.Equal((0.98 + (own[70, 2017] / own[70, 2016])) / 2, q[70, 2017] / q[70, 2016], 1e-12);
        Assert.Equal(0.98, q[70, 2022] / q[70, 2021], 1e-12);
        Assert.Equal(1 - (0.02 * 10 / 25), q[100, 2040] / q[100, 2039], 1e-12);
        Assert.Equal(
            Given.LeeCarter.Paths(window).Simulate(new(1, "b", 0))![Sex.Female][70, 2040] / own[70, 2040],
            basis.Paths(window).Simulate(new(1, "b", 0))![Sex.Female][70, 2040] / q[70, 2040],
            1e-12
        );
    }

    [Fact]
    public void Experience_has_exact_Poisson_intervals_and_finds_a_known_percentage()
    {
        var q = Plain.Central(2020)[Sex.Male];
        var one = new MortalityData(
            AgeYearGrid.Filled(new(70, 70), new(2013, 2013), 10),
            AgeYearGrid.Filled(new(70, 70), new(2013, 2013), 20 / -Math.Log(1 - q[70, 2013]))
        );
        var total = Of(one).Total(0.95);

        // Garwood's limits for 10 events are 4.7954 and 18.3904.
        Near.Each([20, 0.5, 4.7954 / 20, 18.3904 / 20], [total.Expected, total.Ratio, total.Lower, total.Upper], 1e-5);
        var covered = Enumerable
            .Range(0, 300)
            .Count(seed =>
                Of(
                        Given.Deaths(new(62, 100), new(2013, 2014), 300, (ulong)seed, (age, _) =>
                            -Math.Log(1 - (0.85 * q[age, 2013]))
                        )
                    )
                    .Percentage(0.9)
                    is (_, < 0.85, > 0.85)
            );
        Assert.Equal(0.9, covered / 300.0, 0.05);

        Experience Of(MortalityData data) =>
            new(
                from year in data.Years.Each()
                from age in data.Ages.Each()
                where q[age, year] < 1
                select (age, data.Deaths[age, year], data.Exposure[age, year], q[age, year]),
                QFromM.Exponential
            );
    }

    [Fact]
    public void A_conversion_rate_is_one_over_its_three_annuities()
    {
        var rates = Given.LeeCarter.Central(2120);
        var interest = YieldCurve.Flat(0.035);
        var life = new Life(Sex.Male, 65, 2020);
        var own = new Annuity(life, interest).Value(rates);
        var reversion =
            new Fund([new(Sex.Male, 65, 1) { SpouseFraction = 1, SpouseAge = 62 }], new(2020, 1, 1), interest)
                .Value(rates)
                .Liability - own;
        var rate = new ConversionRate(life, interest, new FamilyAtRetirement(0.7, -3, 0.05, 19))
        {
            SpouseFraction = 0.6,
            ChildFraction = 0.2,
            OrphanFraction = 0.2,
        };
        Assert.Equal(
            1 / (own + (0.7 * 0.6 * reversion) + (0.05 * 0.2 * (1 - Math.Pow(1.035, -6)) * 1.035 / 0.035)),
            rate.Value(rates),
            1e-14
        );

        // The collective method agrees when its table is that same family growing older.
        var wife = new double[70];
        new Life(Sex.Female, 62, 2020).Survival(rates, wife);
        var table = new FamilyByAge(
            65,
            [.. Enumerable.Range(0, 56).Select(t => new Household(0.7 * wife[t], 62 + t, 0.05, 19 + t))]
        );
        Assert.Equal(
            (rate with { WidowMortality = 1.2 }).Value(rates),
            (rate with { WidowMortality = 1.2, Family = table }).Value(rates),
            1e-14
        );

        var fair = rate.FairAge(rates, Given.LeeCarter.Domain, 0.068) ?? 0;
        Assert.InRange(
            0.068,
            (rate with { Life = life with { Age = (int)fair } }).Value(rates),
            (rate with { Life = life with { Age = (int)fair + 1 } }).Value(rates)
        );
    }

    [Fact]
    public void A_widows_factor_acts_only_after_the_death()
    {
        // With constant q and no interest: member 1/q; she outlives his year of death with probability pq/(1 − p²),
        // then is paid 1/(2q) times.
        var rate = new ConversionRate(new(Sex.Male, 20, 2020), YieldCurve.Flat(0), new FamilyAtRetirement(1, 0, 0, 0))
        {
            SpouseFraction = 1,
            WidowMortality = 2,
        };
        Assert.Equal(1 / (4 + (0.75 * 0.25 / (1 - 0.5625) * 2)), rate.Value(Given.Rates(150, (_, _) => 0.25)), 1e-12);
    }

    private static Dictionary<Sex, AgeYearGrid> Both(AgeYearGrid grid) =>
        new() { [Sex.Female] = grid, [Sex.Male] = grid };
}
