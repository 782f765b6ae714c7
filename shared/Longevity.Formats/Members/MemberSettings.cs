using Longevity.Actuarial.Funds;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>A yearly rise as a study or a file gives it: a rate, or the name of an index.</summary>
internal sealed record NamedRise(double Rate, string? Index = null);

/// <summary>What a valuation or a tranche says of benefits whose rows do not.</summary>
internal sealed record BenefitTerms(
    NamedRise? Escalation,
    NamedRise? Revaluation,
    double? StartAge,
    double? EndAge = null,
    double? SpouseFraction = null
);

/// <param name="Fraction">For rows that give none.</param>
/// <param name="Married">The probability that a spouse who is not recorded exists.</param>
/// <param name="AgeDifference">The years by which the man is older than the woman, where no spouse is recorded.</param>
internal sealed record SpouseAssumptions(double? Fraction = null, double? Married = null, double? AgeDifference = null);

/// <summary>The period that an amount is for.</summary>
internal sealed record AmountPeriod(string Name, int InAYear)
{
    public static AmountPeriod Week { get; } = new("week", 52);

    public static AmountPeriod Fortnight { get; } = new("fortnight", 26);

    public static AmountPeriod HalfMonth { get; } = new("half-month", 24);

    public static AmountPeriod FourWeeks { get; } = new("four-weeks", 13);

    public static AmountPeriod Month { get; } = new("month", 12);

    public static AmountPeriod Quarter { get; } = new("quarter", 4);

    public static AmountPeriod HalfYear { get; } = new("half-year", 2);

    public static AmountPeriod Year { get; } = new("year", 1);

    public static IReadOnlyList<AmountPeriod> All { get; } =
    [Week, Fortnight, HalfMonth, FourWeeks, Month, Quarter, HalfYear, Year];
}

/// <summary>What a valuation says about its member file.</summary>
/// <param name="Frequency">Payments a year, for rows that give none.</param>
internal sealed record MemberSettings(DateOnly Date, TableOptions Table, int Frequency, BenefitTerms Terms)
{
    public static IReadOnlyList<int> Frequencies { get; } = [1, 2, 3, 4, 6, 12];

    /// <summary>The headers of columns that are not to be read.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>The file's own words for statuses.</summary>
    public IReadOnlyDictionary<string, MemberStatus> Statuses { get; init; } = new Dictionary<string, MemberStatus>();

    public AmountPeriod? PensionPer { get; init; }

    public double? ChildrenUntil { get; init; }

    public SpouseAssumptions Spouses { get; init; } = new();

    /// <summary>By a value of the tranche column, or else the header of a column of pensions.</summary>
    public IReadOnlyDictionary<string, BenefitTerms> Tranches { get; init; } = new Dictionary<string, BenefitTerms>();

    /// <summary>The names of the study's indices, in order.</summary>
    public IReadOnlyList<string> Indices { get; init; } = [];

    public bool KeepsIds { get; init; }

    public FileColumns Columns { get; init; } = FileColumns.OfMembers;

    public FactorNeeds Factors { get; init; } = FactorNeeds.None;

    /// <summary>The file's header for a factor, where that is not the factor's name.</summary>
    public IReadOnlyDictionary<string, string> FactorHeaders { get; init; } = new Dictionary<string, string>();
}
