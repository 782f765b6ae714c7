using Longevity.Formats.Studies.Yaml;

namespace Longevity.Formats.Studies;

public abstract record BasisSpec(Place Place, string Model)
{
    internal static Kind<BasisSpec> Kind { get; } = Section.OneOf("model", new Dictionary<string, Func<Section, BasisSpec>>
    {
        ["lee-carter"] = section => ModelBasisSpec.Read(section, "lee-carter", MortalityModel.LeeCarter),
    });
}
