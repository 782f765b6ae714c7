using Longevity.Studies.Exhibits;
using Longevity.Studies.Hedges;

namespace Longevity.Reports.Summary;

/// <summary>What a hedge does, in words that a trustee can follow.</summary>
internal static class HedgeSentences
{
    public const string LeftOut =
        "These figures leave out the risk that the other side fails to pay, collateral, advisers' costs and tax.";

    public static string Of(HedgeResult hedge, string? currency)
    {
        var unit = MoneyUnit.For([hedge.BestEstimate, hedge.Cost]) with { Currency = currency };
        return $"{BadFuture(hedge, unit)} {CostAndSavings(hedge, unit)}";
    }

    private static string BadFuture(HedgeResult hedge, MoneyUnit unit)
    {
        var top = hedge.Hedged.Levels()[^1];
        var before = unit.Show(hedge.Unhedged.Quantiles[top.Text]);
        var after = unit.Show(hedge.Hedged.Quantiles[top.Text]);
        var leftOut = hedge.EffectivenessWithLifetimes is null ? "" : " That leaves out idiosyncratic risk.";
        var odds = top.Value >= 0.9 ? $"1 future in {1 / (1 - top.Value):#,##0.#}" : $"{1 - top.Value:0.#%} of futures";
        return $"The pensions are expected to cost {unit.Show(hedge.BestEstimate)}, and could cost over {before} "
            + $"in {odds}. With this hedge that becomes {after}{(hedge.Cost == 0 ? "" : ", its price included")}."
            + leftOut;
    }

    private static string CostAndSavings(HedgeResult hedge, MoneyUnit unit)
    {
        var top = hedge.Hedged.Levels()[^1].Text;
        if (hedge.Hedged.Quantiles[top] >= hedge.Unhedged.Quantiles[top])
            return "So it does not make such a future any cheaper.";
        var saving = hedge.RiskMargin.Fall;
        var frees =
            saving > 0
                ? $"The capital that it frees would cost {unit.Show(saving)} to hold"
                : "It frees no capital under the standard formula";
        var verdict = !hedge.IsPriced
            ? "It has no full price yet, to set against that."
            : $"If mortality is as expected it costs {unit.Show(hedge.Cost)}, so by that measure "
                + $"{(hedge.Cost <= saving ? "hedging" : "keeping the risk")} is cheaper.";
        var fee = hedge.BreakEvenFee is > 0 and { } even ? $" The two are equal at a fee of {even * 100:0.0#}%." : "";
        return $"{frees}. {verdict}{fee}";
    }
}
