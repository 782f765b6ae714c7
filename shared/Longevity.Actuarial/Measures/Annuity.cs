using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Measures;

public enum Timing
{
    /// <summary>At the start of each period.</summary>
    Advance,

    /// <summary>At the end of each period.</summary>
    Arrears,
}

/// <summary>How payments between two birthdays are valued.</summary>
public enum WithinYear
{
    /// <summary>Deaths are uniform over the year.</summary>
    Udd,

    /// <summary>The force of mortality is constant over the year.</summary>
    ConstantForce,

    /// <summary>Woolhouse's first correction, (m − 1)/2m.</summary>
    Woolhouse,
}

/// <summary>The present value of 1 a year while a life survives.</summary>
public sealed record Annuity(Life Life, YieldCurve Interest) : LifeMeasure(Life)
{
    public Timing Timing { get; init; }

    /// <summary>Payments a year.</summary>
    public int Frequency { get; init; } = 1;

    public WithinYear WithinYear { get; init; }

    /// <summary>Years of payment after the deferral; null for life.</summary>
    public int? Term { get; init; }

    /// <summary>Years before the first period starts.</summary>
    public int Deferral { get; init; }

    /// <summary>The yearly rise, on each anniversary of the valuation date and during the deferral too.</summary>
    public double Escalation { get; init; }

    internal override Func<Scenario, double> Valuer()
    {
        if (Frequency < 1 || Deferral < 0 || Term < 0)
        {
            throw new UnsuitableInputException(
                "An annuity needs at least one payment a year, and a deferral and term of zero or more."
            );
        }
        var survival = new double[Lifetime.Horizon];
        var payments = Payments().ToArray();
        if (WithinYear == WithinYear.ConstantForce)
        {
            return scenario =>
            {
                Life.Survival(scenario, survival);
                return AtConstantForce(payments, survival);
            };
        }

        // Both other methods are linear in the survival at whole years.
        var weights = new double[Lifetime.Horizon];
        foreach (var (year, fraction, amount, discount) in payments)
        {
            var woolhouse = WithinYear == WithinYear.Woolhouse;
            weights[year] += amount * (1 - fraction) * (woolhouse ? Interest.Discount(year) : discount);
            weights[year + 1] += amount * fraction * (woolhouse ? Interest.Discount(year + 1) : discount);
        }

        return scenario =>
        {
            Life.Survival(scenario, survival);
            return Kernels.Dot(weights, survival);
        };
    }

    private static double AtConstantForce(Payment[] payments, double[] survival)
    {
        var value = 0.0;
        foreach (var (year, fraction, amount, discount) in payments)
        {
            if (survival[year] == 0)
                break;
            value += amount * discount * survival[year] * Math.Pow(survival[year + 1] / survival[year], fraction);
        }

        return value;
    }

    private IEnumerable<Payment> Payments()
    {
        var end = Math.Min(Deferral + (Term ?? Lifetime.Horizon), Lifetime.OldestAge - Life.Age + 1);
        for (var year = Deferral; year < end; year++)
        {
            for (var period = 0; period < Frequency; period++)
            {
                var fraction = (period + (Timing == Timing.Arrears ? 1.0 : 0)) / Frequency;
                yield return new(
                    year,
                    fraction,
                    Math.Pow(1 + Escalation, year) / Frequency,
                    Interest.Discount(year + fraction)
                );
            }
        }
    }

    private readonly record struct Payment(int Year, double Fraction, double Amount, double Discount);
}
