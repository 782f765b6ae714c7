using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>The exchange of some pension for cash when it starts.</summary>
/// <param name="Factor">The cash for each 1 of yearly pension that is given up.</param>
internal sealed record Commutation(double Share, double Factor);

/// <param name="PerPerson">A year's amount at the valuation date.</param>
/// <param name="Escalation">Its rise on each anniversary.</param>
/// <param name="Share">Of every payment of a benefit.</param>
internal sealed record Expenses(double PerPerson, Rise Escalation, double Share);

/// <summary>The rules of payment that a fund's benefits share.</summary>
internal sealed record FundRules
{
    /// <summary>A benefit counts them from 1.</summary>
    public IReadOnlyList<Commutation> Commutations { get; init; } = [];

    public Service? Service { get; init; }

    public Expenses? Expenses { get; init; }
}
