using Longevity.Formats.Studies.Yaml;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Studies;

/// <summary>A flat rate, or a curve in a file.</summary>
internal sealed record InterestSpec(
    double Rate,
    FileReference? File = null,
    string? Curve = null,
    TableOptions? Options = null
)
{
    internal const double Least = -0.1,
        Most = 0.24;

    internal static Kind<double> FlatRate { get; } = Scalars.Rate(Least, Most);

    internal static InterestSpec Read(Section section) =>
        section.Required("interest", Kind, "A yearly rate such as 2%, or { file: …, curve: … } for spot rates.");

    private static Kind<InterestSpec> Kind =>
        Section
            .Of(section => new InterestSpec(
                0,
                section.Required("file", Scalars.File, "A table of maturities and spot rates, or EIOPA's workbook."),
                section.Optional("curve", Scalars.Text, "The header of the curve, where the file has several."),
                TableOptions.Read(section, Inputs.CurveReader.Fields)
            ))
            .OrPlain(FlatRate.Select(rate => new InterestSpec(rate)));
}
