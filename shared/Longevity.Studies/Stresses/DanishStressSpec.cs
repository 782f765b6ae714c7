using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Danish;
using Longevity.Actuarial.Stresses;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Kinds.DanishCompanies;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Stresses;

/// <summary>Jarner and Møller's stress.</summary>
/// <param name="Calibration">Gives the level and trend in place of those here.</param>
/// <param name="Deaths">Expected or observed in five years, as <paramref name="Method"/> says.</param>
/// <param name="Company">Gives the deaths in place of that number.</param>
internal sealed record DanishStressSpec(
    Place Place,
    double Level,
    double Trend,
    string? Calibration,
    double? Deaths,
    string? Company,
    PoissonMethod Method,
    double? Cap
) : StressSpec(Place, "Danish stress")
{
    public override bool ChangesImprovements => Calibration is not null || Trend > 0;

    public override string? NeededCalibration => Calibration;

    public override string? NeededBasis => Company;

    public override IEnumerable<Problem> CheckAgainst(IReadOnlyDictionary<string, BasisSpec> bases)
    {
        if (Company is not null && bases[Company] is not CompanyBasisSpec { Convergence: null })
        {
            yield return Place.Problem(
                "company",
                $"basis '{Company}' is not a danish-company. Name one that is, with no 'long_term_rate'.",
                "long_term_rate"
            );
        }
    }

    public override ResolvedStress Resolve(CalibrationResult? calibration, Basis? basis)
    {
        var level = calibration?.Level ?? Level;
        var trend = calibration?.Trend ?? Trend;
        var company = (basis?.Core as DanishCompany)?.Record();
        var poisson = Poisson(company);
        var expected = company?.TotalExpected ?? (Method == PoissonMethod.Expected ? Deaths : null);
        var observed = company?.Observed.Sum() ?? (Method == PoissonMethod.Observed ? Deaths : null);
        double? chanceObservedIsWorse =
            company is not null && observed > 0
                ? PoissonStress.ChanceThatObservedIsWorse(company.TotalExpected, observed.Value / company.TotalExpected)
                : null;
        var stress = new MortalityStress
        {
            IntensityFactor = (1 - level) * (1 - poisson),
            ImprovementFactor = 1 + trend,
        };
        return new(stress, new(level, trend, poisson, expected, observed, chanceObservedIsWorse));
    }

    // The unsystematic part, after the cap.
    private double Poisson(DeathRecord? company)
    {
        var stress = company?.Stress(Method) ?? (Deaths is { } deaths ? PoissonStress.Of(deaths) : 0);
        var capped = double.IsNaN(stress) ? Cap ?? 1 : Math.Min(stress, Cap ?? double.PositiveInfinity);
        if (capped >= 1)
        {
            throw Place.Refusal(
                null,
                "there are so few deaths that the Poisson stress reaches 100%, which would leave no mortality "
                    + "at all. Set a 'cap', or use the experience of a larger portfolio.",
                "cap"
            );
        }
        return capped;
    }

    internal static StressSpec Read(Section section)
    {
        var calibration = section.Optional(
            "calibration",
            Scalars.NameIn("calibrations"),
            "Takes the level and trend from this calibration's unisex result."
        );
        var level = Part("level", "The fall in the intensity.");
        var trend = Part("trend", "The rise in each year's improvement, as a share of it.");
        var expected = section.Maybe(
            "expected_deaths",
            Scalars.Number(1e-9, 1e10),
            "H: the deaths that the benchmark expects in five years. With no deaths given, there is no Poisson part."
        );
        var observed = section.Maybe(
            "observed_deaths",
            Scalars.Number(1e-9, 1e10),
            "In place of H, the deaths observed in five years."
        );
        var company = section.Optional(
            "company",
            Scalars.NameIn("bases"),
            "In place of those, a danish-company basis whose data gives the deaths."
        );
        var method = section.Maybe(
            "poisson",
            Scalars.Choice<PoissonMethod>(),
            "With 'company', the form of the Poisson part. Default: expected."
        );
        var cap = section.Maybe("cap", Scalars.Rate(0, 0.99), "The most that the Poisson part may be.");
        section.Require(
            () => new[] { expected is not null, observed is not null, company is not null }.Count(given => given) <= 1,
            null,
            "give only one of 'expected_deaths', 'observed_deaths' and 'company'.",
            "expected_deaths",
            "observed_deaths",
            "company"
        );
        section.Require(
            () => method is null || company is not null,
            "poisson",
            "this needs the deaths year by year. Add 'company'.",
            "company"
        );
        section.Require(
            () => calibration is null || !(section.Has("level") || section.Has("trend")),
            "calibration",
            "'level' or 'trend' is given too. Keep the calibration or the numbers."
        );
        return new DanishStressSpec(
            section.Place,
            level,
            trend,
            calibration,
            expected ?? observed,
            company,
            method ?? (observed is null ? PoissonMethod.Expected : PoissonMethod.Observed),
            cap
        );

        double Part(string key, string description) =>
            calibration is null
                ? section.Get(key, Scalars.Rate(0, 0.9), "6%", description)
                : section.Maybe(key, Scalars.Rate(0, 0.9), description) ?? 0;
    }
}

/// <summary>The parts that a Danish stress came to.</summary>
/// <param name="ChanceObservedIsWorse">
/// With a company's data: the paper's table 6, at the level that its deaths show.
/// </param>
internal sealed record DanishStressResult(
    double Level,
    double Trend,
    double Poisson,
    double? ExpectedDeaths,
    double? ObservedDeaths,
    double? ChanceObservedIsWorse
);
