using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Schemes;

/// <summary>What a member file says of one person, whatever their benefits.</summary>
/// <param name="Id">Null if the file gives none.</param>
/// <param name="Age">Exact, at the valuation date.</param>
internal readonly record struct PersonRecord(string? Id, Sex Sex, double Age)
{
    public DateOnly? DateOfBirth { get; init; }

    /// <summary>For someone who is valued, it is after the valuation date.</summary>
    public DateOnly? DateOfDeath { get; init; }

    /// <summary>Multiplies the person's q.</summary>
    public double? Rating { get; init; }

    /// <summary>Whether there is a spouse, where the file says yes or no.</summary>
    public bool? IsMarried { get; init; }

    public Sex? SpouseSex { get; init; }

    public double? SpouseAge { get; init; }

    public DateOnly? SpouseDateOfBirth { get; init; }
}

/// <summary>What one row of a member file says, before any rule of the scheme. Null is an empty cell.</summary>
/// <param name="Row">Its place in the file, by which a rule's findings name it.</param>
/// <param name="Pensions">One for each column of pensions in which it has any. A row with none has one of zero.</param>
internal readonly record struct MemberRecord(int Row, MemberStatus? Status, ReadOnlyMemory<TranchePension> Pensions)
{
    /// <summary>An index into the file's segments.</summary>
    public int Segment { get; init; }

    public double? StartAge { get; init; }

    public DateOnly? StartDate { get; init; }

    /// <summary>The person's exact age on that date.</summary>
    public double? AgeAtStartDate { get; init; }

    /// <summary>Whether that date is the normal retirement date, and not the one on which payment really starts.</summary>
    public bool IsStartDateNormal { get; init; }

    public double? EndAge { get; init; }

    public Rise? Escalation { get; init; }

    public Rise? Revaluation { get; init; }

    public double? SpouseFraction { get; init; }

    /// <summary>A year's amount.</summary>
    public double? SpousePension { get; init; }

    public double? LumpSum { get; init; }

    /// <summary>In years still to run.</summary>
    public double? Guarantee { get; init; }

    /// <summary>Payments a year.</summary>
    public int? Frequency { get; init; }

    public Timing? Timing { get; init; }

    public IncreaseDay? IncreaseDay { get; init; }

    /// <summary>A year's amount.</summary>
    public double? Salary { get; init; }

    /// <summary>In years, at the valuation date.</summary>
    public double? Service { get; init; }

    /// <summary>Whether that is all the time since a date of joining.</summary>
    public bool IsServiceFromDate { get; init; }

    public double? Accrual { get; init; }

    /// <summary>Whether its pension is an empty cell, and not a zero.</summary>
    public bool HasNoPension { get; init; }

    public DashedCells Dashes { get; init; }

    /// <summary>The sum of its yearly pensions.</summary>
    public double Pension
    {
        get
        {
            var total = 0.0;
            foreach (var pension in Pensions.Span)
                total += pension.Yearly;
            return total;
        }
    }
}

/// <param name="Tranche">An index into the file's tranches.</param>
/// <param name="HasOwnColumn">Whether it shares its row, and so the row's terms, with other tranches.</param>
internal readonly record struct TranchePension(int Tranche, double Yearly, bool HasOwnColumn = false);

/// <summary>The empty cells of a row that hold a dash, which a spreadsheet's accounting format writes for 0.</summary>
[Flags]
internal enum DashedCells : byte
{
    None = 0,
    Escalation = 1,
    Revaluation = 2,
    SpousePension = 4,
}
