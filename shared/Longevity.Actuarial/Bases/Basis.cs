namespace Longevity.Actuarial.Bases;

/// <summary>Gives q by sex, age and year, centrally and path by path, whatever model or table is behind it.</summary>
public abstract record Basis
{
    public abstract BasisDomain Domain { get; }

    /// <summary>Whether its paths differ from its central projection.</summary>
    public abstract bool IsStochastic { get; }

    /// <summary>The larger population's basis that this one takes its trend from, if any.</summary>
    public virtual Basis? Reference => null;

    /// <summary>Working memory for any number of paths. It is not safe to share between threads.</summary>
    public abstract PathGenerator Paths(RateWindow window);

    /// <summary>The central projection at every age, over the basis's own years and any others asked for.</summary>
    public Scenario Central(int lastYear, int firstYear = int.MaxValue) =>
        Paths(RateWindow.Rectangle(Domain.Ages.First, new(Math.Min(firstYear, Domain.Years.First), Math.Max(lastYear, Domain.Years.Last)))).Central();

    /// <summary>A measure on the central projection.</summary>
    public double Value(Measure measure) => measure.Value(Paths(measure.Window(Domain)).Central());
}
