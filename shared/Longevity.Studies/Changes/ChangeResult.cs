namespace Longevity.Studies.Changes;

/// <summary>From one best estimate to a later one, with nothing left over. A positive amount raises the liability.</summary>
/// <param name="Months">Between the two dates.</param>
internal sealed record ChangeResult(string From, string To, DateOnly FromDate, DateOnly ToDate, int Months)
{
    public required double Opening { get; init; }

    public required double ServiceCost { get; init; }

    /// <summary>Minus the expected payments, not discounted.</summary>
    public required double Payments { get; init; }

    /// <summary>What takes the three above to <see cref="Expected"/>.</summary>
    public required double Interest { get; init; }

    public required double Expected { get; init; }

    /// <summary>The later file on the opening assumptions, less <see cref="Expected"/>: the sum of the next four.</summary>
    public required double Experience { get; init; }

    /// <summary>This and all the figures on people are absent where people cannot be followed.</summary>
    public double? Deaths { get; init; }

    public double? Leavers { get; init; }

    public double? Joiners { get; init; }

    public double? Amounts { get; init; }

    public required AssumptionChanges Assumptions { get; init; }

    /// <summary>For two stored runs, what it adds that this version values them differently. Absent if it does not.</summary>
    public double? Version { get; init; }

    public required double Closing { get; init; }

    public AmountsByCause? AmountsByCause { get; init; }

    /// <summary>The part of <see cref="Deaths"/> that is the value of new dependants and children.</summary>
    public double? NewDependants { get; init; }

    public int? ActualDeaths { get; init; }

    public double? ExpectedDeaths { get; init; }

    /// <summary>The yearly pensions of those who died, in the earlier file.</summary>
    public double? ActualDeathsByAmounts { get; init; }

    public double? ExpectedDeathsByAmounts { get; init; }

    /// <summary>Of <see cref="Deaths"/>, if the opening basis is right.</summary>
    public double? DeathsStandardDeviation { get; init; }

    public DeathPValues? DeathsPValues { get; init; }

    /// <summary>Where an extract is rolled forward, the two dates between which people are followed.</summary>
    public IReadOnlyList<DateOnly>? ExtractDates { get; init; }

    /// <summary>The part of the expected payments that is expenses, as a positive amount.</summary>
    public double? ExpectedExpenses { get; init; }

    /// <summary>The benefits that were really paid.</summary>
    public double? Paid { get; init; }

    /// <summary>Positive if more benefits were paid than expected. It is no part of the change in the liability.</summary>
    public double? PaidLessExpected { get; init; }

    /// <summary>The expected payments without expenses, as a positive amount.</summary>
    public double ExpectedBenefits() => -Payments - (ExpectedExpenses ?? 0);

    /// <summary>The keys whose change makes the assumptions' line 'other'.</summary>
    public IReadOnlyList<string> OtherKeys { get; init; } = [];

    /// <summary>People by their earlier status, and then by their later one.</summary>
    public required Dictionary<string, Dictionary<string, int>> Movements { get; init; }

    /// <summary>The result file that names the people to check, if there are any.</summary>
    public string? MemberResults { get; init; }
}

/// <summary>The later file with one assumption changed at a time, in this order.</summary>
internal sealed record AssumptionChanges(double Mortality, double Inflation, double Interest, double Other);

/// <summary>The parts of the line for people who are in both files.</summary>
/// <param name="Increases">Pensions in payment and in deferment that differ from those expected.</param>
/// <param name="Salaries">For those who are still active.</param>
/// <param name="Withdrawals">For those who left service.</param>
/// <param name="Retirements">For those who retired, or were expected to.</param>
/// <param name="Corrections">For those whose sex, birth or rating changed, or whose status cannot follow from the earlier one.</param>
/// <param name="WithoutIds">All that happened to people whose rows have no id.</param>
/// <param name="Other">Spouses, rounded ages, and other cells of the rows.</param>
internal sealed record AmountsByCause(
    double Increases,
    double Salaries,
    double Withdrawals,
    double Retirements,
    double Corrections,
    double WithoutIds,
    double Other
);

/// <summary>Each is the two-sided probability of so large a difference, if the opening basis is right.</summary>
/// <param name="Liability">Of the gain or loss from deaths. Absent where the new dependants do not fit the deaths.</param>
internal sealed record DeathPValues(double Lives, double Amounts, double? Liability)
{
    /// <summary>Below this, a difference is called more than chance.</summary>
    public const double Significant = 0.05;
}
