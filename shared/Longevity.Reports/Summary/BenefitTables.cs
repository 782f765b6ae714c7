using Longevity.Studies.Exhibits;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Summary;

/// <summary>The tables on a valuation's conventions, and on what its further rules cost.</summary>
internal static class BenefitTables
{
    public static FigureTable Defaults(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"{name}: what each default is worth"
                + (
                    valuation.Defaults?.Values.Any(one => one.IsFromSample is true) == true
                        ? ", estimated from a sample"
                        : ""
                ),
            ["Key not stated", "Assumed", "Usual alternative", "Best estimate", "Change"],
            from pair in valuation.Defaults ?? []
            let one = pair.Value
            select (Cell[])
                [pair.Key, one.Assumed, one.Alternative, Cell.Money(one.BestEstimate), Cell.Share(one.Change, 1)]
        );

    public static FigureTable ServiceAndExpenses(string name, ValuationResult valuation) =>
        FigureTable.Of(
            $"{name}: service cost and expenses",
            ["Basis", "Service cost of the coming year", "Expenses in the best estimate"],
            from basis in valuation.Bases
            where (basis.Value.ServiceCost ?? basis.Value.Expenses) is not null
            select (Cell[])[basis.Key, Cell.Money(basis.Value.ServiceCost), Cell.Money(basis.Value.Expenses)]
        );
}
