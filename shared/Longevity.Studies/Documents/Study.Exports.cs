using Longevity.Formats;
using Longevity.Studies.Exports;
using Longevity.Studies.Stresses;

namespace Longevity.Studies.Documents;

// What a study says about its exports of paths.
internal sealed partial record Study
{
    public string BasisOf(ExportSpec export) => export.Basis ?? Annuities[export.Annuity ?? ""].Basis;

    /// <summary>How many paths it asks for; 0 if nothing says.</summary>
    public int PathsOf(ExportSpec export) =>
        export.Paths ?? (export.Stress is null ? Simulation?.Paths ?? 0 : PathSetOf(export.Stress).Count);

    /// <summary>Whether its values include the chance in the members' own lifetimes.</summary>
    public bool DrawsLifetimes(ExportSpec export) =>
        export is { What: Exported.Values, Valuation: { } fund, Stress: null, RandomLifetimes: not false }
        && Valuations[fund].RandomLifetimes;

    /// <summary>Why a basis has no one table for each sex, with the remedy; null if it has.</summary>
    public string? WhyNoRates(string basis) =>
        Bases[basis].Lineage.Roles is not null || !Bases[basis].Reads.Factors.IsEmpty
            ? "this basis has a table for each kind of life, so it has no single set of rates. "
                + "Name a basis that it is built on."
            : null;

    /// <summary>Each export's first fault, as far as it shows without the data.</summary>
    internal IEnumerable<Problem> ExportProblems() =>
        from export in Exports.Values
        let fault = FaultOfSubject(export) ?? FaultOfPaths(export)
        where fault is not null
        select export.Place.Problem(fault.Value.Key, fault.Value.Message);

    private (string? Key, string Message)? FaultOfSubject(ExportSpec export)
    {
        var fund = export.Valuation is null ? null : Valuations[export.Valuation];
        var basis = BasisOf(export);
        var stresses = fund?.Stresses ?? (export.Annuity is null ? [] : Annuities[export.Annuity].Stresses);
        if (fund?.Bases.Contains(basis) == false)
            return ("basis", $"the valuation is not on this basis. Choose from: {string.Join(", ", fund.Bases)}.");
        if (export.Stress is { } stress && !(stresses.Contains(stress) && Stresses[stress] is OneYearSpec))
        {
            return (
                "stress",
                "this must be a stress of the type one-year-var that the valuation or the annuity names."
            );
        }
        if (export.RandomLifetimes == true && !DrawsLifetimes(export))
        {
            return (
                "random_lifetimes",
                "these paths draw no lifetimes. Set 'random_lifetimes' on the valuation, for its run-off, or "
                    + "remove this key."
            );
        }
        return export.What == Exported.Rates && WhyNoRates(basis) is { } reason ? ("basis", reason) : null;
    }

    private (string? Key, string Message)? FaultOfPaths(ExportSpec export)
    {
        var basis = BasisOf(export);
        if (export.Stress is { } stress)
        {
            return PathsOf(stress, basis) is null
                ? ("stress", $"basis '{basis}' cannot be fitted again with next year's deaths. Use a fitted model.")
                : null;
        }
        if (!IsStochastic(basis) && !DrawsLifetimes(export))
        {
            return (
                null,
                $"basis '{basis}' has no distribution, so every path would be its central projection. "
                    + "Give it 'deviations' from a fitted model."
            );
        }
        return Simulation is null && (export.What == Exported.Values || export.Paths is null)
            ? (null, "this needs paths. Add a 'simulation' section.")
            : null;
    }
}
