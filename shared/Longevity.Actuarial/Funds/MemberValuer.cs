using System.Numerics;
using System.Runtime.CompilerServices;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>Values every payment of every leg on one scenario. Central values and prescribed stresses use it.</summary>
/// <param name="fund">Gives the terms. The members come in one part or in several.</param>
/// <param name="firstYearAddition">Is added to each life's rated q for the twelve months from the valuation date.</param>
internal sealed class MemberValuer(Fund fund, Scenario scenario, double firstYearAddition = 0)
{
    private readonly double[] monthsInYears = [.. Enumerable.Range(0, 13).Select(month => month / 12.0)];
    private readonly SurvivalCurves curves = new(fund, scenario, firstYearAddition);
    private readonly PersonLegs personLegs = new(fund);
    private readonly DiscountFactors discounts = new(fund.Interest);
    private readonly IndexLevels levels = fund.Levels();

    // For the legs in hand, by the number of rises that a payment has had: the sum of their instalments, and the
    // present value of instalments of 1.
    private readonly double[] instalments = new double[Lifetime.Horizon + 1];
    private readonly double[] unitValues = new double[Lifetime.Horizon + 1];

    /// <summary>If set, it receives the expected payments.</summary>
    public ExpectedPayments? Payments { get; init; }

    /// <summary>Each receives the liability under its own inflation.</summary>
    public OtherInflation[] OtherInflations { get; init; } = [];

    /// <summary>The present value of each benefit.</summary>
    public double[] Value(Member[] members)
    {
        var values = new double[members.Length];
        foreach (var person in Person.In(members))
            Value(person, values);
        return values;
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

    // Legs with the same term share their probabilities, which are most of the work.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Value(Person person, double[] values)
    {
        var legs = personLegs.Of(person);
        var life = curves.Of(person);
        for (var leg = 0; leg < legs.Length; leg++)
        {
            if (!IsFirstWithItsTerm(legs, leg))
                continue;
            var term = legs[leg].Term;
            if (term.Contingency == Contingency.MemberAlive)
            {
                Value(legs, leg, new SurvivalOdds(life), life.Years, probability: 1, values);
            }
            else if (term.Contingency == Contingency.MemberReachedStart)
            {
                var reachesStart = life.At(term.StartYear, term.StartShareOfYear);
                Value(legs, leg, new ConstantOdds(reachesStart), Lifetime.Horizon, probability: 1, values);
            }
            else if (curves.OfSpouse(person) is { } spouse)
            {
                var reachesStart = term.First == 0 ? 1 : life.At(term.StartYear, term.StartShareOfYear);
                Value(
                    legs,
                    leg,
                    new WidowhoodOdds(life, spouse, reachesStart),
                    spouse.Years,
                    fund.ProbabilityOfSpouse(person),
                    values
                );
            }
        }
    }

    /// <summary>Values one leg, and the later ones with the same term.</summary>
    /// <param name="years">After this many the odds are zero.</param>
    /// <param name="probability">That the person who is paid exists.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Value<TOdds>(
        ReadOnlySpan<Leg> legs,
        int first,
        in TOdds odds,
        int years,
        double probability,
        double[] values
    )
        where TOdds : struct, IPaymentOdds
    {
        // The years are taken in whole vectors, as the horizon is.
        var term = legs[first].Term;
        var lanes = Vector<double>.Count;
        var firstYear = term.StartYear / lanes * lanes;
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
                values[personLegs.BenefitOf(leg)] += ApplyGrowth(legs[leg], probability, rises);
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
        Span<double> payments = Payments?.All;
        var monthsApart = 12 / term.Frequency;
        var firstMonth = term.Month(periodsOfYear.First);
        var endMonth = term.Month(periodsOfYear.End);
        var first = new Vector<double>(term.First);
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
