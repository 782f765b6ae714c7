using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Studies.Measures;

namespace Longevity.Valuation;

/// <summary>The central values of a measure of one life: its own, at other closing ages, and over its grid.</summary>
internal static class LifeValues
{
    // Each simulated cell keeps a number for every path.
    private const int MostSimulatedCells = 500;
    private const long MostSimulatedValues = 50_000_000;

    public static void Add(
        Step step,
        string[] path,
        MeasureSpec spec,
        LifeMeasure measure,
        Basis basis,
        PathRequests requests
    )
    {
        var life = measure.Life;
        var domain = basis.Domain;
        var years = spec.Grid.Select(cell => cell.Year).Append(life.Year).ToList();

        // Far enough for the youngest spouse of the oldest member, whatever their ages.
        var central = basis.CentralForLives(years.Max() + (2 * domain.Ages.Count), years.Min());
        var own = ValueOf(measure);
        var closed = spec
            .ClosingAges.Where(age => age > life.Age && age < domain.Ages.Last)
            .ToDictionary(age => age, age => (measure with { Life = life with { ClosingAge = age } }).Value(central));
        step.Findings.Add(
            new MeasureResult(own.Value, spec.Basis, life.Sex.Name(), life.Age, life.Year, life.Table)
            {
                FairAge = own.FairAge,
                ClosingAges =
                    closed.Count == 0
                        ? null
                        : closed.ToDictionary(
                            pair => pair.Key,
                            pair => new StressedValue(pair.Value, pair.Value - own.Value)
                        ),
            },
            path
        );
        requests.Add([.. path, "simulated"], own.Value, () => measure);
        requests.AddSampled(path, spec.Stresses, own.Value, () => measure);

        var isSimulated =
            spec.Grid.Count <= MostSimulatedCells
            && (long)spec.Grid.Count * (step.Study.Simulation?.Paths ?? 0) <= MostSimulatedValues;
        if (!isSimulated && step.Study.Simulation is not null)
        {
            step.Findings.Warn(
                $"{spec.Place.Path}: The grid has central values only. "
                    + $"Its cells are simulated when there are at most {MostSimulatedCells}, "
                    + $"and {MostSimulatedValues:N0} with all their paths."
            );
        }
        foreach (var (age, year) in spec.Grid)
        {
            step.Cancel.ThrowIfCancellationRequested();
            var cell = measure with
            {
                Life = life with
                {
                    Age = age,
                    Year = year,
                    Observed = year <= domain.Years.Last ? life.Observed : null,
                },
            };
            var value = ValueOf(cell);
            step.Findings.Add(value, [.. path, "grid", $"{age}", $"{year}"]);
            if (isSimulated)
                requests.Add([.. path, "grid", $"{age}", $"{year}", "simulated"], value.Value, () => cell);
        }

        MeasureValue ValueOf(LifeMeasure one)
        {
            if (spec.TargetRate is not { } target || one is not ConversionRate rate)
                return new(one.Value(central));
            var fair = spec.Place.Blame(() => rate.FairAge(central, domain, target));
            if (fair is null)
            {
                step.Findings.Warn(
                    $"{spec.Place.Path}: In some year no retirement age within the basis's ages, up to 90, "
                        + "gives the target rate."
                );
            }
            return new(one.Value(central)) { FairAge = fair };
        }
    }
}
