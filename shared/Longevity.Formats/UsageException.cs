namespace Longevity.Formats;

/// <summary>A command, a call or a setting is wrong, and no file. The message names the remedy.</summary>
internal sealed class UsageException(string message) : Exception(message);
