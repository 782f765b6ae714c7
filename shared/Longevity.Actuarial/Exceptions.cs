namespace Longevity.Actuarial;

/// <summary>The data or settings cannot give what was asked for. The message names the remedy.</summary>
public sealed class UnsuitableInputException(string message) : Exception(message);

/// <summary>A calculation on acceptable input has no answer, such as a fit with no optimum.</summary>
public sealed class CalculationException(string message) : Exception(message);
