using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Validations;

namespace Longevity.Engine.Validating;

/// <summary>Fits the validated basis to the data up to an earlier year, and states what it would have stated then.</summary>
internal static class ReplayStep
{
    // A trend from fewer says nothing of the basis as it is used.
    private const int FewestYears = 10;

    public static StepOutput Do(ReplayYear command, StepInputs inputs)
    {
        var output = new StepOutput();
        var histories = inputs.Histories();
        var lastYear = histories.Values.Max(years => years.Last);
        var year = lastYear - command.YearsBack;
        Replay replay;
        try
        {
            var bases = new ChangedBases(inputs, EntriesUpTo(year, histories, inputs));
            replay = Replay(inputs, bases, year, lastYear);
        }
        catch (Exception error) when (BasisSteps.IsRefusal(error))
        {
            var reason = error is InvalidInputException { Problems: [var first, ..] } ? first.Message : error.Message;
            replay = new(year, Value: null) { Refusal = reason };
        }

        output.Keep(Artifacts.Replay(command.YearsBack), replay);
        return output;
    }

    private static Dictionary<string, BasisSpec> EntriesUpTo(
        int year,
        Dictionary<string, YearRange> histories,
        StepInputs inputs
    )
    {
        var entries = new Dictionary<string, BasisSpec>();
        foreach (var name in histories.Keys.Where(name => histories[name].Last > year))
        {
            var spec = ((FittedBasisSpec)inputs.Study.Bases[name]).AsOf(year);
            var data = spec.Data;
            var population = inputs.Population(data.Population);
            if (data.YearsIn(population).Count < FewestYears)
                throw new UnsuitableInputException($"Basis '{name}' then has fewer than {FewestYears} years of data.");
            entries[name] = spec;
        }

        return entries;
    }

    private static Replay Replay(StepInputs inputs, ChangedBases bases, int year, int lastYear)
    {
        var spec = inputs.Validation();
        var subject = inputs.Get(Artifacts.ValidatedMeasure);
        var basis = bases.Fit(spec.Basis);
        var value = basis.Value(subject);
        var replay = new Replay(year, value) { Forecasts = Forecasts(inputs, bases, year, lastYear) };
        var isRevised = year < lastYear && year >= lastYear - spec.Years;
        if (
            !isRevised
            || !inputs.Study.LearnsFrom(spec.Basis, year + 1)
            || inputs.Study.RefitsASecond(spec.Basis) is null
        )
        {
            return replay;
        }

        var nextYear = NextYear(inputs, basis, subject);
        replay = replay with { FailedRefits = spec.Paths - (nextYear?.Count ?? 0) };
        return replay with
        {
            ValueAtRisk = nextYear?.Quantile(spec.Level) - value,
            StandardDeviation = nextYear?.StandardDeviation,
        };
    }

    // The value after next year's refit. Null if most refits have no optimum.
    private static Sample? NextYear(StepInputs inputs, Basis basis, Measure subject)
    {
        var spec = inputs.Validation();
        var paths = basis.Paths(subject.Window(basis.Domain));
        var valuer = subject.Valuer();
        double[] values = [.. Seeds(inputs, spec.Basis).Select(paths.NextYear).OfType<Scenario>().Select(valuer)];
        if (2 * values.Length < spec.Paths)
            return null;

        // Without its failed paths, or over several models, a sample's scores are not normal.
        if (values.Length < spec.Paths || inputs.Study.MixesModels(spec.Basis))
            return new(values);
        var linear = LinearPart.Of(
            seed => paths.NextYear(seed) is { } refit ? valuer(refit) : null,
            inputs.Study.PathOf(spec.Basis, 0)
        );
        return linear is null
            ? new(values)
            : Stratification.Of(values, [.. Seeds(inputs, spec.Basis).Select(linear.Score)]);
    }

    // A year that the basis gives no weight is neither an origin nor an outcome.
    private static List<BandForecast> Forecasts(StepInputs inputs, ChangedBases bases, int origin, int lastYear)
    {
        var spec = inputs.Validation();
        if (inputs.Study.ForecasterIn(spec.Basis) is not var (name, model) || !HasWeight(origin))
        {
            return [];
        }
        var population = inputs.Population(model.Data.Population);
        var later = new YearRange(origin + 1, Math.Min(lastYear, population.Years.Last));
        var basis = bases.Fit(name);
        var forecasts = new BandForecasts(
            basis.Domain,
            population,
            [.. later.Each().Where(HasWeight)],
            model.Reads.QFromM
        );
        return forecasts.Of(basis, origin, basis.IsStochastic ? Seeds(inputs, name) : [], spec.Interval);

        bool HasWeight(int year) => (model.Reads.YearWeights?.GetValueOrDefault(year, 1) ?? 1) > 0;
    }

    private static IEnumerable<PathSeed> Seeds(StepInputs inputs, string basis) =>
        inputs.Seeds(basis, 0, inputs.Validation().Paths);
}
