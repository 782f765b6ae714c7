using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Keys;

internal static class InterestKeys
{
    internal static Kind<double> FlatRate { get; } = Scalars.Rate(CurveSource.Least, CurveSource.Most);

    internal static CurveSource Read(Section section) =>
        section.Required("interest", Kind, "A yearly rate such as 2%, or { file: …, curve: … } for spot rates.");

    /// <summary>The keys that say how a curve's file is read.</summary>
    internal static CurveSource ReadFile(Section section, FileReference? file) =>
        new(
            0,
            file,
            section.Optional("curve", Scalars.Text, "The header of the curve, where the file has several."),
            TableKeys.Read(section, CurveReader.Fields, hasDates: true)
        )
        {
            Date = section.Maybe(
                "date",
                Scalars.Date,
                "In a file with a row for each date, the day to take. Default: that of the valuation, "
                    + "or the last before it."
            ),
            Compounding = section.Maybe(
                "compounding",
                Scalars.Choice<Compounding>(),
                "Default: as the file says, or annual."
            ),
            RatesAre = section.Maybe(
                "rates_are",
                Scalars.Choice<CurveKind>(),
                "Spot rates, par yields or forward rates. Default: as the file says, or spot."
            ),
            Per = section.Maybe(
                "per",
                Scalars.Number(1, 1e4),
                "100 for numbers that are per cent, or 1 for fractions."
            ),
        };

    internal static Kind<CurveSource> Kind =>
        Section
            .Of(section =>
                ReadFile(
                    section,
                    section.Required("file", Scalars.File, "A curve by maturity or by date, or EIOPA's workbook.")
                ) with
                {
                    Spread = section.Maybe(
                        "spread",
                        Scalars.Rate(-0.05, 0.1),
                        "Is added to each annually compounded spot rate. Default: none."
                    ) ?? 0,
                }
            )
            .OrPlain(FlatRate.Select(rate => new CurveSource(rate)));
}
