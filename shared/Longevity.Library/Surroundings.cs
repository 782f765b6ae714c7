using System.Globalization;
using Longevity.Actuarial;
using Longevity.Formats;

namespace Longevity.Library;

/// <summary>
/// Stands between the engine and a program that hosts it. The engine reads and writes numbers in the invariant culture,
/// whatever the host's is, and its internal refusals leave as public exceptions.
/// </summary>
internal static class Surroundings
{
    public static T Run<T>(Func<T> work)
    {
        using var culture = new CultureScope(CultureInfo.InvariantCulture);
        try
        {
            return work();
        }
        catch (Exception error) when (AsInput(error) is { } refusal)
        {
            throw refusal;
        }
    }

    public static async Task RunAsync(Func<Task> work)
    {
        using var culture = new CultureScope(CultureInfo.InvariantCulture);
        try
        {
            await work().ConfigureAwait(false);
        }
        catch (Exception error) when (AsInput(error) is { } refusal)
        {
            throw refusal;
        }
    }

    private static InputException? AsInput(Exception error) =>
        error switch
        {
            InvalidInputException invalid => new([.. invalid.Problems.Select(Remark.Of)]),
            UnsuitableInputException or UsageException => new([Remark.Refusal(error.Message)]),
            _ => null,
        };
}

/// <summary>Sets the current culture until it is disposed.</summary>
internal sealed class CultureScope : IDisposable
{
    private readonly CultureInfo earlier = CultureInfo.CurrentCulture;

    public CultureScope(CultureInfo culture) => CultureInfo.CurrentCulture = culture;

    public void Dispose() => CultureInfo.CurrentCulture = earlier;
}
