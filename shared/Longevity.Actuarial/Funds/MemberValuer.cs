using System.Runtime.CompilerServices;

namespace Longevity.Actuarial.Funds;

/// <summary>Values every payment of every member on one scenario. Central values and prescribed stresses use it.</summary>
/// <param name="fund">Gives the terms. The members come in one part or in several.</param>
internal sealed class MemberValuer(Fund fund, Scenario scenario)
{
    private readonly SurvivalCurves curves = new(fund, scenario);
    private readonly PaymentCalendar calendar = new(fund);

    // By year, for one period of the year: the chance that the member is paid, and that the spouse is.
    private readonly double[] memberPaid = new double[Lifetime.Horizon];
    private readonly double[] spousePaid = new double[Lifetime.Horizon];

    // By year, for the benefits in hand: the sum of their instalments, and the present value of an instalment of 1.
    private readonly double[] memberInstalments = new double[Lifetime.Horizon];
    private readonly double[] spouseInstalments = new double[Lifetime.Horizon];
    private readonly double[] memberAnnuity = new double[Lifetime.Horizon];
    private readonly double[] spouseAnnuity = new double[Lifetime.Horizon];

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

    private static PaymentTerm TermOf(in Member benefit) => benefit.Frequency >= 1 && 12 % benefit.Frequency == 0
        ? benefit.Term
        : throw new UnsuitableInputException($"A member is paid {benefit.Frequency} times a year. Use a divisor of 12.");

    // Benefits with the same term share their probabilities, which are most of the work.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Value(Person person, Span<double> values)
    {
        var life = curves.Of(person);
        var spouse = curves.OfSpouse(person);
        var benefits = person.Benefits;
        for (int first = 0, end; first < benefits.Length; first = end)
        {
            var term = TermOf(benefits[first]);
            end = first + 1;
            while (end < benefits.Length && TermOf(benefits[end]) == term)
                end++;

            var reachesStart = life.At(term.StartYear, term.StartMonth / 12.0);
            var guaranteedYears = term.GuaranteeEnd > term.First && reachesStart > 0 ? term.YearsBefore(term.GuaranteeEnd, 0) : 0;
            var yearsOfLife = Math.Max(life.Years, spouse?.Years ?? 0);
            var years = Math.Min(Math.Max(yearsOfLife, guaranteedYears), term.YearsBefore(term.End, 0));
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
            var growth = calendar.Factors(benefit.Growth);
            Kernels.AddScaled(member, benefit.OwnPension / benefit.Frequency, growth);
            Kernels.AddScaled(spouse, fund.SpousePension(benefit) / benefit.Frequency, growth);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindAnnuities(ExactLife life, ExactLife? spouse, PaymentTerm term, double reachesStart, int years)
    {
        memberAnnuity.AsSpan(0, years).Clear();
        spouseAnnuity.AsSpan(0, years).Clear();
        for (var period = 0; period < term.Frequency; period++)
        {
            var month = calendar.Month(period, term.Frequency);
            var discounts = calendar.Discounts(month);
            var paidYears = Math.Min(term.YearsBefore(term.End, period), years);
            var member = memberPaid.AsSpan(0, paidYears);
            life.Survival(month / 12.0, member);
            if (spouse is { } survivor)
            {
                var widowed = spousePaid.AsSpan(0, paidYears);
                survivor.Survival(month / 12.0, widowed);
                Kernels.SetComplementTimes(widowed, member, widowed);
                Kernels.AddProduct(spouseAnnuity.AsSpan(0, paidYears), 1, widowed, discounts);
                if (Payments is not null)
                    Kernels.AddProduct(Payments.In(month).AsSpan(0, paidYears), 1, widowed, spouseInstalments);
            }

            if (term.GuaranteeEnd > 0)
            {
                member[..Math.Min(term.YearsBefore(term.GuaranteeEnd, period), paidYears)].Fill(reachesStart);
                member[..Math.Min(term.YearsBefore(term.First, period), paidYears)].Clear();
            }

            Kernels.AddProduct(memberAnnuity.AsSpan(0, paidYears), 1, member, discounts);
            if (Payments is not null)
                Kernels.AddProduct(Payments.In(month).AsSpan(0, paidYears), 1, member, memberInstalments);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Value(in Member benefit, PaymentTerm term, double reachesStart, int years)
    {
        var growth = benefit.Growth;
        var factors = calendar.Factors(growth);
        var memberInstalment = benefit.OwnPension / benefit.Frequency;
        var spouseInstalment = fund.SpousePension(benefit) / benefit.Frequency;
        var lumpSum = benefit.LumpSum * reachesStart;
        if (lumpSum > 0 && Payments is not null)
            Payments.In(term.StartMonth)[term.StartYear] += lumpSum * factors[term.StartYear];

        var value = ValueWith(factors);
        foreach (var other in OtherInflations)
            other.Liability += growth.IsIndexed ? ValueWith(other.Calendar.Factors(growth)) : value;
        return value;

        double ValueWith(double[] rises)
        {
            var pensions = (memberInstalment * Kernels.Dot(memberAnnuity.AsSpan(0, years), rises))
                + (spouseInstalment * Kernels.Dot(spouseAnnuity.AsSpan(0, years), rises));
            return lumpSum > 0 ? pensions + (lumpSum * rises[term.StartYear] * calendar.Discounts(term.StartMonth)[term.StartYear]) : pensions;
        }
    }
}

/// <summary>A fund's liability with every spot rate of inflation moved, before caps and floors.</summary>
internal sealed class OtherInflation(Fund fund, double change)
{
    public PaymentCalendar Calendar { get; } = new(fund with { Indices = [.. fund.Indices.Select(index => index with { Spot = index.Spot.Shifted(change) })] });

    /// <summary>Of the members valued so far.</summary>
    public double Liability { get; set; }
}
