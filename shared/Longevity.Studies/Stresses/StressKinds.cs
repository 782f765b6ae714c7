using Longevity.Actuarial.Stresses;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Stresses;

/// <summary>Every type of stress, with the reader of its keys.</summary>
internal static class StressKinds
{
    internal static Kind<StressSpec> Entry { get; } =
        Section.OneOf(
            "type",
            new Dictionary<string, Func<Section, StressSpec>>
            {
                ["solvency2-longevity"] = section => new FixedStressSpec(
                    section.Place,
                    "Standard formula, longevity",
                    MortalityStress.Solvency2Longevity
                ),
                ["solvency2-mortality"] = section => new FixedStressSpec(
                    section.Place,
                    "Standard formula, mortality",
                    MortalityStress.Solvency2Mortality
                ),
                ["solvency2-catastrophe"] = section => new FixedStressSpec(
                    section.Place,
                    "Standard formula, catastrophe",
                    MortalityStress.Solvency2Catastrophe
                ),
                ["solvency2-life"] = section => new LifeModuleSpec(section.Place),
                ["ics-longevity"] = section => new FixedStressSpec(
                    section.Place,
                    "ICS longevity",
                    MortalityStress.IcsLongevity
                ),
                ["scale"] = ReadScale,
                ["danish"] = DanishStressSpec.Read,
                ["one-year-var"] = section => new OneYearSpec(
                    section.Place,
                    section.Get(
                        "level",
                        Scalars.Rate(0.5, 0.999999),
                        "99.5%",
                        "The quantile of next year's liability."
                    ),
                    section.Get(
                        "paths",
                        SimulationSpec.PathCount,
                        "10000",
                        "The number of refits. Stresses with the same number share them."
                    )
                ),
            }
        );

    private static FixedStressSpec ReadScale(Section section)
    {
        var change = Scalars.Rate(-1, 10);
        var stress = new MortalityStress
        {
            IntensityFactor =
                1 + (section.Maybe("intensity", change, "The change in the force of mortality, such as -10%.") ?? 0),
            QFactor = 1 + (section.Maybe("q", change, "The change in q.") ?? 0),
            AgeShift = section.Maybe(
                "age_shift",
                Scalars.Integer(-30, 30),
                "Lives get the rates of those this many years older; -1 is one year younger."
            ) ?? 0,
            ImprovementFactor =
                1
                + (
                    section.Maybe(
                        "improvement",
                        change,
                        "The change in the size of each year's improvement: 10% turns 2% a year into 2.2%."
                    ) ?? 0
                ),
            ExtraImprovement = section.Maybe(
                "extra_improvement",
                Scalars.Rate(-0.1, 0.1),
                "Is added to each year's improvement: 0.5% turns 2% a year into 2.5%."
            ) ?? 0,
        };
        string[] keys = ["intensity", "q", "age_shift", "improvement", "extra_improvement"];
        section.Require(
            () => keys.Any(section.Has),
            null,
            $"it changes nothing. Add one of: {string.Join(", ", keys)}."
        );
        return new(section.Place, "Own stress", stress);
    }
}
