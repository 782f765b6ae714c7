using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Populations;
using Longevity.Actuarial.TimeSeries;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.AgePeriodCohort;

/// <summary>
/// The basis that we recommend: an ordinary model with its keys filled in. docs/forecasts.md gives the reason for each.
/// An edition never changes; a better recipe is a new one.
/// </summary>
internal sealed record RecommendedSpec : ModelBasisSpec
{
    public const string Word = "recommended";

    private const int ClippedCohorts = 3;
    private static readonly Wandering Drift = new(HalfLife: 4, Lasting: 0.6, Shared: 0.5);
    private static readonly Excess Pandemic = new(new(2020, 2023), Decay: 0.75, Permanent: 0);
    private static readonly ProjectionSettings Settings = new()
    {
        JumpOff = JumpOff.Smoothed,
        Uncertainty = Uncertainty.Parameters,
    };

    private RecommendedSpec(Place place, DataSelection data)
        : base(
            place,
            Word,
            data,
            MortalityModel.Apc,
            new CellWeights(new Dictionary<int, double>(), ClippedCohorts).With(Pandemic),
            Settings,
            SeriesModel.RandomWalk,
            SeriesModel.Arima(1, 1, 0)
        ) => Wandering = Drift;

    internal static BasisSpec Read(Section section)
    {
        var data = DataSelection.Read(section, defaultAges: new(50, 95), defaultYears: 30);
        section.Get("edition", Scalars.Integer(1, 1), "1", "Pins the recipe, which a later edition may improve.");
        return new RecommendedSpec(section.Place, data with { DefaultYearsRoll = true });
    }

    // The user gave none of its keys.
    protected override IEnumerable<string> UnusedKeys(Population population) => [];

    protected override Dictionary<string, string> Recipe(Population population)
    {
        var keys = new Dictionary<string, string>
        {
            ["model"] = "apc",
            ["population"] = YamlText.Scalar(Data.Population),
            ["sexes"] = $"[{string.Join(", ", Data.SexesIn(population).Select(Sexes.Name))}]",
            ["ages"] = $"{Data.AgesIn(population)}",
            ["years"] = $"{Data.YearsIn(population)}",
            ["clip_cohorts"] = $"{ClippedCohorts}",
            ["drift_half_life"] = $"{Drift.HalfLife}",
            ["lasting_shocks"] = $"{Drift.Lasting:0%}",
            ["shared_drift"] = $"{Drift.Shared:0%}",
            ["jump_off"] = "smoothed",
            ["uncertainty"] = "parameters",
        };
        if (ExcessIn(population) is { } excess)
            keys["excess"] = $"{{ years: {excess.Years}, decay: {excess.Decay:0%}, permanent: {excess.Permanent:0%} }}";
        return keys;
    }
}
