using Longevity.Formats.Studies.Yaml;

namespace Longevity.Formats.Studies;

/// <summary>A model of the age-period-cohort family, fitted to one population.</summary>
public sealed record ModelBasisSpec(Place Place, string Model, MortalityModel Definition, DataSelection Data, ProjectionSettings Projection) : BasisSpec(Place, Model)
{
    /// <summary>The cells of one sex, with their weights.</summary>
    public WeightedData Cells(Population population, Sex sex) => WeightedData.Of(Data.Slice(population, sex));

    internal static ModelBasisSpec Read(Section section, string model, MortalityModel definition) => new(section.Place, model, definition, DataSelection.Read(section), new()
    {
        Closure = section.Get("closure", Scalars.Choice<Closure>(), "kannisto", "How rates continue above the fitted ages."),
        MaxAge = section.Get("max_age", Scalars.Age, "120", "The age at which q is 1. With no closure it is the age after the last fitted one."),
    });
}
