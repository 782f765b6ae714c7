namespace Longevity.Formats;

/// <summary>What was read from one column, or one run of columns, of a table, a curve or a file of counts.</summary>
/// <param name="Quantity">What the numbers were taken to be, in words.</param>
/// <param name="Ages">Of a curve, its maturities.</param>
/// <param name="Years">Of a curve, the date of its row.</param>
internal sealed record FileReading(
    string File,
    string? Sheet,
    string Column,
    string? Sex,
    string Quantity,
    string Ages,
    string? Years
)
{
    /// <summary>Of a table of mortality, at 65, with the year that it is for if there are several.</summary>
    public string? LifeExpectancy { get; init; }
}
