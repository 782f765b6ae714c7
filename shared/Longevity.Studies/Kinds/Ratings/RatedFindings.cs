using Longevity.Actuarial;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.Ratings;
using Longevity.Formats;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.Ratings;

/// <summary>Reports on fitted rating factors, and refuses those that no real lives have.</summary>
/// <param name="year">In which life expectancies are taken.</param>
internal sealed class RatedFindings(
    RatedSpec spec,
    RatedBasis basis,
    RatedCells cells,
    FactorRegression regression,
    int year
)
{
    private const double Normal975 = 1.959963984540054;

    // With fewer deaths, chance moves a multiplier by more than a third either way.
    private const int FewDeaths = 30;
    private const double Surprising = 3,
        Absurd = 20;

    private readonly IReadOnlyList<FactorTerm> terms = basis.Design.Terms();
    private readonly List<(string Factor, string Value, double Deaths)> deaths = [.. cells.DeathsByValue()];
    private readonly Dictionary<string, FactorTest> tests = basis
        .Design.Terms()
        .Select(term => term.Factor)
        .OfType<string>()
        .Distinct()
        .ToDictionary(factor => factor, factor => regression.Test(factor, basis.Estimates));

    public void RequireBelievable()
    {
        if (Beyond(Absurd) is not [var term, ..])
            return;
        var remedy = term.Factor is null
            ? $"Check that the dead are in the file, its dates, and basis '{spec.Underlying}'."
            : "Check that the factor was not filled in, or changed, at death; or take it out.";
        throw spec.Place.Refusal(
            "factors",
            $"{Wording.Quote(term.Name)} would change mortality more than {Absurd} times over. {remedy}"
        );
    }

    public IEnumerable<Notice> Warnings()
    {
        if (cells.Deaths < FewDeaths)
        {
            yield return new(
                "few-deaths",
                $"There are fewer than {FewDeaths} deaths, so the level is mostly sampling error. See the "
                    + "mis-estimation capital."
            );
        }
        foreach (var few in deaths.Where(one => one.Deaths < FewDeaths).GroupBy(one => one.Factor, one => one.Value))
        {
            yield return new(
                "few-deaths-in-a-class",
                $"Fewer than {FewDeaths} died whose {few.Key} is {Wording.Quotes(few)}, so that effect "
                    + "is mostly sampling error. Merge it with another."
            );
        }
        if (Beyond(Surprising) is [_, ..] large)
        {
            yield return new(
                "surprising-effect",
                $"{Wording.Quotes(large.Select(term => term.Name))} changes mortality more than "
                    + $"{Surprising} times over, which is rare in real lives. Check that the dead are all in the "
                    + "file, and that no factor was set at death."
            );
        }
    }

    public BasisResult Describe(Sex sex)
    {
        var domain = basis.Domain;
        var age = Math.Clamp(65, domain.Ages.First, domain.Ages.Last - 1);
        var central = basis.Inner.Central(year + domain.Ages.Count, year);
        var expectancy = new LifeExpectancy(new(sex, age, year));
        var own = basis.Design.TermsOf(sex, lifeClass: 0);
        return new RatedResult
        {
            Basis = spec.Underlying,
            Deaths = cells.Deaths,
            Coefficients = terms.Index().ToDictionary(term => term.Item.Name, term => Coefficient(term.Index)),
            Tests = tests,
            Baselines = basis.Design.Factors.All.ToDictionary(factor => factor.Name, factor => factor.Values[0]),
            Fade = basis.Design.Fade,
            DrawsEstimates = basis.DrawsEstimates,
            Effects = new(
                age,
                year,
                expectancy.Value(central),
                terms
                    .Index()
                    .Where(term => term.Item.Factor != RatingFactor.Sex || own.Contains(term.Index))
                    .ToDictionary(term => term.Item.Name, term => Effect(term.Index))
            ),
        };

        // The level and the sex are added in turn, and each other term to both.
        YearsAdded Effect(int term)
        {
            var beta = new double[terms.Count];
            foreach (var earlier in own.Where(earlier => earlier < term))
                beta[earlier] = basis.Estimates.Beta[earlier];
            var without = YearsWith(beta, term, 0);
            var estimate = basis.Estimates.Beta[term];
            var margin = Normal975 * basis.Estimates.StandardError(term);
            double[] ends = [YearsWith(beta, term, estimate - margin), YearsWith(beta, term, estimate + margin)];
            return new(YearsWith(beta, term, estimate) - without, ends.Min() - without, ends.Max() - without);
        }

        double YearsWith(double[] beta, int term, double value)
        {
            beta[term] = value;
            var multipliers = new double[domain.Ages.Count];
            var isSlope = terms[term].Factor == RatingFactor.Age;
            basis.Design.Multipliers(beta, [.. isSlope ? own : own.Union([term])], domain.Ages.First, multipliers);
            return expectancy.Value(
                central.Map((q, x, t) => 1 - Math.Pow(1 - q[x, t], multipliers[x - domain.Ages.First]))
            );
        }
    }

    // An error is about the root of 1 / deaths, summed over the term's own lives and those that it is measured against.
    private FactorCoefficient Coefficient(int term)
    {
        var (_, factor, lives) = terms[term];
        var baselines = deaths.DistinctBy(one => one.Factor).Where(one => factor is null || one.Factor == factor);
        var own = deaths.Where(one => one.Factor == factor && one.Value == lives);
        var fewest = baselines.Concat(own).Select(one => one.Deaths).Append(cells.Deaths).Min();
        return new(basis.Estimates.Beta[term], basis.Estimates.StandardError(term), lives, factor)
        {
            IsWithheld = cells.IsPersonal && fewest < RecordedExposure.FewestShown ? true : null,
        };
    }

    // A slope is judged by what it does across half of its ages.
    private List<FactorTerm> Beyond(double multiple) =>
        [
            .. terms.Where(
                (term, i) =>
                    Math.Abs(basis.Estimates.Beta[i])
                        * (term.Factor == RatingFactor.Age ? (basis.Design.Slope?.Ages.Count ?? 0) / 2.0 : 1)
                    > Math.Log(multiple)
            ),
        ];
}
