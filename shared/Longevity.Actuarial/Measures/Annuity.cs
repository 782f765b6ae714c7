using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Measures;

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
    public int Frequency
    {
        get;
        init => field = Argument.Require(value, value > 0, "must be at least one payment a year");
    } = 1;

    public WithinYear WithinYear { get; init; }

    /// <summary>Years of payment after the deferral; null for life.</summary>
    public int? Term
    {
        get;
        init => field = value is { } years ? Argument.NotNegative(years) : null;
    }

    /// <summary>Years before the first period starts.</summary>
    public int Deferral
    {
        get;
        init => field = Argument.NotNegative(value);
    }

    /// <summary>The yearly rise, on each anniversary of the valuation date and during the deferral too.</summary>
    public double Escalation
    {
        get;
        init => field = Argument.Rate(value);
    }

    internal override Func<Scenario, double> Valuer()
    {
        var survival = new double[Lifetime.Horizon];
        Payment[] payments = [.. Leg().Payments()];
        if (WithinYear == WithinYear.ConstantForce)
        {
            var presentValues = Array.ConvertAll(payments, payment => payment.Amount * Interest.Discount(payment.Time));
            return scenario =>
            {
                Life.Survival(scenario, survival);
                return AtConstantForce(payments, presentValues, survival);
            };
        }

        var weights = WeightsOnSurvival(payments);
        return scenario =>
        {
            Life.Survival(scenario, survival);
            return Kernels.Dot(weights, survival);
        };
    }

    private static double AtConstantForce(Payment[] payments, double[] presentValues, double[] survival)
    {
        var value = 0.0;
        for (var i = 0; i < payments.Length && survival[payments[i].Year] > 0; i++)
        {
            var (year, shareOfYear, _) = payments[i];
            value += presentValues[i] * survival[year] * Math.Pow(survival[year + 1] / survival[year], shareOfYear);
        }

        return value;
    }

    private Leg Leg()
    {
        var endYear = Math.Min(Deferral + (Term ?? Lifetime.Horizon), Lifetime.OldestAge - Life.Age + 1);
        var term = new LegTerm(Contingency.MemberAlive, Frequency, Timing, Deferral * Frequency, endYear * Frequency);
        return new(term, Instalment: 1.0 / Frequency, Growth.Steady(new(Escalation)));
    }

    // Uniform deaths and Woolhouse's correction are both linear in the survival to whole years.
    private double[] WeightsOnSurvival(Payment[] payments)
    {
        var weights = new double[Lifetime.Horizon];
        var isWoolhouse = WithinYear == WithinYear.Woolhouse;
        foreach (var payment in payments)
        {
            var (year, shareOfYear, amount) = payment;
            var discount = Interest.Discount(payment.Time);
            weights[year] += amount * (1 - shareOfYear) * (isWoolhouse ? Interest.Discount(year) : discount);
            weights[year + 1] += amount * shareOfYear * (isWoolhouse ? Interest.Discount(year + 1) : discount);
        }

        return weights;
    }
}
