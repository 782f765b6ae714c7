using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;

namespace Longevity.Actuarial.Stresses;

/// <summary>
/// A change to any basis's rates. Its parts apply in the order of their properties. Certain death stays certain.
/// </summary>
public sealed record MortalityStress
{
    /// <summary>Regulation 2015/35, article 138.</summary>
    public static MortalityStress Solvency2Longevity { get; } = new() { QFactor = 0.8, OnlyWhereLiabilityRises = true };

    /// <summary>Article 137.</summary>
    public static MortalityStress Solvency2Mortality { get; } =
        new() { QFactor = 1.15, OnlyWhereLiabilityRises = true };

    /// <summary>Article 143.</summary>
    public static MortalityStress Solvency2Catastrophe { get; } =
        new() { FirstYearAddition = 0.0015, OnlyWhereLiabilityRises = true };

    /// <summary>The IAIS Insurance Capital Standard.</summary>
    public static MortalityStress IcsLongevity { get; } = new() { QFactor = 0.825, OnlyWhereLiabilityRises = true };

    /// <summary>Lives get the rates of those this many years older, as far as the basis has them.</summary>
    public int AgeShift { get; init; }

    /// <summary>
    /// Multiplies each year's improvement, 1 − m(x, t) / m(x, t − 1), after the end of the basis's history.
    /// </summary>
    public double ImprovementFactor
    {
        get;
        init => field = Argument.Finite(value);
    } = 1;

    /// <summary>Is added to those improvements.</summary>
    public double ExtraImprovement
    {
        get;
        init => field = Argument.Finite(value);
    }

    /// <summary>Multiplies the intensity m = −ln(1 − q).</summary>
    public double IntensityFactor
    {
        get;
        init => field = Argument.NotNegative(value);
    } = 1;

    public double QFactor
    {
        get;
        init => field = Argument.NotNegative(value);
    } = 1;

    /// <summary>Is added to q, after any rating, for the twelve months from the valuation date.</summary>
    public double FirstYearAddition
    {
        get;
        init => field = Argument.Require(value, Math.Abs(value) <= 1, "must be from -1 to 1");
    }

    /// <summary>The standard formula's rule: gains on some members do not offset losses on others.</summary>
    public bool OnlyWhereLiabilityRises { get; init; }

    internal bool ChangesImprovements => ImprovementFactor != 1 || ExtraImprovement != 0;

    /// <summary>Article 136: mortality is correlated −0.25 with longevity and 0.25 with catastrophe.</summary>
    public static double AggregateLife(double mortality, double longevity, double catastrophe) =>
        Math.Sqrt(
            (mortality * mortality)
                + (longevity * longevity)
                + (catastrophe * catastrophe)
                + (0.5 * mortality * (catastrophe - longevity))
        );

    /// <summary>
    /// A measure of one life under this stress. On a period table, the first year's addition reaches every age.
    /// </summary>
    public double Value(LifeMeasure measure, Basis basis)
    {
        var year = measure.Life.Year;
        var stressed = Apply(basis, new(year, measure.Window(basis.Domain).Years.Last), year);
        return measure.Value(WithAddition(stressed, year, 0));
    }

    /// <summary>The rise in a fund's liability.</summary>
    /// <param name="unstressed">
    /// The fund's value on <paramref name="central"/>, which must reach back to the reference year.
    /// </param>
    public double Capital(Fund fund, Scenario central, int referenceYear, FundValue unstressed) =>
        new StressedFund(this, fund, central, Apply(central, referenceYear))
            .Changes(fund.Members, unstressed.ByMember)
            .Sum();

    /// <summary>Everything but the first year's addition, which depends on the date.</summary>
    /// <param name="referenceYear">The last year whose rates the improvements leave alone.</param>
    public Scenario Apply(Scenario scenario, int referenceYear) =>
        scenario.Parts.Count > 0
            ? scenario.MapParts(part => Apply(part, referenceYear))
            : Apply(scenario, scenario, referenceYear);

    /// <summary>The same on a basis's central rates, where each of its tables has its own end of history.</summary>
    /// <param name="valuedYear">The first year that lies after the date of the value.</param>
    internal Scenario Apply(Basis basis, YearRange years, int valuedYear) =>
        basis.ForEachTable(table =>
        {
            var end = Math.Max(table.Domain.History.EndFor(valuedYear), table.LastExcessYear ?? 0);
            var first = Math.Max(Math.Min(years.First, (int)end), table.Domain.EarliestYear);
            var central = table.CentralForLives(years.Last, first);
            return Apply(central, ChangesImprovements ? table.Trend.CentralForLives(years.Last, first) : central, end);
        });

    // The years become those from the valuation date first, so that the addition lasts exactly twelve months.
    internal Scenario WithAddition(Scenario scenario, int firstYear, double yearFraction) =>
        FirstYearAddition == 0
            ? scenario
            : scenario.Map(
                (q, age, year) =>
                    double.Lerp(q[age, year], q.Nearest(age, year + 1), yearFraction)
                    + (year == firstYear ? FirstYearAddition : 0)
            );

    private Scenario Apply(Scenario rates, Scenario trend, double endOfHistory)
    {
        if (rates.Factors is { } factors)
            return new([.. rates.Classes.Zip(trend.Classes, (one, its) => Apply(one, its, endOfHistory))], factors);
        var stressed = Shifted(rates);
        if (ChangesImprovements)
        {
            var shiftedTrend = Shifted(trend);
            stressed = new(rates.Sexes, sex => WithOtherTrend(stressed[sex], shiftedTrend[sex], endOfHistory));
        }

        return stressed.Map(
            (q, age, year) =>
                QFactor * (IntensityFactor == 1 ? q[age, year] : 1 - Math.Pow(1 - q[age, year], IntensityFactor))
        );
    }

    private Scenario Shifted(Scenario rates) =>
        AgeShift == 0 ? rates : rates.Map((q, age, year) => q.Nearest(age + AgeShift, year));

    private AgeYearGrid WithOtherTrend(AgeYearGrid q, AgeYearGrid trend, double endOfHistory)
    {
        var stressed = q.Copy();
        foreach (var age in q.Ages.Each())
        {
            // Stressed over unstressed intensity.
            var ratio = 1.0;
            for (var year = Math.Max((int)endOfHistory, q.Years.First) + 1; year <= q.Years.Last; year++)
            {
                var change = Math.Log(1 - trend[age, year]) / Math.Log(1 - trend[age, year - 1]);
                var stressedChange = Math.Max(1 - (ImprovementFactor * (1 - change)) - ExtraImprovement, 0);
                if (double.IsNormal(change))
                    ratio *= Math.Pow(stressedChange / change, History.FutureShare(year, endOfHistory));
                stressed[age, year] = q[age, year] < 1 ? 1 - Math.Pow(1 - q[age, year], ratio) : 1;
            }
        }

        return stressed;
    }
}
