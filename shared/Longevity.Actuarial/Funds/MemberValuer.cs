using System.Numerics;
using System.Runtime.CompilerServices;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// Values every payment of every member on one scenario. Central values and prescribed stresses use it.
/// </summary>
/// <param name="fund">Gives the terms. The members come in one part or in several.</param>
internal sealed class MemberValuer(Fund fund, Scenario scenario)
{
    private const int MostKept = 10_000;
    private readonly double[] monthsInYears = [.. Enumerable.Range(0, 13).Select(month => month / 12.0)];
    private static readonly ExactLife Nobody = new(
        new double[Lifetime.Horizon + 1],
        new double[Lifetime.Horizon + 1],
        Fraction: 0,
        Years: 0
    );
    private readonly SurvivalCurves curves = new(fund, scenario);
    private readonly PaymentCalendar calendar = new(fund);
    private readonly Dictionary<Growth, double[][]> keptRises = [];

    // By year, for the benefits in hand: the sum of their instalments, and the present value of an instalment of 1.
    private readonly double[] memberInstalments = new double[Lifetime.Horizon];
    private readonly double[] spouseInstalments = new double[Lifetime.Horizon];
    private readonly double[] memberAnnuity = new double[Lifetime.Horizon];
    private readonly double[] spouseAnnuity = new double[Lifetime.Horizon];
    private readonly double[] levelValues = new double[Lifetime.Horizon];

    /// <summary>If set, it receives the expected payments.</summary>
    public ExpectedPayments? Payments { get; init; }

    /// <summary>Each receives the liability under its own inflation.</summary>
    public OtherInflation[] OtherInflations { get; init; } = [];

    /// <summary>The present value of each benefit.</summary>
    public double[] Value(Member[] members)
    {
        var values = new double[members.Length];
        foreach (var person in Person.In(members))
            Value(person, values.AsSpan(person.Start, person.Count));
        return values;
    }

    private static PaymentTerm TermOf(in Member benefit) =>
        benefit.Frequency >= 1 && 12 % benefit.Frequency == 0
            ? benefit.Term
            : throw new UnsuitableInputException(
                $"A member is paid {benefit.Frequency} times a year. Use a divisor of 12."
            );

    // Benefits with the same term share their probabilities, which are most of the work.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Value(Person person, Span<double> values)
    {
        var life = curves.Of(person);
        var spouse = curves.OfSpouse(person) ?? Nobody;
        var benefits = person.Benefits;
        for (int first = 0, end; first < benefits.Length; first = end)
        {
            var term = TermOf(benefits[first]);
            end = first + 1;
            while (end < benefits.Length && TermOf(benefits[end]) == term)
                end++;

            var reachesStart = life.At(term.StartYear, term.StartMonth / 12.0);
            var yearsOfLife = Math.Min(Math.Max(life.Years, spouse.Years), term.YearsBefore(term.End, 0));
            var yearsCertain =
                reachesStart > 0 ? Math.Min((term.GuaranteeEnd / term.Frequency) + 1, Lifetime.Horizon) : 0;

            // In whole vectors, as the horizon is.
            var years =
                (Math.Max(yearsOfLife, yearsCertain) + Vector<double>.Count - 1)
                / Vector<double>.Count
                * Vector<double>.Count;
            if (Payments is not null)
                SumInstalments(benefits[first..end], years);
            FindAnnuities(life, spouse, term, reachesStart, years);
            for (var i = first; i < end; i++)
                values[i] = Value(benefits[i], term, reachesStart, years);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumInstalments(ReadOnlySpan<Member> benefits, int years)
    {
        var member = memberInstalments.AsSpan(0, years);
        var spouse = spouseInstalments.AsSpan(0, years);
        member.Clear();
        spouse.Clear();
        foreach (ref readonly var benefit in benefits)
        {
            var rises = RisesOf(benefit.Growth)[0];
            Kernels.AddScaled(member, benefit.OwnPension / benefit.Frequency, rises);
            Kernels.AddScaled(spouse, fund.SpousePension(benefit) / benefit.Frequency, rises);
        }
    }

    // The lanes of a vector are consecutive years, and the inner loop goes through the periods of those years.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindAnnuities(in ExactLife life, in ExactLife spouse, PaymentTerm term, double reachesStart, int years)
    {
        ReadOnlySpan<double> discounts = calendar.AllDiscounts;
        Span<double> payments = Payments?.All;
        ReadOnlySpan<double> times = monthsInYears,
            memberAmounts = memberInstalments,
            spouseAmounts = spouseInstalments;
        var firstMonth = calendar.Month(0, term.Frequency);
        var monthsApart = 12 / term.Frequency;
        Vector<double> first = new(term.First),
            guaranteeEnd = new(term.GuaranteeEnd),
            end = new(term.End),
            guaranteed = new(reachesStart);
        for (var year = 0; year < years; year += Vector<double>.Count)
        {
            var member = new SurvivalInYears(life, year);
            var survivor = new SurvivalInYears(spouse, year);
            var period = (Vector<double>.Indices + new Vector<double>(year)) * term.Frequency;
            Vector<double> memberValue = default,
                spouseValue = default;
            for (var month = firstMonth; month < firstMonth + 12; month += monthsApart, period += Vector<double>.One)
            {
                var within = new Vector<double>(times[month]);
                var alive = member.After(within);
                var beforeEnd = Vector.AsVectorDouble(Vector.LessThan(period, end));
                var started = Vector.AsVectorDouble(Vector.GreaterThanOrEqual(period, first));
                var memberPaid =
                    Vector.ConditionalSelect(Vector.LessThan(period, guaranteeEnd), guaranteed, alive)
                    & started
                    & beforeEnd;
                var spousePaid = ((Vector<double>.One - alive) * survivor.After(within)) & beforeEnd;

                var at = (month * Lifetime.Horizon) + year;
                var discount = Kernels.Load(discounts, at);
                memberValue = Vector.MultiplyAddEstimate(memberPaid, discount, memberValue);
                spouseValue = Vector.MultiplyAddEstimate(spousePaid, discount, spouseValue);
                if (payments.IsEmpty)
                    continue;
                var paid =
                    (memberPaid * Kernels.Load(memberAmounts, year)) + (spousePaid * Kernels.Load(spouseAmounts, year));
                Kernels.Store(Kernels.Load(payments, at) + paid, payments, at);
            }

            Kernels.Store(memberValue, memberAnnuity, year);
            Kernels.Store(spouseValue, spouseAnnuity, year);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Value(in Member benefit, PaymentTerm term, double reachesStart, int years)
    {
        var growth = benefit.Growth;
        var rises = RisesOf(growth);

        // By year, the present value of the benefit before any rise.
        var level = levelValues.AsSpan(0, years);
        level.Clear();
        Kernels.AddScaled(level, benefit.OwnPension / benefit.Frequency, memberAnnuity);
        Kernels.AddScaled(level, fund.SpousePension(benefit) / benefit.Frequency, spouseAnnuity);
        if (benefit.LumpSum * reachesStart is > 0 and var lumpSum)
        {
            level[term.StartYear] += lumpSum * calendar.Discounts(term.StartMonth)[term.StartYear];
            Payments?.Add(term.StartYear, term.StartMonth, lumpSum * rises[0][term.StartYear]);
        }

        var value = Kernels.Dot(level, rises[0]);
        for (var other = 0; other < OtherInflations.Length; other++)
            OtherInflations[other].Liability += growth.IsIndexed ? Kernels.Dot(level, rises[other + 1]) : value;
        return value;
    }

    // The growth factors on the fund's own inflation, then on each other one.
    private double[][] RisesOf(Growth growth)
    {
        if (keptRises.TryGetValue(growth, out var rises))
            return rises;
        if (keptRises.Count == MostKept)
            keptRises.Clear();
        rises = new double[OtherInflations.Length + 1][];
        for (var i = 0; i < rises.Length; i++)
            rises[i] = (i == 0 ? calendar : OtherInflations[i - 1].Calendar).Factors(growth);
        return keptRises[growth] = rises;
    }

    /// <summary>
    /// A life's survival in some consecutive years. It falls at one pace until the birthday, and at another after it.
    /// </summary>
    private readonly struct SurvivalInYears
    {
        private readonly Vector<double> atStart,
            beforeBirthday,
            afterBirthday,
            birthday;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public SurvivalInYears(in ExactLife life, int firstYear)
        {
            var youngerWeight = 1 / life.Reached;
            var olderWeight = life.Younger[1] * youngerWeight;
            var younger = Kernels.Load(life.Younger, firstYear) * youngerWeight;
            var older = Kernels.Load(life.Older, firstYear) * olderWeight;
            atStart = (younger * (1 - life.Fraction)) + (older * life.Fraction);
            beforeBirthday = (Kernels.Load(life.Younger, firstYear + 1) * youngerWeight) - younger;
            afterBirthday = (Kernels.Load(life.Older, firstYear + 1) * olderWeight) - older;
            birthday = new(1 - life.Fraction);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> After(Vector<double> within)
        {
            var before = Vector.MinNative(within, birthday);
            var survival = Vector.MultiplyAddEstimate(
                afterBirthday,
                within - before,
                Vector.MultiplyAddEstimate(beforeBirthday, before, atStart)
            );
            return Vector.MaxNative(survival, Vector<double>.Zero);
        }
    }
}

/// <summary>A fund's liability with every spot rate of inflation moved, before caps and floors.</summary>
internal sealed class OtherInflation(Fund fund, double change)
{
    public PaymentCalendar Calendar { get; } =
        new(
            fund with
            {
                Indices = [.. fund.Indices.Select(index => index with { Spot = index.Spot.Shifted(change) })],
            }
        );

    /// <summary>Of the members valued so far.</summary>
    public double Liability { get; set; }
}
