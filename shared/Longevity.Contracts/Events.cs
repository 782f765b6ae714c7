namespace Longevity.Contracts;

/// <summary>A run was submitted or resumed.</summary>
public sealed record RunStarted(string RunId);

/// <summary>A step's result is in the store.</summary>
/// <param name="Worker">The process that did it.</param>
/// <param name="Slots">How many steps of this kind that process does at once.</param>
public sealed record StepCompleted(string RunId, string StepId, string Worker, int Slots);

/// <summary>Nobody receives it. It shows whether the broker takes messages.</summary>
public sealed record BrokerProbed;
