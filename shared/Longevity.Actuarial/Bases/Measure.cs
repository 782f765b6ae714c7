using Longevity.Actuarial.Bases;

// The released namespace stays. The type lies here because a basis values it.
namespace Longevity.Actuarial.Measures;

/// <summary>A number that depends on future mortality. It works on any basis.</summary>
public abstract record Measure
{
    /// <summary>The rates that it reads.</summary>
    /// <exception cref="UnsuitableInputException">The basis does not reach the measure's sex, age or year.</exception>
    internal abstract RateWindow Window(BasisDomain domain);

    /// <summary>
    /// A function for valuing many scenarios in turn. It may hold working memory, so each thread needs its own.
    /// </summary>
    internal abstract Func<Scenario, double> Valuer();

    public double Value(Scenario scenario) => Valuer()(scenario);
}
