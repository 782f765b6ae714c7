using Longevity.Formats.Studies.Yaml;

namespace Longevity.Formats.Studies;

public sealed record StressSpec(Place Place, MortalityStress Stress)
{
    internal static Kind<StressSpec> Kind { get; } = Section.OneOf("type", new Dictionary<string, Func<Section, StressSpec>>
    {
        ["solvency2-longevity"] = section => new(section.Place, MortalityStress.Solvency2Longevity),
    });
}
