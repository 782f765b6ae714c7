using System.Numerics.Tensors;
using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Formats;
using Longevity.Studies.Results;

namespace Longevity.Studies.Bases;

/// <summary>A fit that can be used, with what is known of its soundness.</summary>
/// <param name="ForLives">The basis with the ages below its own, as a fund or a measure needs it.</param>
internal sealed record JudgedBasis(
    TrendAndExcess Fit,
    Basis ForLives,
    Scenario Central,
    Dictionary<Sex, Outlook> Outlooks,
    IReadOnlyList<Notice> Warnings
);

/// <summary>A basis with all that a run reports of it.</summary>
/// <param name="Tables">Each sex's central q, as it is exported.</param>
internal sealed record ReportedBasis(
    Basis Basis,
    Dictionary<Sex, BasisResult> Results,
    Dictionary<Sex, AgeYearGrid> Tables,
    IReadOnlyList<Notice> Warnings
)
{
    /// <summary>For each sex, a scale of improvement that the study made, to be exported.</summary>
    public IReadOnlyDictionary<Sex, AgeYearGrid>? Scales { get; init; }
}

/// <summary>
/// Checks and fits a basis of any kind. What every basis needs is done here, so that no kind can forget it.
/// </summary>
internal static class BasisSteps
{
    /// <summary>Null when the basis or its data has a problem.</summary>
    public static CheckedBasis? Check(BasisSpec spec, CheckInputs inputs) =>
        inputs.Problems.Try(() =>
        {
            if (!spec.Reads.Populations.All(inputs.Populations.ContainsKey) || spec.Check(inputs) is not { } basis)
                return null;
            var domain = basis.Domain;
            if (spec.Deviations is { } deviationSource && !CanGiveDeviations(spec, domain, deviationSource, inputs))
                return null;

            // A backtest's shorter fit would only repeat these.
            if (spec.Reads.Selection?.Until is null)
            {
                var warnings = DataWarnings.Of(spec, domain, inputs.Populations).Concat(HistoryWarnings(spec, domain));
                inputs.Problems.Warn(spec.Place.Subject, warnings);
            }

            if (spec.HistoryUntil < domain.EarliestYear)
            {
                throw spec.Place.Refusal(
                    "history_until",
                    $"the basis has no rates before {domain.EarliestYear}. "
                        + "Give the last year that its rates were observed in, from then on."
                );
            }
            if (TrendAndExcess.StatedHistory(spec, domain) is { } year)
                domain = domain with { History = History.Until(year) };
            if (spec is ProjectedBasisSpec projected)
            {
                domain = domain with
                {
                    AgesBelow = projected.YoungRatios(domain, inputs.Populations).Values.First().Length,
                };
            }
            return basis with { Domain = domain };
        });

    /// <summary>The basis alone, as a backtest needs it.</summary>
    public static Basis Fit(BasisSpec spec, FitInputs inputs) => TrendAndExcess.Fit(spec, inputs).Whole;

    /// <summary>The same, with the ages below its own, as a fund or a measure needs it.</summary>
    public static Basis FitForLives(BasisSpec spec, FitInputs inputs) => WithYoungAges(spec, Fit(spec, inputs), inputs);

    /// <summary>Whether an error says that a basis cannot be fitted to its data, and is no fault of the program.</summary>
    public static bool IsRefusal(Exception error) =>
        error is InvalidInputException or UnsuitableInputException or CalculationException;

    /// <summary>Finds what a user should know of a fit.</summary>
    /// <exception cref="CalculationException">Its rates are not probabilities.</exception>
    public static JudgedBasis Judge(BasisSpec spec, TrendAndExcess fit, FitInputs inputs)
    {
        var basis = fit.Whole;
        var lastTabled = TabledYears(basis.Domain, inputs.LastValuedYear).Last;
        var mapped = BasisFindings.ImprovementYears(spec, basis.Domain);
        var central = basis.Central(Math.Max(lastTabled + basis.Domain.Ages.Count, mapped.Last), mapped.First - 1);
        RequireProbabilities(spec, central);
        var outlooks = Outlooks(spec, basis);
        return new(
            fit,
            WithYoungAges(spec, basis, inputs),
            central,
            outlooks,
            [.. FitWarnings.Of(spec, fit, inputs), .. OutlookWarnings.Of(spec, outlooks)]
        );
    }

    /// <summary>The years of a basis's exported tables: its own, and enough for every life that is valued on it.</summary>
    public static YearRange TabledYears(BasisDomain domain, int lastValuedYear = 0) =>
        domain.Years with
        {
            Last = Math.Max(domain.Years.Last + RateTableCsv.ProjectedYears, lastValuedYear + domain.Ages.Count - 1),
        };

    public static ReportedBasis Report(BasisSpec spec, JudgedBasis judged, FitInputs inputs)
    {
        var ((fitted, _, basis), forLives, central, outlooks, warnings) = judged;
        var domain = basis.Domain;
        var exported = TabledYears(domain, inputs.LastValuedYear);
        var implausible = Implausible(spec, fitted, basis, inputs);
        var population = spec is FittedBasisSpec own ? inputs.Populations[own.Data.Population] : null;
        return new(
            forLives,
            domain.Sexes.ToDictionary(sex => sex, Describe),
            domain.Sexes.ToDictionary(sex => sex, sex => central[sex].Slice(domain.Ages, exported)),
            warnings
        )
        {
            Scales = fitted.Scales,
        };

        BasisResult Describe(Sex sex)
        {
            var own = fitted.Describe(sex) with
            {
                Implausible = implausible.Contains(sex) ? true : null,
                Outlook = outlooks.GetValueOrDefault(sex),
                Excess = ExcessResult.Of(basis, sex),
            };
            var result = BasisFindings.Complete(
                own,
                spec,
                domain,
                sex,
                central,
                population?.Of(sex),
                inputs.LastValuedYear
            );
            return population is { IsOfRecords: true } ? result.WithoutCells() : result;
        }
    }

    // A combined basis has no trend of its own, and each of its parts is judged.
    private static Dictionary<Sex, Outlook> Outlooks(BasisSpec spec, Basis basis)
    {
        var outlooks = new Dictionary<Sex, Outlook>();
        foreach (var sex in spec.Lineage.Roles is null ? basis.Domain.Sexes : [])
        {
            if (Outlook.Of(basis, sex) is { } outlook)
                outlooks[sex] = outlook;
        }

        return outlooks;
    }

    // False if that basis has a problem of its own.
    private static bool CanGiveDeviations(BasisSpec spec, BasisDomain own, string deviationSource, CheckInputs inputs)
    {
        if (inputs.DomainOf(deviationSource) is not { } risk)
            return false;
        foreach (var sex in own.Sexes.Where(sex => !risk.Sexes.Contains(risk.SexFor(sex))))
        {
            throw spec.Place.Refusal(
                "deviations",
                $"basis '{deviationSource}' {risk.Refusal(sex, risk.Ages.First, risk.Years.Last)}"
            );
        }
        return true;
    }

    // A basis with no trend of its own is as believable as the models behind it.
    private static HashSet<Sex> Implausible(BasisSpec spec, FittedBasis fitted, Basis basis, FitInputs inputs)
    {
        var models = (fitted.Uses ?? spec.Lineage.Sources)
            .Select(name => inputs.Bases[name])
            .Where(source => source.IsStochastic)
            .ToList();
        if (spec is FittedBasisSpec || (models.Count > 0 && spec.Convergence is not null))
            return TrendWarnings.Implausible(basis);
        HashSet<Sex> sexes = [.. models.SelectMany(TrendWarnings.Implausible)];
        return sexes.Contains(Sex.Total) ? [.. basis.Domain.Sexes] : sexes;
    }

    private static IEnumerable<Notice> HistoryWarnings(BasisSpec spec, BasisDomain domain)
    {
        var own = domain.History.LastYear;
        if (
            spec.Convergence is not null
            && !domain.History.IsKnown
            && TrendAndExcess.StatedHistory(spec, domain) is null
        )
        {
            yield return new(
                "long-term-rate-from-table-year",
                $"The long-term rate starts to act after {own}, the table's own year, "
                    + "and replaces its improvements from then on. If later years are already history, "
                    + "give the last as 'history_until'.",
                "history_until"
            );
        }
        if (spec.HistoryUntil < own)
        {
            yield return new(
                "history-ends-early",
                $"'history_until' is {spec.HistoryUntil}, before the basis's own {own}, "
                    + "so a long-term rate or a stress on improvements also changes the rates of the years between.",
                "history_until"
            );
        }
    }

    private static Basis WithYoungAges(BasisSpec spec, Basis basis, FitInputs inputs) =>
        spec is ProjectedBasisSpec projected
            ? new YoungAges(basis, projected.YoungRatios(basis.Domain, inputs.Populations), spec.Reads.QFromM)
            : basis;

    private static void RequireProbabilities(BasisSpec spec, Scenario central)
    {
        foreach (var sex in central.Sexes)
        {
            // The least and the greatest are NaN if any rate is.
            var rates = central[sex].Values;
            if (TensorPrimitives.Min<double>(rates) >= 0 && TensorPrimitives.Max<double>(rates) <= 1)
                continue;
            var problem = spec.Place.Problem(
                null,
                $"the {sex.Name()} projection has rates that are not probabilities. Fit other ages or years."
            );
            throw new CalculationException(problem.ToString());
        }
    }
}
