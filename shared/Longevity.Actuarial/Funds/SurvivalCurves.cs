using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>The survival of lives of any exact age on one scenario, from the date of their ages.</summary>
internal sealed class SurvivalCurves
{
    // Enough for every age under many ratings; a file in which each member has their own must not fill the memory.
    private const int MostKept = 20_000;
    private readonly Fund fund;
    private readonly Scenario scenario;
    private readonly Memo<WholeLife, double[]> survival;

    public SurvivalCurves(Fund fund, Scenario scenario)
        : this(fund, scenario, scenario) { }

    /// <summary>For rates that change at the valuation date, as a stress's do.</summary>
    /// <param name="untilDate">The rates from an earlier extract to that date.</param>
    /// <param name="firstYearAddition">Is added to each life's rated q for the twelve months from that date.</param>
    public SurvivalCurves(Fund fund, Scenario untilDate, Scenario scenario, double firstYearAddition = 0)
    {
        this.fund = fund;
        this.scenario = scenario;
        Tables = new(fund, scenario);
        var (wholeYears, months) = Math.DivRem(fund.MonthsRolled, 12);
        var shareOfYear = months / 12.0;
        survival = new(MostKept, life =>
        {
            var probabilities = Survival(life, scenario);
            if (fund.MonthsRolled > 0 && untilDate != scenario)
                Splice(Survival(life, untilDate), probabilities, wholeYears, shareOfYear);
            AddToRate(probabilities, wholeYears, (1 - shareOfYear) * firstYearAddition);
            AddToRate(probabilities, wholeYears + 1, shareOfYear * firstYearAddition);
            return probabilities;
        });
    }

    public LifeTables Tables { get; }

    public ExactLife Of(Person person) => Of(Tables.Of(person), person.First.Age);

    /// <summary>Null if the person has no spouse's pension.</summary>
    public ExactLife? OfSpouse(Person person) =>
        person.Spouse is var (sex, age, _) ? Of(Tables.OfSpouse(person, sex, age), age) : null;

    /// <param name="life">At its age last birthday.</param>
    public ExactLife Of(WholeLife life, double exactAge)
    {
        var fraction = exactAge - life.Age;
        var younger = survival[life];
        return new(
            younger,
            fraction > 0 ? survival[life.Older] : younger,
            fraction,
            life.Rates(scenario).Ages.Last - life.Age + 1
        );
    }

    // The year in which the rates change blends the two by the time spent on each.
    private static void Splice(double[] before, double[] after, int year, double shareBefore)
    {
        if (after[year + 1] > 0)
        {
            var onLaterRates = before[year] * after[year + 1] / after[year];
            var reached = double.Lerp(onLaterRates, before[year + 1], shareBefore);
            TensorPrimitives.Multiply(after.AsSpan(year + 1), reached / after[year + 1], after.AsSpan(year + 1));
        }

        before.AsSpan(0, year + 1).CopyTo(after);
    }

    private static void AddToRate(double[] probabilities, int year, double addition)
    {
        if (addition == 0 || probabilities[year + 1] == 0)
            return;
        var survives = probabilities[year + 1] / probabilities[year];
        var later = probabilities.AsSpan(year + 1);
        TensorPrimitives.Multiply(later, Math.Clamp(survives - addition, 0, 1) / survives, later);
    }

    private double[] Survival(WholeLife life, Scenario rates)
    {
        var probabilities = new double[Lifetime.Horizon + 1];
        life.Survival(rates, fund.AsAt.Year, fund.YearFraction, probabilities);
        return probabilities;
    }
}
