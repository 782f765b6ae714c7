using Longevity.Formats;
using Longevity.Studies.Funding;

namespace Longevity.Engine.Funding;

internal static class Remarks
{
    /// <summary>An assumption of a funding, or a warning about it.</summary>
    public static Diagnostic Say(
        this FundingSpec spec,
        string code,
        string text,
        bool isWarning = false,
        params IReadOnlyList<string> keys
    ) => new(isWarning ? Severity.Warning : Severity.Assumption, code, spec.Place.Subject, text) { Keys = keys };
}
