namespace Longevity.Actuarial;

/// <summary>Something that a user should be told, before it is known which file or entry it is about.</summary>
/// <param name="Code">Names the cause, whatever the wording. Programs may rely on it.</param>
/// <param name="Keys">The study keys that the text offers as a remedy.</param>
internal sealed record Notice(string Code, string Text, params IReadOnlyList<string> Keys);
