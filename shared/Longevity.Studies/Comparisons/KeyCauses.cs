namespace Longevity.Studies.Comparisons;

/// <summary>Through which cause each key of a valuation moves its best estimate. A test holds it to the study's schema.</summary>
internal static class KeyCauses
{
    /// <summary>Null for a key that leaves the best estimate as it is, or that names its bases.</summary>
    public static IReadOnlyDictionary<string, Cause?> OfValuation { get; } =
        Each(Cause.Date, "date")
            .Concat(Each(Cause.Interest, "interest"))
            .Concat(Each(Cause.Inflation, "escalation", "revaluation", "indices"))
            .Concat(
                Each(Cause.Members, "members", "where", "ignore", "statuses", "pension_per", "factor_columns", "as_at")
            )
            .Concat(
                Each(Cause.Members, "columns", "sheet", "decimal", "date_order", "century", "sex_codes", "encoding")
            )
            .Concat(Each(Cause.Members, "frequency", "timing", "start_age", "children_until", "spouses", "tranches"))
            .Concat(Each(Cause.Members, "increase_date", "actives", "commutation", "expenses"))
            .Concat(
                Each(null, "bases", "stresses", "random_lifetimes", "member_results", "risk_margin", "risk_adjustment")
            )
            .ToDictionary();

    /// <summary>The same for each key of a tranche.</summary>
    public static IReadOnlyDictionary<string, Cause?> OfTranche { get; } =
        Each(Cause.Inflation, "escalation", "revaluation")
            .Concat(Each(Cause.Members, "start_age", "end_age", "spouse_fraction", "overrules_rows"))
            .Concat(Each(Cause.Members, "increase_date", "accrual", "commutation"))
            .ToDictionary();

    /// <summary>A key that this version lacks can only be another version's.</summary>
    /// <param name="path">A setting's path within its valuation.</param>
    public static Cause? Of(string path) =>
        path.Split('.') switch
        {
            ["actives", "salary_growth"] => Cause.Inflation,
            ["tranches", _, .., "commutation", "share" or "factor"] => Cause.Members,
            ["tranches", _, .., var key] => OfTranche.GetValueOrDefault(key, Cause.Version),
            var keys => OfValuation.GetValueOrDefault(keys[0], Cause.Version),
        };

    private static IEnumerable<(string Key, Cause? Cause)> Each(Cause? cause, params string[] keys) =>
        keys.Select(key => (key, cause));
}
