using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Backtests;

/// <param name="Origins">
/// Each basis is fitted again up to each of these years. Empty to use the bases as they are.
/// </param>
/// <param name="Paths">Null for the study's own number.</param>
/// <param name="Age">Where life expectancies and annuities are compared.</param>
internal sealed record BacktestSpec(
    Place Place,
    IReadOnlyList<string> Bases,
    string? Population,
    int? Until,
    double Interval,
    IReadOnlyList<int> Origins,
    int? Paths,
    int Age,
    double Interest,
    string? Valuation
)
{
    private const int DefaultPaths = 10_000;

    /// <param name="simulated">The study's own number, if it has one.</param>
    public int PathsWith(int? simulated) => Paths ?? simulated ?? DefaultPaths;

    /// <summary>The origins, where null stands for a basis as it is.</summary>
    public IReadOnlyList<int?> Fits => Origins.Count == 0 ? [null] : [.. Origins.Select(origin => (int?)origin)];

    /// <summary>The population whose deaths a basis is tested on; null if neither names one.</summary>
    public string? PopulationFor(BasisSpec basis) => Population ?? (basis as FittedBasisSpec)?.Data.Population;

    public IEnumerable<Problem> CheckAgainst(IReadOnlyDictionary<string, BasisSpec> bases)
    {
        foreach (var basis in Bases.Where(basis => bases[basis] is not FittedBasisSpec))
        {
            if (Population is null)
            {
                yield return Place.Problem(
                    "bases",
                    $"basis '{basis}' is not fitted to a population. Add 'population' to say what to test it against.",
                    "population"
                );
            }
            if (Origins.Count > 0)
            {
                yield return Place.Problem(
                    "origins",
                    $"basis '{basis}' is not fitted, so it cannot be fitted again. "
                        + "Test it in a backtest without 'origins'."
                );
            }
        }
    }

    internal static BacktestSpec Read(Section section) =>
        new(
            section.Place,
            section.Required("bases", Scalars.NameIn("bases").List(), "The bases to test."),
            section.Optional(
                "population",
                Scalars.NameIn("populations"),
                "The population to test against. Default: each basis's own."
            ),
            section.Maybe("until", Scalars.Year, "The last year to compare. Default: the population's last."),
            section.Get(
                "interval",
                Scalars.Rate(0.01, 0.9999),
                "90%",
                "The share of paths outside whose central interval an observation is an outlier."
            ),
            [
                .. section
                    .List(
                        "origins",
                        Scalars.Years,
                        "Rolling origins: years, or ranges of years, up to which each basis is fitted again."
                    )
                    .SelectMany(years => years.Each())
                    .Distinct()
                    .Order(),
            ],
            section.Maybe(
                "paths",
                SimulationSpec.PathCount,
                "The paths for the interval. Default: the simulation's, or 10000."
            ),
            section.Get(
                "age",
                Scalars.Age,
                "65",
                "The age at which period life expectancies and annuities are compared."
            ),
            section.Get("interest", InterestKeys.FlatRate, "4%", "The interest rate of those annuities."),
            section.Optional(
                "valuation",
                Scalars.NameIn("valuations"),
                "The fund whose intervals are judged too. Default: the first."
            )
        );
}
