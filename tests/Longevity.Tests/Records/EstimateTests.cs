using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Ratings;
using Longevity.Actuarial.Tables;
using Longevity.Studies.Experiences;
using Longevity.Studies.Kinds.Ratings;
using MathNet.Numerics.Statistics;

namespace Longevity.Tests.Records;

/// <summary>On simulated schemes, whose true mortality is known.</summary>
public class EstimateTests
{
    private const int Runs = 400;
    private static readonly Scenario Rates = Given.Rates(120, (age, _) => 1 - Math.Exp(-Schemes.Intensity(age)));

    [Fact]
    public void Effects_come_back_without_bias_and_their_intervals_hold()
    {
        var study = Given.Study(
            """
            populations: { p: { records: h.csv } }
            bases:
              t: { model: table, file: t.csv }
              own: { model: experience, basis: t, population: p, factors: [sex, segment, pension], pension_bands: [8000, 18000] }
            experiences: { e: { basis: t, population: p } }
            """
        );
        var spec = (RatedSpec)study.Bases["own"];
        var domain = new BasisDomain([Sex.Female, Sex.Male], new(0, 120), new(2000, 2000), 119);
        var fits = new List<FactorEstimates>();
        var amounts = new List<ActualAgainstExpected>();
        for (var seed = 0UL; seed < Runs; seed++)
        {
            var population = Schemes
                .Read(Schemes.Csv(Schemes.History(1500, seed)), needs: spec.Reads.Factors)
                .File.Population;
            var cells = new RatedCells(spec, population, domain);
            fits.Add(new FactorRegression(cells.Design, cells.Against(Rates)).Fit()!);
            amounts.Add(
                new Breakdowns(study.Experiences["e"], population, Sex.Male, Rates, QFromM.Exponential).Total.ByAmounts(
                    0.95
                )
            );
        }

        foreach (var (term, truth) in Schemes.Beta.Index())
        {
            var errors = fits.ConvertAll(fit => fit.Beta[term] - truth);
            Assert.Equal(0, errors.Mean(), 3 * errors.StandardDeviation() / Math.Sqrt(Runs));
            Assert.InRange(
                fits.Count(fit => Math.Abs(fit.Beta[term] - truth) < 1.96 * fit.StandardError(term)) / (double)Runs,
                0.92,
                0.98
            );
        }

        // All the schemes together give the ratio that each estimates.
        var ratio = amounts.Sum(one => one.Actual) / amounts.Sum(one => one.Expected);
        Assert.InRange(amounts.Count(one => one.Lower < ratio && ratio < one.Upper) / (double)Runs, 0.92, 0.98);
    }

    [Fact]
    public void One_factor_has_its_closed_form()
    {
        var design = new FactorDesign(new([]), HasSex: true, Slope: null, Fade: null);
        var regression = new FactorRegression(design, [new(Sex.Female, 0, 70, 40, 50), new(Sex.Male, 0, 70, 90, 60)]);
        var fit = regression.Fit()!;
        Near.Each([Math.Log(0.8), Math.Log(1.5 / 0.8)], fit.Beta, 1e-12);
        Near.Each(
            [Math.Sqrt(1.0 / 40), Math.Sqrt((1.0 / 40) + (1.0 / 90))],
            [fit.StandardError(0), fit.StandardError(1)],
            1e-12
        );
        var pooled = 130.0 / 110;
        Assert.Equal(
            2 * ((40 * Math.Log(0.8 / pooled)) + (90 * Math.Log(1.5 / pooled))),
            regression.Test("sex", fit).Statistic,
            1e-9
        );
    }

    [Fact]
    public void A_slope_that_fades_is_recovered_from_deaths_with_no_chance_in_them()
    {
        var design = new FactorDesign(new([]), HasSex: false, new(75, new(60, 100)), Fade: new(80, 110));
        var cells =
            from age in Enumerable.Range(60, 41)
            let share = age <= 80 ? 1 : (110 - age) / 30.0
            select new RatedCell(Sex.Male, 0, age, 100 * Math.Exp(share * (-0.3 + (0.01 * (age - 75)))), 100);
        Near.Each([-0.3, 0.01], new FactorRegression(design, cells).Fit()!.Beta, 1e-10);
    }

    [Fact]
    public void Credibility_by_amounts_needs_more_deaths_where_pensions_differ()
    {
        // Half of the expected deaths have a pension of 1, and half of 3: 1,082 × 200 × 1,000 / 400².
        var tally = new Tally(
            Deaths: 150,
            Expected: 200,
            AmountDied: 280,
            AmountExpected: 400,
            SquaredAmountExpected: 1000
        );
        var weight = Math.Sqrt(150 / (1082 * 1.25));
        Assert.Equal(Math.Sqrt(150.0 / 1082), tally.ByLives(0.95).Credibility!.Value, 1e-12);
        Assert.Equal((weight * 0.7) + 1 - weight, tally.ByAmounts(0.95).CredibleRatio!.Value, 1e-12);
    }
}
