using Longevity.Actuarial.Bases;
using Longevity.Studies.Bases;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds;

/// <summary>Every kind of basis, and the keys that all of them take.</summary>
internal static class BasisKinds
{
    /// <summary>One line for each kind.</summary>
    public static IReadOnlyList<BasisKind> All { get; } =
    [
        new AgePeriodCohort.ModelKind(),
        new Laws.LawKind(),
        new TwoPopulations.CoherentKind(),
        new Tables.TableBasisKind(),
        new DanishBenchmarks.BenchmarkKind(),
        new DanishCompanies.CompanyKind(),
        new Combined.CombinedKind(),
        new Averages.AverageKind(),
        new Ratings.RatedKind(),
        new Dutch.AgKind(),
    ];

    /// <summary>The model and the edition that a new study starts from.</summary>
    public static (string Model, string Edition) Recommended { get; } =
        (AgePeriodCohort.RecommendedSpec.Word, $"{AgePeriodCohort.RecommendedSpec.LatestEdition}");

    /// <summary>An entry of a study's 'bases'.</summary>
    public static Kind<BasisSpec> Entry { get; } =
        Section.OneOf(
            "model",
            All.SelectMany(kind => kind.Models).ToDictionary(model => model.Key, model => WithSharedKeys(model.Value))
        );

    /// <summary>Null for a model that this version does not have.</summary>
    public static BasisKind? Of(string model) => All.FirstOrDefault(kind => kind.Models.ContainsKey(model));

    public static string TitleOf(string model) => Of(model)?.TitleOf(model) ?? model;

    public static IEnumerable<KindSummary> Summaries(
        IReadOnlyDictionary<string, Dictionary<string, BasisResult>> bases
    ) => All.SelectMany(kind => kind.Summaries(bases));

    private static Func<Section, BasisSpec> WithSharedKeys(Func<Section, BasisSpec> read) =>
        section =>
            read(section) with
            {
                Convergence = ReadConvergence(section),
                Deviations = section.Optional(
                    "deviations",
                    Scalars.NameIn("bases"),
                    "For a basis with no distribution, the stochastic one whose paths it follows around its own centre."
                ),
                HistoryUntil = section.Maybe(
                    "history_until",
                    Scalars.Year,
                    "The last year that is history. A long-term rate and stresses on improvements act after "
                        + "it. Default: the last fitted year; a table knows only its own."
                ),
            };

    private static Convergence? ReadConvergence(Section section)
    {
        var rate = section.Maybe(
            "long_term_rate",
            Scalars.Rate(-0.1, 0.1),
            "A yearly improvement that the basis's own converge to."
        );
        var years = section.Maybe(
            "convergence_years",
            Scalars.Integer(1, 200),
            "The years until they reach it. Default: 20."
        );
        var taper = section.Maybe(
            "long_term_taper",
            Scalars.Ages,
            "The ages over which that rate falls to nothing. Default: 85-110."
        );
        section.Require(
            () => rate is not null || (years is null && taper is null),
            null,
            "'convergence_years' and 'long_term_taper' need 'long_term_rate'. Add it.",
            "convergence_years",
            "long_term_taper",
            "long_term_rate"
        );
        return rate is { } longTerm ? new(longTerm, years ?? 20, taper ?? new(85, 110)) : null;
    }
}
