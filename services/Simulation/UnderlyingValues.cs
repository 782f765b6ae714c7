using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Hosting;
using Longevity.Studies.Hedges;

namespace Longevity.Simulation;

/// <summary>Values what the hedges on a basis are written on, on each path of a batch.</summary>
internal sealed class UnderlyingValues
{
    private readonly List<Column> columns = [];
    private readonly List<OtherRates> others = [];
    private readonly List<RateWindow> windows = [];

    /// <summary>The cells that it reads from the basis's own paths.</summary>
    public IEnumerable<RateWindow> Windows => windows;

    public IEnumerable<string> Names => columns.Select(column => column.Name);

    /// <summary>In the order of the names.</summary>
    public IEnumerable<List<double>> Values => columns.Select(column => column.Values);

    /// <param name="kind">Gives another basis's scenario for a path, as the batch does its own basis's.</param>
    public static async Task<UnderlyingValues> Load(
        Step step,
        string basisName,
        BasisDomain domain,
        Func<PathGenerator, Func<PathSeed, Scenario?>> kind
    )
    {
        var wanted = new List<(string Name, Underlying Underlying)>();
        foreach (var valuation in step.Study.HedgedOn(basisName))
        {
            var fund = await step.Load(Artifacts.HedgedFund(valuation, basisName));
            wanted.AddRange(fund.Underlyings.Select(one => (HedgedFund.ExpectedColumn(valuation, one.Key), one.Value)));
        }

        var values = new UnderlyingValues();
        foreach (var alike in wanted.GroupBy(one => one.Underlying.Source))
        {
            var measures = alike.Select(one => one.Underlying.Measure).ToList();
            OtherRates? other = null;
            if (alike.Key == new IndexSource(basisName, IsReference: false))
            {
                values.windows.AddRange(measures.Select(measure => measure.Window(domain)));
            }
            else
            {
                var index = await HedgedFund.LoadIndex(step, alike.Key);
                var paths = index.Paths(RateWindow.Union(measures.Select(measure => measure.Window(index.Domain))));
                other = new(kind(paths), step.Study.RootOf(alike.Key.Basis));
                values.others.Add(other);
            }
            values.columns.AddRange(
                alike.Select(one => new Column(one.Name, one.Underlying.Measure.Valuer(), other, []))
            );
        }

        return values;
    }

    /// <summary>False if some index's refit has no optimum on this path.</summary>
    /// <param name="own">The basis's own scenario for the seed.</param>
    public bool Value(PathSeed seed, Scenario own)
    {
        foreach (var other in others)
        {
            other.Path = other.Make(seed with { Subject = other.Subject });
            if (other.Path is null)
                return false;
        }

        foreach (var column in columns)
            column.Last = column.Valuer(column.Rates?.Path ?? own);
        return true;
    }

    /// <summary>Adds the last path to the values, once nothing else on it has failed.</summary>
    public void Keep() => columns.ForEach(column => column.Values.Add(column.Last));

    /// <param name="Subject">Names the model whose paths both bases follow.</param>
    private sealed record OtherRates(Func<PathSeed, Scenario?> Make, string Subject)
    {
        public Scenario? Path { get; set; }
    }

    /// <param name="Rates">Null for the basis's own.</param>
    private sealed record Column(string Name, Func<Scenario, double> Valuer, OtherRates? Rates, List<double> Values)
    {
        public double Last { get; set; }
    }
}
