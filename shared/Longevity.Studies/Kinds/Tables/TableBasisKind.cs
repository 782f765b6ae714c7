using Longevity.Studies.Bases;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Tables;

/// <summary>A published or own table, with its improvements.</summary>
internal sealed class TableBasisKind : BasisKind<PlainResult>
{
    public override IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; } =
        new Dictionary<string, Func<Section, BasisSpec>> { ["table"] = TableBasisSpec.Read };

    public override string TitleOf(string model) => "Mortality table";
}
