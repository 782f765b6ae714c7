using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funding;

/// <summary>Someone whose death, and whose spouse's, is drawn on the central rates.</summary>
/// <param name="Weight">What their difference from the expected payments is multiplied by.</param>
/// <param name="Alive">The probability of reaching each anniversary.</param>
/// <param name="SpouseAlive">The same, times that of there being a spouse. Empty if there is no spouse's pension.</param>
/// <param name="SpouseIsAssumed">The fund then learns of the spouse only when the member dies.</param>
/// <param name="Starts">The anniversaries that the member must reach for some spouse's pension to be due.</param>
/// <param name="Values">
/// For the whole fund and then for what a hedge leaves of it, each year's present value. It rests on these curves: the
/// member, the spouse, and then the member's having reached each start.
/// </param>
internal sealed record DrawnPerson(
    double Weight,
    double[] Alive,
    double[] SpouseAlive,
    bool SpouseIsAssumed,
    int[] Starts,
    YearlyWeights[] Values
)
{
    public const int Member = 0,
        Spouse = 1,
        FirstStart = 2;
}

/// <param name="AreAll">False if they are a sample.</param>
internal sealed record DrawnPeople(DrawnPerson[] People, bool AreAll)
{
    // More would cost time, and a fund of this size has little chance left in its deaths.
    private const int Most = 4_000;

    /// <summary>
    /// Everyone in a small fund. In a large one, a person is kept with a probability p that grows with their variance,
    /// and their chance is multiplied by 1/√p, so that the whole keeps its variance. What a hedge leaves has a
    /// sample of that size too, since it may rest on a few of the people.
    /// </summary>
    /// <param name="funds">The whole fund, and then what a hedge leaves of it.</param>
    /// <param name="members">They pass through several times.</param>
    public static DrawnPeople Of(IReadOnlyList<Fund> funds, Scenario central, IEnumerable<Member[]> members)
    {
        var probabilities = funds.Select(fund => Probabilities(fund, central, members)).ToList();
        var areAll = probabilities[0].Length <= Most;

        var reader = new Reader(funds, central);
        List<DrawnPerson> kept = [];
        var (place, due) = (0, 0.5);
        foreach (var person in members.SelectMany(part => Person.In(part)))
        {
            var probability = areAll ? 1 : probabilities.Max(ofFund => ofFund[place]);
            place++;
            due += probability;
            if (due < 1)
                continue;
            due--;
            kept.Add(reader.Read(person, 1 / Math.Sqrt(probability)));
        }

        return new([.. kept], areAll);
    }

    private static double[] Probabilities(Fund fund, Scenario central, IEnumerable<Member[]> members)
    {
        var chance = new LifetimeVariance(fund, central);
        List<double> variances = [];
        foreach (var part in members)
            variances.AddRange(Person.In(part).Select(person => Math.Max(chance.Of(person), 0)));
        var threshold = Threshold(variances);
        return [.. variances.Select(variance => Math.Min(variance / threshold, 1))];
    }

    // The variance from which a person is always kept, such that the probabilities add up to the most.
    private static double Threshold(List<double> variances)
    {
        if (variances.Count(variance => variance > 0) <= Most)
            return double.Epsilon;
        var rest = variances.Sum();
        var places = Most;
        foreach (var variance in variances.OrderDescending().TakeWhile(one => places > 1 && one * places >= rest))
            (rest, places) = (rest - variance, places - 1);
        return Math.Max(rest / places, double.Epsilon);
    }

    private sealed class Reader(IReadOnlyList<Fund> funds, Scenario central)
    {
        private readonly SurvivalCurves curves = new(funds[0], central);
        private readonly PersonLegs[] legs = [.. funds.Select(fund => new PersonLegs(fund))];
        private readonly IndexLevels levels = funds[0].Levels();
        private readonly DiscountFactors discounts = new(funds[0].Interest, monthsRolled: 0);

        public DrawnPerson Read(Person person, double weight)
        {
            var (life, spouse) = (curves.Of(person), curves.OfSpouse(person));
            var alive = new double[Math.Max(life.Years, spouse?.Years ?? 0) + 1];
            var spouseAlive = new double[spouse is null ? 0 : alive.Length];
            life.Survival(alive);
            spouse?.Survival(spouseAlive);
            TensorPrimitives.Multiply(spouseAlive, funds[0].ProbabilityOfSpouse(person), spouseAlive);

            List<int> starts = [];
            var values = Array.ConvertAll(legs, one => Values(one.Of(person), alive.Length - 1, starts));
            return new(weight, alive, spouseAlive, person.Spouse is { IsAssumed: true }, [.. starts], values);
        }

        // A spouse's pension is the spouse's annuity, less the joint one.
        private YearlyWeights Values(ReadOnlySpan<Leg> ofPerson, int years, List<int> starts)
        {
            var builder = new YearlyWeightsBuilder();
            foreach (var (term, instalment, growth) in ofPerson)
            {
                var risen = levels.Of(growth);
                var isToSpouse = term.Contingency is Contingency.SpouseSurvives or Contingency.WidowedAfterStart;
                if (isToSpouse && !starts.Contains(term.NearestStartYear))
                    starts.Add(term.NearestStartYear);
                var reachedStart = DrawnPerson.FirstStart + starts.IndexOf(term.NearestStartYear);
                for (var period = term.FirstOwed; period < term.End; period++)
                {
                    var due = term.Due(period, funds[0].MonthsRolled);
                    if (due.Anniversary >= years || due.Year >= Lifetime.Horizon)
                        break;
                    var value = instalment * risen[due.Rises] * discounts.All[due.Place];
                    if (isToSpouse)
                        builder.Add(DrawnPerson.Spouse, reachedStart, due, value);
                    builder.Add(
                        DrawnPerson.Member,
                        isToSpouse ? DrawnPerson.Spouse : LiabilityCell.NoSecondLife,
                        due,
                        isToSpouse ? -value : value
                    );
                }
            }

            return builder.Build();
        }
    }
}
