using Longevity.Actuarial.Funding;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Funding;

/// <summary>Asks for a fund's assets and liability on each path of an economy and a basis.</summary>
/// <param name="Years">From the valuation date, in order.</param>
/// <param name="Level">Of the ranking of risks.</param>
internal sealed record FundingSpec(
    Place Place,
    string Valuation,
    string Economy,
    Investment Investment,
    IReadOnlyList<int> Years,
    double Level
)
{
    public const int MostYears = 100;

    /// <summary>Null for the valuation's first.</summary>
    public string? Basis { get; init; }

    /// <summary>The index whose rate the economy gives; null for the one that lies beneath all the fund's.</summary>
    public string? Index { get; init; }

    public string? Hedge { get; init; }

    /// <summary>Those that are simulated. The ranking of risks needs the first.</summary>
    public int[] YearsWithFirst => [.. Years.Prepend(1).Distinct()];

    /// <summary>Without the hedge, and then with it.</summary>
    public int Sides => Hedge is null ? 1 : 2;

    /// <summary>For each side: the assets and the liability in each year, and the surplus under each risk alone.</summary>
    public int FiguresInSide => (2 * YearsWithFirst.Length) + Enum.GetValues<FundingRisk>().Length;

    private static Kind<double> Share => Scalars.Rate(0, 5);

    internal static FundingSpec Read(Section section) =>
        new(
            section.Place,
            section.Required("valuation", Scalars.NameIn("valuations"), "The fund."),
            section.Required("economy", Scalars.NameIn("economies"), "Its interest, inflation and returns."),
            new(
                section.Required("assets", Scalars.Number(0, 1e18), "Their value at the valuation date."),
                section.Get("growth", Share, "0%", "The share of the assets that earns the economy's growth."),
                section.Get(
                    "matching",
                    Share,
                    "0%",
                    "The share that earns what the best estimate does. The rest is cash."
                ),
                section.Get(
                    "contributions",
                    Scalars.Number(-1e18, 1e18),
                    "0",
                    "The amount that comes in at the start of each year."
                )
            ),
            [
                .. section
                    .Get(
                        "years",
                        Scalars.Span(1, MostYears, "1-10").List(),
                        "1, 5, 10",
                        "The years, or ranges of years, from the valuation date at which the fund is shown."
                    )
                    .SelectMany(years => years)
                    .Distinct()
                    .Order(),
            ],
            section.Get("level", Scalars.Rate(0.5, 0.9999), "95%", "The level at which the risks are ranked.")
        )
        {
            Basis = section.Optional(
                "basis",
                Scalars.NameIn("bases"),
                "One of the valuation's bases. Default: its first."
            ),
            Index = section.Optional(
                "index",
                Scalars.NameIn("indices"),
                "The index whose rate the economy gives. Default: the one that the fund's are built on."
            ),
            Hedge = section.Optional(
                "hedge",
                Scalars.NameIn("hedges"),
                "A hedge of that valuation, after which all is given again."
            ),
        };
}
