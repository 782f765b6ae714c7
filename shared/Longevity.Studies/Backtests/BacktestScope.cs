using Longevity.Actuarial;
using Longevity.Actuarial.Bases;

namespace Longevity.Studies.Backtests;

/// <summary>The cells that one basis of a backtest is scored on.</summary>
/// <param name="After">The last year that the basis knows, itself or through those that it is built on.</param>
internal sealed record BacktestScope(AgeRange Ages, int After)
{
    /// <summary>The last year that a forecast knew.</summary>
    /// <param name="origin">Null for the basis as it is.</param>
    public int Origin(Basis fitted, int? origin) => origin is null ? After : fitted.LastObservedYear;
}
