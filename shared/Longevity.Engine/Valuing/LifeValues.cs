using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Measures;

namespace Longevity.Engine.Valuing;

/// <summary>The central values of a measure of one life: its own, at other closing ages, and over its grid.</summary>
internal sealed class LifeValues(StepInputs inputs, StepOutput output, Valued valued, MeasureSpec spec)
{
    // Each simulated cell keeps a number for every path.
    private const int MostSimulatedCells = 500;
    private const long MostSimulatedValues = 50_000_000;

    private readonly LifeMeasure measure = inputs.Get(Artifacts.Measure(valued.Section, valued.Name));
    private readonly BasisDomain domain = inputs.Basis(valued.Basis).Domain;
    private readonly Scenario central = Central(inputs.Basis(valued.Basis), spec);

    public void Add(PathRequests requests)
    {
        var life = measure.Life;
        var own = ValueOf(measure);
        var result = new MeasureResult(
            own.Value,
            spec.Basis,
            spec.IsUnisex ? "unisex" : life.Sex.Name(),
            life.Age + spec.Fraction,
            life.Year,
            life.Table
        )
        {
            FairAge = own.FairAge,
            ClosingAges = AtClosingAges(own.Value),
        };
        output.Add(valued.Measure, result);
        requests.AddRunOff(valued, own.Value, () => measure);
        requests.AddStresses(valued, spec.Stresses, own.Value, () => measure);
        AddGrid(requests);
    }

    // Far enough for the youngest spouse of the oldest member, whatever their ages.
    private static Scenario Central(Basis basis, MeasureSpec spec)
    {
        var years = spec.Grid.Select(cell => cell.Year).Append(spec.Life.Year).ToList();
        return basis.CentralForLives(years.Max() + (2 * basis.Domain.Ages.Count), years.Min());
    }

    private Dictionary<int, StressedValue>? AtClosingAges(double own)
    {
        var closed = new Dictionary<int, StressedValue>();
        foreach (var age in spec.ClosingAges.Where(age => age > measure.Life.Age && age < domain.Ages.Last))
        {
            var value = (measure with { Life = measure.Life with { ClosingAge = age } }).Value(central);
            closed[age] = new(value, value - own);
        }

        return closed.Count == 0 ? null : closed;
    }

    private void AddGrid(PathRequests requests)
    {
        var simulation = inputs.Study.Simulation;
        var cells = spec
            .Grid.SelectMany(_ => spec.GridFractions, (cell, fraction) => (cell.Age, fraction, cell.Year))
            .ToList();
        var isSimulated =
            cells.Count <= MostSimulatedCells && (long)cells.Count * (simulation?.Paths ?? 0) <= MostSimulatedValues;
        if (!isSimulated && simulation is not null)
        {
            output.Warn(
                spec.Place.Subject,
                "grid-not-simulated",
                $"The grid has central values only. Its cells are simulated when there are at most {MostSimulatedCells}, "
                    + $"and {MostSimulatedValues:N0} with all their paths."
            );
        }

        foreach (var (age, fraction, year) in cells)
        {
            inputs.Cancel.ThrowIfCancellationRequested();
            var observed = year <= domain.Years.Last ? measure.Life.Observed : null;
            var atCell = measure with { Life = measure.Life with { Age = age, Year = year, Observed = observed } };
            atCell = atCell is PensionFactor factor ? factor with { Fraction = fraction } : atCell;
            var cell = valued with { Cell = new(age + fraction, year) };
            var value = ValueOf(atCell);
            output.Add(cell.CellValue, value);
            if (isSimulated)
                requests.AddRunOff(cell, value.Value, () => atCell);
        }
    }

    private MeasureValue ValueOf(LifeMeasure one)
    {
        if (spec.TargetRate is not { } target || one is not ConversionRate rate)
            return new(one.Value(central));
        var fair = spec.Place.Blame(() => rate.FairAge(central, domain, target));
        if (fair is null)
        {
            output.Warn(
                spec.Place.Subject,
                "no-fair-age",
                "In some year no retirement age within the basis's ages, up to 90, gives the target rate."
            );
        }
        return new(one.Value(central)) { FairAge = fair };
    }
}
