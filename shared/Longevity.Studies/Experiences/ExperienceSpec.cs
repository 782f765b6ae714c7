using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Experiences;

/// <summary>A population's own deaths against those that a basis expects.</summary>
internal sealed record ExperienceSpec(Place Place, string Basis, DataSelection Data, int Band, double Confidence)
{
    internal static ExperienceSpec Read(Section section) =>
        new(
            section.Place,
            section.Required("basis", Scalars.NameIn("bases"), "The basis that gives the expected deaths."),
            DataSelection.Read(section, defaultAges: new(0, Lifetime.OldestAge)),
            section.Get("band", Scalars.Integer(1, 50), "5", "The width of the age bands."),
            section.Get("confidence", Scalars.Rate(0.5, 0.9999), "95%", "The level of the confidence intervals.")
        );
}
