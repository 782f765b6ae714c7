using System.Runtime.CompilerServices;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Funds;

/// <summary>
/// The present value of a person's benefits, as weights on survival to each anniversary. A payment between two
/// anniversaries is shared between them.
/// </summary>
internal sealed class PaymentSchedules(Fund fund)
{
    private const int MostKept = 20_000;
    private readonly PaymentCalendar calendar = new(fund);
    private readonly Dictionary<(PaymentTerm Term, Growth Growth), double[]> kept = [];

    /// <summary>On the member's survival. A lump sum and guaranteed payments depend on survival to the start.</summary>
    public double[] Own { get; } = new double[Lifetime.Horizon + 1];

    /// <summary>On the spouse being alive and the member not.</summary>
    public double[] Reversion { get; } = new double[Lifetime.Horizon + 1];

    /// <summary>Sets the weights of the first so many anniversaries to those of a person.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Person person, int years)
    {
        var own = Own.AsSpan(0, years);
        var reversion = Reversion.AsSpan(0, years);
        own.Clear();
        reversion.Clear();
        foreach (ref readonly var benefit in person.Benefits)
        {
            var term = benefit.Term;
            var growth = benefit.Growth;
            Kernels.AddScaled(own, benefit.OwnPension, OfOneAYear(term, growth));
            if (benefit.HasSpouse)
                Kernels.AddScaled(reversion, fund.SpousePension(benefit), OfOneAYear(term.ForSpouse, growth));
            if (benefit.LumpSum > 0)
            {
                AddAtStart(
                    Own,
                    term,
                    benefit.LumpSum
                        * calendar.Factors(growth)[term.StartYear]
                        * calendar.Discounts(term.StartMonth)[term.StartYear]
                );
            }
        }
    }

    private static void AddAtStart(double[] weights, PaymentTerm term, double value)
    {
        var within = term.StartMonth / 12.0;
        weights[term.StartYear] += (1 - within) * value;
        weights[term.StartYear + 1] += within * value;
    }

    private double[] OfOneAYear(PaymentTerm term, Growth growth)
    {
        if (kept.TryGetValue((term, growth), out var weights))
            return weights;
        if (kept.Count == MostKept)
            kept.Clear();
        weights = kept[(term, growth)] = new double[Lifetime.Horizon + 1];
        var rises = calendar.Factors(growth);
        for (var period = 0; period < term.Frequency; period++)
        {
            var month = calendar.Month(period, term.Frequency);
            var discounts = calendar.Discounts(month);
            var contingent = term.YearsBefore(term.GuaranteeEnd, period);
            for (var year = term.YearsBefore(term.First, period); year < contingent; year++)
                AddAtStart(weights, term, discounts[year] * rises[year] / term.Frequency);

            var years = Math.Max(term.YearsBefore(term.End, period) - contingent, 0);
            var within = month / 12.0;
            Kernels.AddProduct(
                weights.AsSpan(contingent, years),
                (1 - within) / term.Frequency,
                discounts[contingent..],
                rises.AsSpan(contingent)
            );
            Kernels.AddProduct(
                weights.AsSpan(Math.Min(contingent + 1, Lifetime.Horizon), years),
                within / term.Frequency,
                discounts[contingent..],
                rises.AsSpan(contingent)
            );
        }

        return weights;
    }
}
