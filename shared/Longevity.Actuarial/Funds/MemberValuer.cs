using System.Numerics;
using System.Runtime.CompilerServices;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>Values every payment of every leg on one scenario. Central values and prescribed stresses use it.</summary>
/// <param name="fund">Gives the terms. The members come in one part or in several.</param>
internal sealed class MemberValuer(Fund fund, SurvivalCurves curves)
{
    private readonly double[] monthsInYears = [.. Enumerable.Range(0, 13).Select(month => month / 12.0)];
    private readonly PersonLegs personLegs = new(fund);
    private readonly DiscountFactors discounts = fund.Discounts();
    private readonly IndexLevels levels = fund.Levels();

    // For the legs in hand, by the number of rises that a payment has had: the sum of their instalments, and the
    // present value of instalments of 1.
    private readonly double[] instalments = new double[Lifetime.Horizon + 1];
    private readonly double[] unitValues = new double[Lifetime.Horizon + 1];

    // By timing, the payments of an extract that is rolled forward, while their times still count from its date.
    private readonly ExpectedPayments[]? sinceExtract = fund.Roll is null ? null : [new(), new()];
    private double[] legValues = new double[16];

    public MemberValuer(Fund fund, Scenario scenario)
        : this(fund, new SurvivalCurves(fund, scenario)) { }

    /// <summary>If set, it receives the expected payments.</summary>
    public ExpectedPayments? Payments { get; init; }

    /// <summary>Each receives the liability under its own inflation.</summary>
    public OtherInflation[] OtherInflations { get; init; } = [];

    /// <summary>The present value of each benefit.</summary>
    public double[] Value(Member[] members)
    {
        var values = new double[members.Length];
        foreach (var person in Person.In(members))
        {
            var ofLegs = Value(person, personLegs.Of(person), curves.Of(person));
            for (var leg = 0; leg < ofLegs.Length; leg++)
                values[personLegs.BenefitOf(leg)] += ofLegs[leg];
        }

        foreach (var (timing, payments) in (sinceExtract ?? []).Index())
            Payments?.Take(payments, (Timing)timing, fund.MonthsRolled);
        return values;
    }

    /// <summary>The present value of each of some legs of a person. They overwrite the last person's.</summary>
    /// <param name="life">The member's survival.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Value(Person person, ReadOnlySpan<Leg> legs, in ExactLife life)
    {
        if (legs.Length > legValues.Length)
            legValues = new double[2 * legs.Length];
        legValues.AsSpan(0, legs.Length).Clear();

        // Legs with the same term share their probabilities, which are most of the work.
        for (var leg = 0; leg < legs.Length; leg++)
        {
            if (IsFirstWithItsTerm(legs, leg))
                ValueTerm(person, legs, leg, life);
        }

        return legValues.AsSpan(0, legs.Length);
    }

    private static bool IsFirstWithItsTerm(ReadOnlySpan<Leg> legs, int leg)
    {
        for (var earlier = leg - 1; earlier >= 0; earlier--)
        {
            if (legs[earlier].Term == legs[leg].Term)
                return false;
        }

        return true;
    }

    private ExpectedPayments? PaymentsIn(Timing timing) =>
        Payments is null ? null : sinceExtract?[(int)timing] ?? Payments;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ValueTerm(Person person, ReadOnlySpan<Leg> legs, int leg, in ExactLife life)
    {
        var term = legs[leg].Term;
        if (term.Contingency == Contingency.MemberAlive)
        {
            Value(legs, leg, new SurvivalOdds(life), life.Years, probability: 1);
        }
        else if (term.Contingency == Contingency.MemberReachedStart)
        {
            Value(legs, leg, new ConstantOdds(life.Reaches(term)), Lifetime.Horizon, probability: 1);
        }
        else if (curves.OfSpouse(person) is { } spouse)
        {
            var odds = new WidowhoodOdds(life, spouse, life.Reaches(term));
            Value(legs, leg, odds, spouse.Years, fund.ProbabilityOfSpouse(person));
        }
    }

    /// <summary>Values one leg, and the later ones with the same term.</summary>
    /// <param name="years">After this many the odds are zero.</param>
    /// <param name="probability">That the person who is paid exists.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Value<TOdds>(ReadOnlySpan<Leg> legs, int first, in TOdds odds, int years, double probability)
        where TOdds : struct, IPaymentOdds
    {
        // The years are taken in whole vectors, as the horizon is.
        var term = legs[first].Term;
        var lanes = Vector<double>.Count;
        var firstYear = term.FirstOwed / term.Frequency / lanes * lanes;
        var endYear = (Math.Min(years, term.YearsBefore(term.End, 0)) + lanes - 1) / lanes * lanes;
        if (endYear <= firstYear)
            return;
        var firstRisen = term.FirstRisenPeriodOfYear;
        var rises = firstYear..(firstRisen < term.Frequency ? endYear + 1 : endYear);

        if (Payments is not null)
            SumInstalments(legs[first..], probability, rises);
        unitValues.AsSpan(rises).Clear();
        if (firstRisen > 0)
            AddPeriods(term, odds, (firstYear, endYear), (0, firstRisen), risesInYear: 0);
        if (firstRisen < term.Frequency)
            AddPeriods(term, odds, (firstYear, endYear), (firstRisen, term.Frequency), risesInYear: 1);

        for (var leg = first; leg < legs.Length; leg++)
        {
            if (legs[leg].Term == term)
                legValues[leg] = ApplyGrowth(legs[leg], probability, rises);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumInstalments(ReadOnlySpan<Leg> legs, double probability, Range rises)
    {
        var sum = instalments.AsSpan(rises);
        sum.Clear();
        foreach (ref readonly var leg in legs)
        {
            if (leg.Term == legs[0].Term)
                Kernels.AddScaled(sum, probability * leg.Instalment, levels.Of(leg.Growth).AsSpan(rises));
        }
    }

    // The lanes of a vector are consecutive years, and the inner loop goes through some periods of those years.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPeriods<TOdds>(
        LegTerm term,
        TOdds odds,
        (int First, int End) years,
        (int First, int End) periodsOfYear,
        int risesInYear
    )
        where TOdds : struct, IPaymentOdds
    {
        ReadOnlySpan<double> factors = discounts.All;
        ReadOnlySpan<double> sharesOfYear = monthsInYears;
        Span<double> payments = PaymentsIn(term.Timing)?.All;
        var monthsApart = 12 / term.Frequency;
        var firstMonth = term.Month(periodsOfYear.First);
        var endMonth = term.Month(periodsOfYear.End);
        var first = new Vector<double>(term.FirstOwed);
        var end = new Vector<double>(term.End);
        for (var year = years.First; year < years.End; year += Vector<double>.Count)
        {
            odds.StartAt(year);
            var amounts = Kernels.Load(instalments, year + risesInYear);
            var value = Kernels.Load(unitValues, year + risesInYear);
            var period =
                ((Vector<double>.Indices + new Vector<double>(year)) * term.Frequency)
                + new Vector<double>(periodsOfYear.First);
            for (var month = firstMonth; month < endMonth; month += monthsApart, period += Vector<double>.One)
            {
                var isDue = Vector.GreaterThanOrEqual(period, first) & Vector.LessThan(period, end);
                var paid = odds.After(new(sharesOfYear[month])) & Vector.AsVectorDouble(isDue);
                var at = (month * Lifetime.Horizon) + year;
                value = Vector.MultiplyAddEstimate(paid, Kernels.Load(factors, at), value);
                if (!payments.IsEmpty)
                    Kernels.Store(Vector.MultiplyAddEstimate(paid, amounts, Kernels.Load(payments, at)), payments, at);
            }

            Kernels.Store(value, unitValues, year + risesInYear);
        }
    }

    // Indices are applied last, so that other inflation costs little.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ApplyGrowth(in Leg leg, double probability, Range rises)
    {
        var instalment = probability * leg.Instalment;
        var value = instalment * Kernels.Dot(unitValues.AsSpan(rises), levels.Of(leg.Growth).AsSpan(rises));
        foreach (var other in OtherInflations)
        {
            other.Liability += leg.Growth.IsIndexed
                ? instalment * Kernels.Dot(unitValues.AsSpan(rises), other.Levels.Of(leg.Growth).AsSpan(rises))
                : value;
        }

        return value;
    }
}

/// <summary>A fund's liability with every spot rate of inflation moved, before caps and floors.</summary>
internal sealed class OtherInflation(Fund fund, double change)
{
    public IndexLevels Levels { get; } =
        new([.. fund.Indices.Select(index => index.Shifted(change))], fund.Rules.Service);

    /// <summary>Of the members valued so far.</summary>
    public double Liability { get; set; }
}
