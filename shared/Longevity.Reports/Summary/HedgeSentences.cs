using Longevity.Studies.Exhibits;
using Longevity.Studies.Hedges;

namespace Longevity.Reports.Summary;

/// <summary>What a hedge does, in words that a trustee can follow.</summary>
internal static class HedgeSentences
{
    public const string LeftOut =
        "These figures leave out the risk that the other side fails to pay, collateral, advisers' costs and tax.";

    public static string Of(HedgeResult hedge) => $"{BadFuture(hedge)} {Worth(hedge)}";

    private static string BadFuture(HedgeResult hedge)
    {
        var top = hedge.Hedged.Levels()[^1];
        var before = Figures.Money(hedge.Unhedged.Quantiles[top.Text]);
        var after = Figures.Money(hedge.Hedged.Quantiles[top.Text]);
        var ofChance = hedge.EffectivenessWithLifetimes is null
            ? ""
            : " That leaves out the chance in when each member dies.";
        var odds = top.Value >= 0.9 ? $"1 future in {1 / (1 - top.Value):#,##0.#}" : $"{1 - top.Value:0.#%} of futures";
        return $"The pensions are expected to cost {Figures.Money(hedge.BestEstimate)}, and could cost over {before} "
            + $"in {odds}. With this hedge that becomes {after}{(hedge.Cost == 0 ? "" : ", its price included")}."
            + ofChance;
    }

    private static string Worth(HedgeResult hedge)
    {
        var top = hedge.Hedged.Levels()[^1].Text;
        if (hedge.Hedged.Quantiles[top] >= hedge.Unhedged.Quantiles[top])
            return "So it does not make such a future any cheaper.";
        var saving = hedge.RiskMargin.Fall;
        var frees =
            saving > 0
                ? $"The capital that it frees would cost {Figures.Money(saving)} to hold"
                : "It frees no capital under the standard formula";
        var verdict = !hedge.IsPriced
            ? "It has no full price yet, to set against that."
            : $"If mortality is as expected it costs {Figures.Money(hedge.Cost)}, so by that measure "
                + $"{(hedge.Cost <= saving ? "hedging" : "keeping the risk")} is cheaper.";
        var fee = hedge.BreakEvenFee is > 0 and { } even ? $" The two are equal at a fee of {even * 100:0.0#}%." : "";
        return $"{frees}. {verdict}{fee}";
    }
}
