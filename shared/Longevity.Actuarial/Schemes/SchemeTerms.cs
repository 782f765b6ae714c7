using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Schemes;

/// <summary>A yearly rise as a study gives it: a rate, or the name of an index.</summary>
internal sealed record NamedRise(double Rate, string? Index = null);

/// <summary>What a valuation or a tranche says of benefits whose rows do not.</summary>
internal sealed record BenefitTerms(
    NamedRise? Escalation = null,
    NamedRise? Revaluation = null,
    double? StartAge = null,
    double? EndAge = null,
    double? SpouseFraction = null
)
{
    /// <summary>Payments a year.</summary>
    public int? Frequency { get; init; }

    public Timing? Timing { get; init; }

    public IncreaseDay? IncreaseDay { get; init; }

    /// <summary>The share of salary that a year of service earns as yearly pension.</summary>
    public double? Accrual { get; init; }

    public Commutation? Commutation { get; init; }

    /// <summary>Its place among the study's tranches.</summary>
    public int Place { get; init; }

    /// <summary>Whether these win over a row's own; null if the study does not say, and they do not.</summary>
    public bool? OverrulesRows { get; init; }
}

/// <param name="Fraction">For rows that give none.</param>
/// <param name="Married">The probability that a spouse who is not recorded exists.</param>
/// <param name="AgeDifference">The years by which the man is older than the woman, where no spouse is recorded.</param>
internal sealed record SpouseAssumptions(double? Fraction = null, double? Married = null, double? AgeDifference = null)
{
    /// <summary>Whether a spouse's pension follows a death before the start; null if the study does not say, and it does.</summary>
    public bool? BeforeStart { get; init; }

    /// <summary>
    /// Whether a pensioner's spouse gets a share of the pension before commutation; null if the study does not say,
    /// and they do not.
    /// </summary>
    public bool? PensionersCommuted { get; init; }
}

/// <param name="Withdrawal">As <see cref="Service"/> has it.</param>
internal sealed record ActiveTerms(NamedRise SalaryGrowth, double[] Withdrawal)
{
    /// <summary>If not, their accrued pensions are worked out as usual, and are then valued as deferred.</summary>
    public bool AreLinked { get; init; } = true;
}

/// <summary>As <see cref="Expenses"/>, before any index is numbered.</summary>
/// <param name="Escalation">Null if the study does not say, and the cost does not rise.</param>
internal sealed record ExpenseTerms(double PerPerson, NamedRise? Escalation, double Share);

/// <summary>What a valuation says of its scheme's benefits.</summary>
/// <param name="Usual">For benefits whose row and tranche say nothing.</param>
internal sealed record SchemeTerms(BenefitTerms Usual)
{
    /// <summary>Payments a year, for rows that give none.</summary>
    public int Frequency => Usual.Frequency ?? 1;

    public double? ChildrenUntil { get; init; }

    /// <summary>Null if active members are valued as deferred.</summary>
    public ActiveTerms? Actives { get; init; }

    /// <summary>The tranche in which active members accrue: the last whose pensions are for life.</summary>
    public string? AccruingTranche =>
        Tranches.Where(one => one.Value.EndAge is null).OrderBy(one => one.Value.Place).LastOrDefault().Key;

    public bool HasCommutation => Tranches.Values.Prepend(Usual).Any(terms => terms.Commutation is { Share: > 0 });

    public ExpenseTerms? Expenses { get; init; }

    public SpouseAssumptions Spouses { get; init; } = new();

    /// <summary>By a value of the tranche column, or else the header of a column of pensions.</summary>
    public IReadOnlyDictionary<string, BenefitTerms> Tranches { get; init; } = new Dictionary<string, BenefitTerms>();
}
