using Longevity.Actuarial.Schemes;

namespace Longevity.Studies.Members;

/// <summary>A source of terms that another has overruled.</summary>
/// <param name="Code">That of its diagnostics.</param>
/// <param name="IfItWon">The start of a sentence on what its terms would give.</param>
/// <param name="Winning">The scheme as it would be if it won.</param>
internal sealed record Loser(string Code, string IfItWon, Func<SchemeTerms, SchemeTerms> Winning)
{
    public static Loser Tranche { get; } =
        new("tranche-term-not-used", "With the tranches' terms", scheme => Reversed(scheme, overrulesRows: null))
        {
            IsWarned = true,
            Remedy = " To use them, add 'overrules_rows: true' to the tranche; 'false' ends this warning.",
            Keys = ["tranches", "overrules_rows"],
        };

    /// <summary>A tranche that the study says does not overrule rows.</summary>
    public static Loser YieldingTranche { get; } =
        new("tranche-yields-to-rows", "With the tranches' terms", scheme => Reversed(scheme, overrulesRows: false));

    public static Loser Rows { get; } =
        new("row-term-not-used", "With the rows' terms", scheme => Reversed(scheme, overrulesRows: true));

    public static Loser Valuation { get; } =
        new("valuation-term-not-used", "With the valuation's terms there too", scheme =>
            scheme with
            {
                Usual = scheme.Usual with { OverrulesRows = true },
            }
        );

    public static IReadOnlyList<Loser> All { get; } = [Tranche, YieldingTranche, Rows, Valuation];

    public bool IsWarned { get; init; }

    public string Remedy { get; init; } = "";

    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>Which of a tranche and its rows loses.</summary>
    public static Loser Between(BenefitTerms? tranche) =>
        tranche?.OverrulesRows switch
        {
            true => Rows,
            false => YieldingTranche,
            null => Tranche,
        };

    // Turns round the tranches that have this setting.
    private static SchemeTerms Reversed(SchemeTerms scheme, bool? overrulesRows) =>
        scheme with
        {
            Tranches = scheme.Tranches.ToDictionary(
                one => one.Key,
                one =>
                    one.Value.OverrulesRows == overrulesRows
                        ? one.Value with
                        {
                            OverrulesRows = overrulesRows != true,
                        }
                        : one.Value
            ),
        };
}
