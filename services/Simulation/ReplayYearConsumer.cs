using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Studies.Bases;
using Longevity.Studies.Validations;

namespace Longevity.Simulation;

/// <summary>Fits the validated basis to the data up to an earlier year, and states what it would have stated then.</summary>
internal sealed class ReplayYearConsumer(StepRunner runner) : StepConsumer<ReplayYear>(runner)
{
    // A trend from fewer says nothing of the basis as it is used.
    private const int FewestYears = 10;

    protected override async Task Do(ReplayYear command, Step step)
    {
        var histories = await step.LoadHistories();
        var lastYear = histories.Values.Max(years => years.Last);
        var year = lastYear - command.YearsBack;
        Replay replay;
        try
        {
            var bases = new ChangedBases(step, await EntriesUpTo(year, histories, step));
            replay = await Replay(step, bases, year, lastYear);
        }
        catch (Exception error) when (BasisSteps.IsRefusal(error))
        {
            var reason = error is InvalidInputException { Problems: [var first, ..] } ? first.Message : error.Message;
            replay = new(year, Value: null) { Refusal = reason };
        }

        await step.Save(Artifacts.Replay(command.YearsBack), replay);
    }

    private static async Task<Dictionary<string, BasisSpec>> EntriesUpTo(
        int year,
        Dictionary<string, YearRange> histories,
        Step step
    )
    {
        var entries = new Dictionary<string, BasisSpec>();
        foreach (var name in histories.Keys.Where(name => histories[name].Last > year))
        {
            var spec = step.Study.Bases[name].AsOf(year);
            var data = spec.TrendData ?? throw new InvalidOperationException("A replayed basis has no data.");
            var population = await step.Load(Artifacts.Population(data.Population));
            if (data.YearsIn(population).Count < FewestYears)
                throw new UnsuitableInputException($"Basis '{name}' then has fewer than {FewestYears} years of data.");
            entries[name] = spec;
        }

        return entries;
    }

    private static async Task<Replay> Replay(Step step, ChangedBases bases, int year, int lastYear)
    {
        var spec = step.Validation();
        var subject = await step.Load(Artifacts.ValidatedMeasure);
        var basis = await bases.Fit(spec.Basis);
        var value = basis.Value(subject);
        var replay = new Replay(year, value) { Forecasts = await Forecasts(step, bases, year, lastYear) };
        var isRevised = year < lastYear && year >= lastYear - spec.Years;
        if (!isRevised || !step.Study.LearnsFrom(spec.Basis, year + 1) || step.Study.RefitsASecond(spec.Basis) is null)
            return replay;
        var nextYear = NextYear(step, basis, subject);
        replay = replay with { FailedRefits = spec.Paths - (nextYear?.Count ?? 0) };
        return replay with
        {
            ValueAtRisk = nextYear?.Quantile(spec.Level) - value,
            StandardDeviation = nextYear?.StandardDeviation,
        };
    }

    // The value after next year's refit. Null if most refits have no optimum.
    private static Sample? NextYear(Step step, Basis basis, Measure subject)
    {
        var spec = step.Validation();
        var paths = basis.Paths(subject.Window(basis.Domain));
        var valuer = subject.Valuer();
        double[] values = [.. step.Scenarios(paths.NextYear, spec.Basis, 0, spec.Paths).Select(valuer)];
        if (2 * values.Length < spec.Paths)
            return null;

        // Without its failed paths, or over several models, a sample's scores are not normal.
        if (values.Length < spec.Paths || step.Study.MixesModels(spec.Basis))
            return new(values);
        var linear = LinearPart.Of(
            seed => paths.NextYear(seed) is { } refit ? valuer(refit) : null,
            step.Study.PathOf(spec.Basis, 0)
        );
        return linear is null
            ? new(values)
            : Stratification.Of(values, [.. Seeds(step, spec.Basis).Select(linear.Score)]);
    }

    // A year that the basis gives no weight is neither an origin nor an outcome.
    private static async Task<List<BandForecast>> Forecasts(Step step, ChangedBases bases, int origin, int lastYear)
    {
        var spec = step.Validation();
        if (
            step.Study.ForecasterIn(spec.Basis) is not var (name, model)
            || model.TrendData is not { } data
            || !HasWeight(origin)
        )
        {
            return [];
        }
        var population = await step.Load(Artifacts.Population(data.Population));
        var later = new YearRange(origin + 1, Math.Min(lastYear, population.Years.Last));
        var basis = await bases.Fit(name);
        var forecasts = new BandForecasts(basis.Domain, population, [.. later.Each().Where(HasWeight)], model.QFromM);
        return forecasts.Of(basis, origin, basis.IsStochastic ? Seeds(step, name) : [], spec.Interval);

        bool HasWeight(int year) => (model.YearWeights?.GetValueOrDefault(year, 1) ?? 1) > 0;
    }

    private static IEnumerable<PathSeed> Seeds(Step step, string basis)
    {
        for (var path = 0; path < step.Validation().Paths; path++)
        {
            step.Cancel.ThrowIfCancellationRequested();
            yield return step.Study.PathOf(basis, path);
        }
    }
}
