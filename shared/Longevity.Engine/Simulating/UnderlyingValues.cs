using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;
using Longevity.Engine.Data;
using Longevity.Studies.Hedges;
using Longevity.Studies.Stresses;

namespace Longevity.Engine.Simulating;

/// <summary>Values what the hedges on a basis are written on, on each path of a batch.</summary>
internal sealed class UnderlyingValues
{
    private readonly List<Column> columns = [];
    private readonly List<OtherRates> others = [];
    private readonly List<RateWindow> windows = [];

    public UnderlyingValues(StepInputs inputs, string basis, PathKind kind)
    {
        var wanted =
            from valuation in inputs.Study.HedgedOn(basis)
            from one in inputs.Get(Artifacts.HedgedFund(valuation, basis)).Underlyings
            select (Valuation: valuation, Name: one.Key, one.Value.Measure, one.Value.Source);
        foreach (var alike in wanted.GroupBy(one => one.Source))
        {
            var index = HedgedFund.IndexBasis(inputs, alike.Key);
            var read = alike.Select(one => one.Measure.Window(index.Domain));
            OtherRates? other = null;
            if (alike.Key == new IndexSource(basis, IsReference: false))
            {
                windows.AddRange(read);
            }
            else
            {
                other = new(kind.Of(index.Paths(RateWindow.Union(read))), inputs.Study.RootOf(alike.Key.Basis));
                others.Add(other);
            }
            columns.AddRange(alike.Select(one => new Column(one.Valuation, one.Name, one.Measure.Valuer(), other, [])));
        }
    }

    /// <summary>The cells that it reads from the basis's own paths.</summary>
    public IEnumerable<RateWindow> Windows => windows;

    public IEnumerable<UnderlyingColumn> Columns =>
        columns.Select(column => new UnderlyingColumn(
            column.Valuation,
            column.Name,
            IsDrawn: false,
            [.. column.Values]
        ));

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
    private sealed record Column(
        string Valuation,
        string Name,
        Func<Scenario, double> Valuer,
        OtherRates? Rates,
        List<double> Values
    )
    {
        public double Last { get; set; }
    }
}
