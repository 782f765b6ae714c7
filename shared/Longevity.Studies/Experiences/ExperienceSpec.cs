using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Studies.Bases;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Experiences;

/// <summary>A population's own deaths against those that a basis expects.</summary>
internal sealed record ExperienceSpec(Place Place, string Basis, DataSelection Data, int Band, double Confidence)
{
    /// <summary>Further columns of the records to divide the deaths by.</summary>
    public IReadOnlyList<string> Factors { get; init; } = [];

    public IReadOnlyList<double>? PensionBounds { get; init; }

    public FactorNeeds Needs => RecordKeys.Needs(Factors, PensionBounds);

    internal static ExperienceSpec Read(Section section)
    {
        var spec = new ExperienceSpec(
            section.Place,
            section.Required("basis", Scalars.NameIn("bases"), "The basis that gives the expected deaths."),
            DataSelection.Read(section, defaultAges: new(0, Lifetime.OldestAge)),
            section.Get("band", Scalars.Integer(1, 50), "5", "The width of the age bands."),
            section.Get("confidence", Scalars.Rate(0.5, 0.9999), "95%", "The level of the confidence intervals.")
        );
        var (factors, bounds) = RecordKeys.ReadFactors(
            section,
            "Further columns of the records to divide the deaths by."
        );
        return spec with { Factors = factors, PensionBounds = bounds };
    }
}
