using Longevity.Actuarial;
using Longevity.Actuarial.Measures;
using Longevity.Formats;

namespace Longevity.Studies.Bases;

/// <summary>
/// Sets any basis's far future and oldest ages against what has been seen and officially projected. docs/methods/recommended.md
/// gives the sources of the figures.
/// </summary>
internal static class OutlookWarnings
{
    // In years of life. Of the gains seen over 20 years, 98% lie between 0.5 and 4.4, and 90% between 1.1 and 3.7.
    private const double LeastGain = 0.5,
        MostGain = 3.7;

    // The fastest seen over 50 years is 1.6%, and the slowest over 30 years is −0.2%.
    private const double LeastOldAgeImprovement = -0.005,
        MostOldAgeImprovement = 0.016;

    // Below this a gain is rounding, and the basis has no improvement.
    private const double NoGain = 1e-6;

    public static IEnumerable<Notice> Of(BasisSpec spec, IReadOnlyDictionary<Sex, Outlook> outlooks) =>
        new[] { OfGain(spec, outlooks), OfOldestAges(spec, outlooks) }.OfType<Notice>();

    private static Notice? OfGain(BasisSpec spec, IReadOnlyDictionary<Sex, Outlook> outlooks)
    {
        var outside = outlooks.Where(one => one.Value.Gain is < LeastGain or > MostGain).ToList();
        if (outside.Count == 0)
            return null;
        var year = outside[0].Value.Year;
        var who = $"who are {Outlook.PensionAge} in {year + Outlook.Years}";
        const string Official =
            "Official projections give a gain of 1.3 to 2.4 years over 20 years, "
            + "and nine in ten of the gains seen in 15 populations since 1970 lie between 1.1 and 3.7.";
        if (outlooks.Values.All(outlook => Math.Abs(outlook.Gain) < NoGain))
        {
            return new Notice(
                "no-improvement",
                $"The basis has no future improvement, so those {who} live no longer than those of {year}. "
                    + $"{Official} Unless that is meant, give it an improvement."
            );
        }
        var gains = outside.Select(one => $"{one.Value.Gain:0.0} years ({one.Key.Name()})");
        return new Notice(
            "implausible-gain",
            $"Those {who} gain {Wording.List([.. gains])} on those of {year}. {Official} {Remedy(spec)}",
            "long_term_rate",
            "model"
        );
    }

    private static Notice? OfOldestAges(BasisSpec spec, IReadOnlyDictionary<Sex, Outlook> outlooks)
    {
        var outside = outlooks
            .Where(one => one.Value.OldAgeImprovement is < LeastOldAgeImprovement or > MostOldAgeImprovement)
            .ToList();
        if (outside.Count == 0)
            return null;
        var year = outside[0].Value.Year;
        var rates = outside.Select(one => $"{one.Value.OldAgeImprovement:0.0%} a year ({one.Key.Name()})");
        return new Notice(
            "implausible-old-age-improvement",
            $"Mortality at {Outlook.OldAge} improves by {Wording.List([.. rates])} from {year} to "
                + $"{year + Outlook.Years}. From 1970 to 2019 it improved by 0.5% a year on average in 15 populations, "
                + $"and by 0.1% to 1.6% in each. {Remedy(spec)}",
            "long_term_rate",
            "model"
        );
    }

    private static string Remedy(BasisSpec spec) =>
        spec.Convergence is not null ? "Check 'long_term_rate', 'long_term_taper' and 'convergence_years'."
        : spec is ProjectedBasisSpec { Projection.LongRun: not null }
            ? "That comes from the recent pace, which chance can set where deaths are few. Compare it with a larger population's."
        : spec is FittedBasisSpec
            ? "Compare it with the latest edition of 'model: recommended', or set a 'long_term_rate'."
        : "Check the improvements that it is given.";
}
