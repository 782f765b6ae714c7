using Longevity.Actuarial.Models;

namespace Longevity.Actuarial.Bases;

/// <summary>
/// Working memory for fitting a basis again and again. The caller changes the deaths of its parts, then asks for the
/// projection.
/// </summary>
internal abstract class Refits
{
    public abstract IEnumerable<Part> Parts { get; }

    /// <summary>Null if some fit has no optimum.</summary>
    public Projection? Project()
    {
        try
        {
            return Refit();
        }
        catch (Exception error) when (error is CalculationException or UnsuitableInputException)
        {
            return null;
        }
    }

    /// <summary>
    /// For next year, each starts from a fit from cold to the expected deaths, which also puts it under the longer
    /// data's constraints.
    /// </summary>
    protected static Dictionary<Sex, Refitter> Refitters(ModelBasis basis, bool forNextYear)
    {
        if (!forNextYear)
            return basis.Fits.ToDictionary(pair => pair.Key, pair => new Refitter(pair.Value));
        var year = basis.Domain.Years.Last + 1;
        var expected = basis.Central(year);
        return basis.Fits.ToDictionary(pair => pair.Key, pair => WithExpectedDeaths(pair.Value, expected[pair.Key]));

        Refitter WithExpectedDeaths(ModelFit fit, AgeYearGrid q)
        {
            var cells = fit.Data.WithNextYear();
            foreach (var age in cells.Ages.Each())
            {
                var m = basis.Projection.Settings.QFromM.ToM(Math.Min(q[age, year], 0.999));
                cells.Data.Deaths[age, year] = cells.Data.Exposure[age, year] * m;
            }

            return new Refitter(fit.Model().Fit(cells));
        }
    }

    protected abstract Projection? Refit();

    /// <summary>One sex of one population.</summary>
    /// <param name="Working">The cells that the next refit reads.</param>
    /// <param name="Predictor">Its fitted rates, whose effects are the first of the basis's.</param>
    public sealed record Part(
        Sex Sex,
        WeightedData Observed,
        WeightedData Working,
        Predictor Predictor,
        bool IsReference = false
    );
}
