using System.Text.RegularExpressions;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.TimeSeries;
using Longevity.Formats;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Bases;

/// <summary>The keys that say how a fit is projected.</summary>
internal static partial class ProjectionKeys
{
    public static Kind<SeriesModel> Process { get; } =
        Scalars.Of("random-walk, \"arima(p,d,q)\" or auto", ["string"], (text, entry) =>
            text.ToLowerInvariant().Replace(" ", "") switch
            {
                "random-walk" => SeriesModel.RandomWalk,
                "auto" => SeriesModel.Auto,
                var word when Arima().Match(word) is { Success: true, Groups: var order } => SeriesModel.Arima(
                    int.Parse(order[1].Value),
                    int.Parse(order[2].Value),
                    int.Parse(order[3].Value)
                ),
                _ => entry.Refuse<SeriesModel>(
                    $"{Wording.Quote(text)} is not a process. Write random-walk, auto, "
                        + "or \"arima(p,d,q)\" in quotes, with p and q up to 5 and d up to 2."
                ),
            }
        );

    public static ProjectionSettings Read(Section section) =>
        new()
        {
            DriftYears = section.Maybe(
                "drift_years",
                Scalars.Integer(3, 1000),
                "The period effects' process learns from only this many of the last years. Default: all."
            ),
            LastCohort = section.Maybe(
                "last_cohort",
                Scalars.Year,
                "The last year of birth that the cohort process learns from; later ones are projected. "
                    + "Default: the last with weight."
            ),
            JumpOff = section.Get(
                "jump_off",
                Scalars.Choice<JumpOff>(),
                "fitted",
                "Whether the projection starts from the last year's fitted or observed rates."
            ),
            Uncertainty = section.Get(
                "uncertainty",
                Scalars.Choice<Uncertainty>(),
                "process",
                "What varies from path to path."
            ),
            QFromM = section.Get(
                "q_from_m",
                Scalars.Choice<QFromM>(),
                "exponential",
                "q = 1 - exp(-m), or q = m / (1 + m/2)."
            ),
            Closure = section.Get(
                "closure",
                Scalars.Choice<Closure>(),
                "kannisto",
                "How rates continue above the fitted ages."
            ),
            MaxAge = section.Get(
                "max_age",
                Scalars.Age,
                "120",
                "The age at which q is 1. With no closure it is the age after the last fitted one."
            ),
        };

    [GeneratedRegex(@"^arima\(([0-5]),([0-2]),([0-5])\)$")]
    private static partial Regex Arima();
}
