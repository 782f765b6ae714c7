namespace Longevity.Actuarial;

/// <summary>The data or settings cannot give what was asked for. The message names the remedy.</summary>
public sealed class UnsuitableInputException(string message) : Exception(message)
{
    /// <summary>The study keys that the message offers as a remedy.</summary>
    internal IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>Where a basis lacks some rates: the message without its subject, for a caller that can name the basis.</summary>
    internal string? OfBasis { get; init; }
}

/// <summary>A calculation on acceptable input has no answer, such as a fit with no optimum.</summary>
public sealed class CalculationException(string message) : Exception(message);
