using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>What the numbers of a mortality table are.</summary>
internal enum Quantity
{
    /// <summary>The probability of dying within a year.</summary>
    Q,

    /// <summary>The central death rate, or the force of mortality.</summary>
    M,

    Survivors,
}

/// <summary>What a table's years are.</summary>
internal enum YearKind
{
    Calendar,
    Birth,
}

/// <summary>What the ages of a select table's rows are.</summary>
internal enum SelectAges
{
    Selection,
    Attained,
}

/// <summary>What a study may say of a table's numbers, to settle what the file leaves open.</summary>
/// <param name="Column">Its letter or header.</param>
/// <param name="Per">The numbers are per so many, such as 1000.</param>
/// <param name="FallsAreNegative">Whether a scale writes a fall in mortality with a minus.</param>
internal sealed record RateOptions(
    string? Column = null,
    Quantity? Quantity = null,
    YearKind? YearsAre = null,
    double? Per = null,
    bool? FallsAreNegative = null,
    SelectAges? SelectAges = null
)
{
    /// <summary>These options, with others for whatever they leave open.</summary>
    public RateOptions Or(RateOptions other) =>
        new(
            Column ?? other.Column,
            Quantity ?? other.Quantity,
            YearsAre ?? other.YearsAre,
            Per ?? other.Per,
            FallsAreNegative ?? other.FallsAreNegative,
            SelectAges ?? other.SelectAges
        );
}

/// <summary>One table in a file.</summary>
/// <param name="Table">Which of the file's tables, counting from 1.</param>
/// <param name="Sex">The sex that the study gives it; null where the file is to say.</param>
internal sealed record TableSource(FileReference File, int? Table, TableOptions Options, Sex? Sex)
{
    public RateOptions Rates { get; init; } = new();
}
