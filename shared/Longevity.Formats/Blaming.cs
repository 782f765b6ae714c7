using Longevity.Actuarial;

namespace Longevity.Formats;

internal static class Blaming
{
    /// <summary>
    /// Runs the mathematics for an entry of the study, and puts the entry's name and line on whatever it refuses.
    /// </summary>
    public static T Blame<T>(this Place place, Func<T> compute, Sex? sex = null)
    {
        try
        {
            return compute();
        }
        catch (UnsuitableInputException unsuitable)
        {
            throw new InvalidInputException([
                place.Problem(
                    null,
                    sex is null ? unsuitable.Message : $"{unsuitable.Message} ({sex.Value.Name()} data)",
                    unsuitable.Keys
                ),
            ]);
        }
        catch (CalculationException failed)
        {
            throw new CalculationException(place.Problem(null, failed.Message).ToString());
        }
    }
}
