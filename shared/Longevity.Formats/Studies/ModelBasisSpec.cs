using Longevity.Formats.Studies.Yaml;

namespace Longevity.Formats.Studies;

/// <summary>A model of the age-period-cohort family, fitted to one population.</summary>
internal sealed record ModelBasisSpec(
    Place Place,
    string Model,
    DataSelection Data,
    MortalityModel Definition,
    CellWeights Weights,
    ProjectionSettings Projection,
    SeriesModel Period,
    SeriesModel? Cohort
) : ProjectedBasisSpec(Place, Model, Data, Weights, Projection)
{
    public override int? RefitsASecond =>
        Definition.Cohort is null ? 2_000
        : Definition.Cohort.PivotWithin is null ? 400
        : 50;

    internal static IEnumerable<KeyValuePair<string, Func<Section, BasisSpec>>> Readers =>
        new Dictionary<string, Func<Section, MortalityModel>>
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
        }.Select(model =>
            KeyValuePair.Create<string, Func<Section, BasisSpec>>(model.Key, section =>
                Read(section, model.Key, model.Value(section))
            )
        );

    private static ModelBasisSpec Read(Section section, string model, MortalityModel definition)
    {
        var data = DataSelection.Read(section, defaultAges: new(40, 95));
        var link = section.Get(
            "link",
            Scalars.Choice<Link>(),
            definition.Link == Link.Log ? "log" : "logit",
            "log m with Poisson deaths, or logit q with binomial deaths."
        );
        var period = section.Get(
            "period",
            ProjectionKeys.Process,
            "random-walk",
            "The period effects' process: random-walk, \"arima(p,d,q)\" or auto."
        );

        // A model with no cohort effect takes the key too, so that one list of settings can serve several models.
        const string CohortHelp = "The cohort effect's process, where the model has one.";
        var cohort = definition.Cohort is null
            ? section.Optional("cohort", ProjectionKeys.Process, CohortHelp)
            : section.Get("cohort", ProjectionKeys.Process, "arima(1,1,0)", CohortHelp);
        return new(
            section.Place,
            model,
            data,
            definition with
            {
                Link = link,
            },
            CellWeights.Read(section),
            ProjectionKeys.Read(section),
            period,
            cohort
        );
    }
}
