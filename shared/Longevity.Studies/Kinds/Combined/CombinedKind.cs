using Longevity.Studies.Bases;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Combined;

/// <summary>A table for each kind of life.</summary>
internal sealed class CombinedKind : BasisKind<PlainResult>
{
    public override IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; } =
        new Dictionary<string, Func<Section, BasisSpec>> { ["combined"] = CombinedBasisSpec.Read };

    public override string TitleOf(string model) => "Tables by kind of life";
}
