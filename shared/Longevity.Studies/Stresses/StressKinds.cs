using Longevity.Actuarial.Stresses;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Stresses;

/// <summary>Every type of stress, with the reader of its keys.</summary>
internal static class StressKinds
{
    private static readonly Dictionary<string, Func<Section, StressSpec>> Readers = new()
    {
        ["solvency2-longevity"] = Fixed("Standard formula, longevity", MortalityStress.Solvency2Longevity),
        ["solvency2-mortality"] = Fixed("Standard formula, mortality", MortalityStress.Solvency2Mortality),
        ["solvency2-catastrophe"] = Fixed("Standard formula, catastrophe", MortalityStress.Solvency2Catastrophe),
        ["solvency2-life"] = section => new LifeModuleSpec(section.Place),
        ["ics-longevity"] = Fixed("ICS longevity", MortalityStress.IcsLongevity),
        ["scale"] = ReadScale,
        ["danish"] = DanishStressSpec.Read,
        ["one-year-var"] = ReadOneYear,
        ["mis-estimation"] = ReadMisEstimation,
    };

    public static IEnumerable<string> Types => Readers.Keys;

    internal static Kind<StressSpec> Entry { get; } = Section.OneOf("type", Readers);

    private static Func<Section, StressSpec> Fixed(string description, MortalityStress stress) =>
        section => new FixedStressSpec(section.Place, description, stress);

    private static OneYearSpec ReadOneYear(Section section) =>
        new(
            section.Place,
            section.Get("level", Scalars.Rate(0.5, 0.999999), "99.5%", "The quantile of next year's liability."),
            section.Get(
                "paths",
                SimulationSpec.PathCount,
                "10000",
                "The number of refits. Stresses with the same number share them."
            )
        );

    private static MisEstimationSpec ReadMisEstimation(Section section) =>
        new(
            section.Place,
            section.Get("level", Scalars.Rate(0.5, 0.999999), "99.5%", "The quantile of the liability."),
            section.Get("paths", SimulationSpec.PathCount, "10000", "The number of draws of the estimates.")
        );

    private static FixedStressSpec ReadScale(Section section)
    {
        var change = Scalars.Rate(-1, 10);
        var intensity = section.Maybe("intensity", change, "The change in the force of mortality, such as -10%.");
        var q = section.Maybe("q", change, "The change in q.");
        var ageShift = section.Maybe(
            "age_shift",
            Scalars.Integer(-30, 30),
            "Lives get the rates of those this many years older; -1 is one year younger."
        );
        var improvement = section.Maybe(
            "improvement",
            change,
            "The change in the size of each year's improvement: 10% turns 2% a year into 2.2%."
        );
        var extra = section.Maybe(
            "extra_improvement",
            Scalars.Rate(-0.1, 0.1),
            "Is added to each year's improvement: 0.5% turns 2% a year into 2.5%."
        );
        string[] keys = ["intensity", "q", "age_shift", "improvement", "extra_improvement"];
        section.Require(
            () => keys.Any(section.Has),
            null,
            $"it changes nothing. Add one of: {string.Join(", ", keys)}."
        );

        var stress = new MortalityStress
        {
            IntensityFactor = 1 + (intensity ?? 0),
            QFactor = 1 + (q ?? 0),
            AgeShift = ageShift ?? 0,
            ImprovementFactor = 1 + (improvement ?? 0),
            ExtraImprovement = extra ?? 0,
        };
        return new(section.Place, "Own stress", stress);
    }
}
