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
/// The basis that we recommend: an ordinary model with its keys filled in. docs/methods/recommended.md gives the reason for each.
/// An edition never changes; a better recipe is a new one.
/// </summary>
internal sealed record RecommendedSpec : ModelBasisSpec
{
    public const string Word = "recommended";
    public const int LatestEdition = 2;

    private const int ClippedCohorts = 3;
    private static readonly Excess Pandemic = new(new(2020, 2023), Decay: 0.75, Permanent: 0);
    private static readonly AgeRange OldestAges = new(80, 100);

    private RecommendedSpec(Place place, DataSelection data)
        : base(
            place,
            Word,
            data,
            MortalityModel.Apc,
            new CellWeights(new Dictionary<int, double>(), ClippedCohorts).With(Pandemic),
            new() { JumpOff = JumpOff.Smoothed, Uncertainty = Uncertainty.Parameters },
            SeriesModel.RandomWalk,
            SeriesModel.Arima(1, 1, 0)
        )
    {
        Edition = 1;
        Wandering = new(HalfLife: 4, Lasting: 0.6, Shared: 0.5);
    }

    public override BasisSpec? OnLatestEdition => StatesEdition ? null : SecondEdition();

    private bool StatesEdition { get; init; }

    private RecommendedSpec SecondEdition() =>
        this with
        {
            Edition = 2,
            StatesEdition = true,
            OldAges = new(OldestAges, Lasting: 0.2),
            CohortHalfLife = 7,
            Projection = new()
            {
                JumpOff = JumpOff.Smoothed,
                LongRun = new(Rate: 0.019, OldestAges, HalfLife: 8, Uncertainty: 0.004),
            },
        };

    internal static BasisSpec Read(Section section)
    {
        var data = DataSelection.Read(section, defaultAges: new(50, 95), defaultYears: 30);
        var edition = section.Get(
            "edition",
            Scalars.Integer(1, LatestEdition),
            "1",
            $"Pins the recipe. Use {LatestEdition}, whose trend returns to a long-run rate."
        );
        var first = new RecommendedSpec(section.Place, data with { DefaultYearsRoll = true })
        {
            StatesEdition = section.Has("edition"),
        };
        return edition == LatestEdition ? first.SecondEdition() : first;
    }

    protected override void RequireEnoughData(Population population)
    {
        if (Edition == LatestEdition)
            RecommendedNeeds.Require(this, population);
    }

    // The user gave none of its keys, so none is unused.
    protected override IEnumerable<Notice> CheckWarnings(Population population) =>
        Edition == LatestEdition && RecommendedNeeds.FewDeaths(this, population) is { } warning ? [warning] : [];

    protected override Dictionary<string, string> Recipe(Population population)
    {
        var keys = new Dictionary<string, string?>
        {
            ["model"] = "apc",
            ["population"] = YamlText.Scalar(Data.Population),
            ["sexes"] = $"[{string.Join(", ", Data.SexesIn(population).Select(Sexes.Name))}]",
            ["ages"] = $"{Data.AgesIn(population)}",
            ["years"] = $"{Data.YearsIn(population)}",
            ["clip_cohorts"] = $"{ClippedCohorts}",
            ["cohort_half_life"] = CohortHalfLife?.ToString(),
            ["old_age_trend"] = KeyTexts.Of(OldAges),
            ["drift_half_life"] = $"{Wandering?.HalfLife}",
            ["lasting_shocks"] = $"{Wandering?.Lasting:0%}",
            ["shared_drift"] = $"{Wandering?.Shared:0%}",
            ["trend_returns_to"] = KeyTexts.Of(Projection.LongRun),
            ["jump_off"] = "smoothed",
            ["uncertainty"] = Projection.Uncertainty == Uncertainty.Parameters ? "parameters" : null,
            ["excess"] = KeyTexts.Of(ExcessIn(population)),
        };
        return keys.Where(key => key.Value is not null).ToDictionary(key => key.Key, key => key.Value ?? "");
    }
}
