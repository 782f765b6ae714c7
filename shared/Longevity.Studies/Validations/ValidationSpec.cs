using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Validations;

/// <summary>The evidence on one basis that an actuary hands to a validator.</summary>
/// <param name="Years">How many of the last years of data have their effect on the fund shown.</param>
/// <param name="Interval">Of the forecasts.</param>
/// <param name="Level">Of the one-year value-at-risk.</param>
/// <param name="Paths">For each past year's intervals, and again for its value-at-risk.</param>
internal sealed record ValidationSpec(
    Place Place,
    string Basis,
    IReadOnlyList<string> Against,
    string? Valuation,
    int Years,
    double Interval,
    double Level,
    int Paths
)
{
    private const int LongestHorizon = 30;

    /// <summary>
    /// The basis is fitted again as it stood this many years before the end of its data: each of the last years, and
    /// then every fifth, for the longer forecasts.
    /// </summary>
    public IEnumerable<int> YearsBack =>
        Enumerable.Range(0, LongestHorizon + 1).Where(back => back <= Years || back % 5 == 0);

    public IReadOnlyList<string> Bases => [Basis, .. Against];

    internal static ValidationSpec Read(Section section)
    {
        var spec = new ValidationSpec(
            section.Place,
            section.Required("basis", Scalars.NameIn("bases"), "The basis to validate."),
            section.List("against", Scalars.NameIn("bases"), "Bases to set beside it, such as an official projection."),
            section.Optional(
                "valuation",
                Scalars.NameIn("valuations"),
                "The fund to value. Default: the first on the basis, or else the first."
            ),
            section.Get(
                "years",
                Scalars.Integer(1, LongestHorizon),
                "15",
                "How many of the last years of data have their effect on the fund shown."
            ),
            section.Get("interval", Scalars.Rate(0.5, 0.99), "90%", "The forecasts' interval."),
            section.Get("level", Scalars.Rate(0.5, 0.9999), "99.5%", "The level of each year's value-at-risk."),
            section.Get(
                "paths",
                Scalars.Integer(100, 20_000),
                "1000",
                "The paths for each past year's intervals, and the refits for its value-at-risk."
            )
        );
        section.Require(
            () => spec.Bases.Distinct().Count() == spec.Bases.Count,
            "against",
            "a basis is named twice, or is the one being validated. Name each other basis once."
        );
        return spec;
    }
}
