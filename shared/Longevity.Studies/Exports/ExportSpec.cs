using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Exports;

internal enum Exported
{
    Rates,
    CashFlows,
    Values,
}

internal static class ExportedFigures
{
    /// <summary>The name of the column that has an export's figures.</summary>
    public static string Header(this Exported what) =>
        what switch
        {
            Exported.Rates => "q",
            Exported.CashFlows => "payments",
            _ => "value",
        };
}

internal enum ExportFormat
{
    Parquet,
    Csv,
}

/// <summary>Asks for a file with a row, or several, for each simulated path.</summary>
/// <param name="Paths">Null for as many as the simulation or the stress has.</param>
internal sealed record ExportSpec(Place Place, Exported What, ExportFormat Format, int? Paths)
{
    /// <summary>Null for an annuity, which has its own.</summary>
    public string? Basis { get; init; }

    public string? Valuation { get; init; }

    public string? Annuity { get; init; }

    /// <summary>A one-year view, whose refits take the place of the run-off.</summary>
    public string? Stress { get; init; }

    /// <summary>False for a fund's values without the lifetimes that its valuation draws.</summary>
    public bool? RandomLifetimes { get; init; }

    /// <summary>Null for all that the basis has.</summary>
    public IReadOnlyList<Sex>? Sexes { get; init; }

    public AgeRange Ages { get; init; }

    public YearRange Years { get; init; }

    internal static Kind<ExportSpec> Entry { get; } =
        Section.OneOf(
            "what",
            new Dictionary<string, Func<Section, ExportSpec>>
            {
                ["rates"] = ReadRates,
                ["cash-flows"] = ReadCashFlows,
                ["values"] = ReadValues,
            }
        );

    private static ExportSpec Read(Section section, Exported what) =>
        new(
            section.Place,
            what,
            section.Get("format", Scalars.Choice<ExportFormat>(), "parquet", "The kind of file."),
            section.Maybe(
                "paths",
                Scalars.Integer(1, Limits.Paths),
                "How many paths, from the first. Default: those of the simulation."
            )
        );

    private static ExportSpec ReadRates(Section section) =>
        Read(section, Exported.Rates) with
        {
            Basis = section.Required("basis", Scalars.NameIn("bases"), "The basis whose paths these are."),
            Sexes = section.Optional("sexes", Scalars.Choice<Sex>().List(), "Default: all that the basis has."),
            Ages = section.Required("ages", Scalars.Ages, "The ages, such as 60-110."),
            Years = section.Required("years", Scalars.Years, "The years, such as 2025-2075."),
        };

    private static ExportSpec ReadCashFlows(Section section) =>
        Read(section, Exported.CashFlows) with
        {
            Valuation = section.Required("valuation", Scalars.NameIn("valuations"), "The fund."),
            Basis = section.Required("basis", Scalars.NameIn("bases"), "One of its bases."),
        };

    private static ExportSpec ReadValues(Section section)
    {
        var spec = Read(section, Exported.Values) with
        {
            Valuation = section.Optional("valuation", Scalars.NameIn("valuations"), "The fund."),
            Basis = section.Optional("basis", Scalars.NameIn("bases"), "One of its bases."),
            Annuity = section.Optional("annuity", Scalars.NameIn("annuities"), "In place of those two, an annuity."),
            Stress = section.Optional(
                "stress",
                Scalars.NameIn("stresses"),
                "One of its stresses of the type one-year-var, for the values after each refit."
            ),
            RandomLifetimes = section.Maybe(
                "random_lifetimes",
                Scalars.Boolean,
                "With false, a fund's values are those expected on each path's rates. Default: as the valuation."
            ),
        };
        section.Require(
            () =>
                spec
                    is { Valuation: not null, Basis: not null, Annuity: null }
                        or { Valuation: null, Basis: null, Annuity: not null },
            null,
            "give 'valuation' with 'basis', or else 'annuity' alone.",
            "valuation",
            "basis",
            "annuity"
        );
        return spec;
    }
}
