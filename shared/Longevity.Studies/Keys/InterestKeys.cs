using Longevity.Formats.Curves;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Keys;

internal static class InterestKeys
{
    internal static Kind<double> FlatRate { get; } = Scalars.Rate(CurveSource.Least, CurveSource.Most);

    internal static CurveSource Read(Section section) =>
        section.Required("interest", Kind, "A yearly rate such as 2%, or { file: …, curve: … } for spot rates.");

    private static Kind<CurveSource> Kind =>
        Section
            .Of(section => new CurveSource(
                0,
                section.Required("file", Scalars.File, "A table of maturities and spot rates, or EIOPA's workbook."),
                section.Optional("curve", Scalars.Text, "The header of the curve, where the file has several."),
                TableKeys.Read(section, CurveReader.Fields)
            ))
            .OrPlain(FlatRate.Select(rate => new CurveSource(rate)));
}
