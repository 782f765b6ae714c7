using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funding;

/// <summary>Some payments' present value in each year, before the indexed part of their growth.</summary>
internal sealed record GrowingAmounts(Growth Growth, double[] ByYear);

/// <summary>The payments that have had the same number of rises more than their year, such as those after the increase date.</summary>
/// <param name="MonthShares">By month from 0 to 12, its share in each year's value; empty for a month that has none.</param>
internal sealed record PaymentLayer(int RisesAhead, GrowingAmounts[] Amounts, double[][] MonthShares)
{
    /// <summary>If so, it repeats payments that swaps cover, and is no part of the whole.</summary>
    public bool IsCovered { get; init; }
}

/// <summary>The best estimate's payments, in a form that is quick to value on any curves.</summary>
/// <param name="Values">Today's value of each year's payments. They add up to the best estimate.</param>
internal sealed record CentralPayments(PaymentLayer[] Layers, double[] Values)
{
    /// <summary>Today's value of the part of each year's payments that swaps cover. Empty if there is no swap.</summary>
    public double[] Covered { get; init; } = [];

    public CentralPayments WithCovered(CentralPayments covered) =>
        this with
        {
            Layers = [.. Layers, .. covered.Layers.Select(layer => layer with { IsCovered = true })],
            Covered = covered.Values,
        };

    /// <param name="reduced">It has every member.</param>
    /// <param name="exact">Each year's value member by member, to which the reduced payments are scaled.</param>
    public static CentralPayments Of(Fund fund, FundPayments reduced, Scenario central, double[] exact)
    {
        var discounts = new DiscountFactors(fund.Interest, monthsRolled: 0);
        var levels = fund.Levels();
        var layers = new SortedDictionary<int, LayerSums>();
        var totals = new double[exact.Length];
        reduced.ForEachExpected(central, (growth, due, amount) =>
        {
            if (due.Year >= exact.Length)
                return;
            if (!layers.TryGetValue(due.Rises - due.Year, out var layer))
                layers[due.Rises - due.Year] = layer = new(levels, exact.Length);
            totals[due.Year] += layer.Add(growth, due, amount * discounts.All[due.Place]);
        });
        double[] scales = [.. exact.Zip(totals, (value, total) => total > 0 ? value / total : 0)];
        return new([.. layers.Select(layer => layer.Value.ToLayer(layer.Key, scales))], exact);
    }

    private sealed class LayerSums(IndexLevels levels, int years)
    {
        private readonly Dictionary<Growth, double[]> amounts = [];
        private readonly double[][] byMonth = [.. Enumerable.Range(0, 13).Select(_ => new double[years])];

        // One payment after another has the same growth.
        private (Growth Growth, double[] Amounts, double[] Levels)? last;

        /// <summary>Gives its value on today's inflation.</summary>
        public double Add(Growth growth, DuePayment due, double discounted)
        {
            if (last?.Growth != growth)
            {
                amounts.TryAdd(growth, new double[years]);
                last = (growth, amounts[growth], levels.Of(growth));
            }

            last.Value.Amounts[due.Year] += discounted;
            var value = discounted * last.Value.Levels[due.Rises];
            byMonth[due.Month][due.Year] += value;
            return value;
        }

        public PaymentLayer ToLayer(int risesAhead, double[] scales)
        {
            for (var year = 0; year < years; year++)
            {
                // Rounding can leave a month a little below zero, where a joint annuity is taken from a spouse's.
                var total = byMonth.Sum(month => Math.Max(month[year], 0));
                foreach (var month in byMonth)
                    month[year] = total > 0 ? Math.Max(month[year], 0) / total : 0;
            }

            foreach (var byYear in amounts.Values)
                TensorPrimitives.Multiply(byYear, scales, byYear);
            return new(
                risesAhead,
                [.. amounts.Select(one => new GrowingAmounts(one.Key, one.Value))],
                Array.ConvertAll(byMonth, month => month.ContainsAnyExcept(0.0) ? month : [])
            );
        }
    }
}
