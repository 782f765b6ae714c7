using System.Runtime.CompilerServices;
using Longevity.Actuarial.Economies;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funding;

/// <summary>
/// Raises the best estimate's payments by a path's inflation. Every index moves by the economy's surprise, before its own
/// margin, floor and cap.
/// </summary>
internal sealed class Indexation
{
    private readonly CentralPayments payments;
    private readonly Service? service;
    private readonly List<RiseRates> indexed;
    private readonly List<Risen> streams;
    private readonly double[] levels;

    public Indexation(Fund terms, CentralPayments payments)
    {
        this.payments = payments;
        service = terms.Rules.Service;
        levels = new double[payments.Values.Length + payments.Layers.Max(layer => layer.RisesAhead)];
        var rates = new Dictionary<Rise, RiseRates>();
        streams =
        [
            .. from layer in payments.Layers.Index()
            from one in layer.Item.Amounts
            group (layer.Index, one.ByYear) by one.Growth into alike
            let growth = alike.Key
            let salary = growth.ActiveAge > 0 && service is not null ? RatesOf(service.SalaryGrowth) : null
            select new Risen(growth, RatesOf(growth.Revaluation), RatesOf(growth.Escalation), salary, [.. alike]),
        ];
        indexed = [.. rates.Values.Where(one => one.Index is not null)];

        RiseRates RatesOf(Rise rise)
        {
            if (!rates.TryGetValue(rise, out var known))
                rates[rise] = known = new(rise, terms.Indices, levels.Length);
            return known;
        }
    }

    /// <summary>Whether inflation changes any payment.</summary>
    public bool IsIndexed => indexed.Count > 0;

    /// <summary>Writes each layer's value in each year that is still to come, on today's interest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Markets markets, double[][] byLayer)
    {
        foreach (var rates in indexed)
            rates.Follow(markets);
        foreach (var layer in byLayer)
            Array.Clear(layer);
        foreach (var stream in streams)
        {
            var deferred = Math.Min(stream.Growth.RisesDeferred + 1, levels.Length);
            stream.Growth.FillDeferred(
                levels.AsSpan(0, deferred),
                stream.Revaluation.Each,
                stream.Salary?.Each,
                service
            );
            var inPayment = stream.Escalation.Levels;
            TensorPrimitives.Multiply(
                inPayment.AsSpan(deferred),
                levels[deferred - 1] / inPayment[deferred - 1],
                levels.AsSpan(deferred)
            );
            foreach (var (layer, amounts) in stream.Amounts)
            {
                var risen = levels.AsSpan(markets.Year + payments.Layers[layer].RisesAhead);
                Kernels.AddProduct(byLayer[layer].AsSpan(markets.Year), 1, amounts.AsSpan(markets.Year), risen);
            }
        }
    }

    /// <param name="Amounts">Each with the number of its layer.</param>
    private sealed record Risen(
        Growth Growth,
        RiseRates Revaluation,
        RiseRates Escalation,
        RiseRates? Salary,
        (int Layer, double[] ByYear)[] Amounts
    );

    /// <summary>The rises by a fixed rate or an index on the path in hand, and what they come to.</summary>
    private sealed class RiseRates
    {
        private readonly double[] forwards;

        public RiseRates(Rise rise, IReadOnlyList<InflationIndex> indices, int count)
        {
            Index = rise.Index == 0 ? null : indices[rise.Index - 1];
            forwards = Index?.Forwards(count) ?? [];
            Each = rise.Each(count, indices);
            Levels = new double[count];
            Accumulate();
        }

        public InflationIndex? Index { get; }

        public double[] Each { get; }

        public double[] Levels { get; }

        // Rise j takes the inflation of year j. An earlier extract's first rises are already past.
        public void Follow(Markets markets)
        {
            var past = Index?.RisesBeforeCurve ?? 0;
            forwards.CopyTo(Each, 0);
            for (var rise = past + 1; rise < Each.Length; rise++)
                Each[rise] += markets.Surprises[Math.Min(rise - past, markets.Surprises.Length - 1)];
            Index?.ToRises(Each, markets.Year);
            Accumulate();
        }

        private void Accumulate()
        {
            Levels[0] = 1;
            for (var rise = 1; rise < Levels.Length; rise++)
                Levels[rise] = Levels[rise - 1] * (1 + Each[rise]);
        }
    }
}
