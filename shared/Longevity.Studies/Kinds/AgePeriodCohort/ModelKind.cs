using Longevity.Actuarial.Models;
using Longevity.Studies.Bases;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.AgePeriodCohort;

/// <summary>Lee-Carter, Cairns-Blake-Dowd and the rest of the age-period-cohort family.</summary>
internal sealed class ModelKind : BasisKind<ModelResult>
{
    private static readonly Dictionary<string, Func<Section, MortalityModel>> Definitions = new()
    {
        ["lee-carter"] = _ => MortalityModel.LeeCarter,
        ["renshaw-haberman"] = section =>
            MortalityModel.RenshawHaberman(
                section.Get(
                    "cohort_loading",
                    Scalars.Choice(("one", false), ("fitted", true)),
                    "one",
                    "Whether the cohort effect is the same at every age."
                ),
                section.Get(
                    "cohort_trend",
                    Scalars.Choice(("none", false), ("free", true)),
                    "none",
                    "Whether the cohort effect may have a linear trend, which often leaves no optimum."
                )
            ),
        ["apc"] = _ => MortalityModel.Apc,
        ["cbd"] = _ => MortalityModel.Cbd,
        ["m6"] = _ => MortalityModel.M6,
        ["m7"] = _ => MortalityModel.M7,
        ["m8"] = section =>
            MortalityModel.M8(
                section.Maybe(
                    "pivot_age",
                    Scalars.Number(-1000, 2000),
                    "The age at which the cohort effect vanishes. Default: estimated."
                ),
                section.Get(
                    "pivot_within",
                    Scalars.Number(2, 1000),
                    "10",
                    "How many years above the last fitted age an estimated pivot may lie."
                )
            ),
        ["plat"] = _ => MortalityModel.Plat,
        ["plat-reduced"] = _ => MortalityModel.PlatReduced,
    };

    public override IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; } =
        Definitions.Keys.Prepend(RecommendedSpec.Word).ToDictionary(model => model, Reader);

    public override string TitleOf(string model) =>
        model switch
        {
            "apc" => "Age-period-cohort model",
            "cbd" => "Cairns-Blake-Dowd model",
            "plat-reduced" => "Reduced Plat model",
            _ => base.TitleOf(model),
        };

    protected override IEnumerable<Exhibit> ShowFit(string name, Dictionary<string, ModelResult> bySex) =>
        [
            FigureTable.Of(
                $"{name}: the same basis as an ordinary model",
                ["Key", "Value"],
                (bySex.Values.First().Recipe ?? []).Select(key => (Cell[])[key.Key, key.Value])
            ),
            .. BasisCharts.OfProjection(name, bySex),
        ];

    private static Func<Section, BasisSpec> Reader(string model) =>
        model == RecommendedSpec.Word
            ? RecommendedSpec.Read
            : section => ModelBasisSpec.Read(section, model, Definitions[model](section));
}

internal sealed record ModelResult : ProjectedResult
{
    /// <summary>Of M8.</summary>
    public double? PivotAge { get; init; }

    /// <summary>Of the recommended basis. Absent in results of version 0.2, which had only edition 1.</summary>
    public int? Edition { get; init; }

    /// <summary>
    /// Of the recommended basis: the keys of an ordinary one with the same rates, as a study writes them.
    /// </summary>
    public Dictionary<string, string>? Recipe { get; init; }

    public override double? Pivot() => PivotAge;
}
