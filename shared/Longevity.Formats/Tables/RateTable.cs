using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>What the numbers in a table are, and the range that they can have.</summary>
internal sealed record RateKind(string Name, double Least, double Most, string Remedy)
{
    public static RateKind Mortality { get; } =
        new(
            "mortality table",
            0,
            1,
            "Give the probability of dying, from 0 to 1, and not per thousand; or say what the numbers are, "
                + "with 'per: 1000' or 'quantity'."
        );

    public static RateKind Improvement { get; } =
        new(
            "improvement scale",
            -0.5,
            0.5,
            "Give the yearly fall in q, as 0.015 or 1.5%, which is a factor of 0.985; or add 'per: "
                + "100' if the numbers are falls in per cent."
        );

    /// <summary>The keys that its remedy offers.</summary>
    public IReadOnlyList<string> Keys => IsScale ? ["per"] : ["per", "quantity"];

    public bool IsScale => Name == Improvement.Name;

    /// <summary>The range of the numbers that stand for such rates.</summary>
    public RateKind As(Quantity quantity) =>
        quantity switch
        {
            Quantity.M => this with { Most = 20, Remedy = "Give deaths per person-year, or add 'per: 1000'." },
            Quantity.Survivors => this with { Most = 1e12, Remedy = "Survivors are a number of zero or more." },
            _ => this,
        };
}

/// <summary>One sex's numbers as a file has them, with what the file says of them.</summary>
/// <param name="Values">With no years, the year is 0.</param>
/// <param name="Sex">Null if the file names none.</param>
/// <param name="Column">Where in the file they stand.</param>
internal sealed record RawRates(AgeYearGrid Values, Sex? Sex, string Column, Quantity Quantity)
{
    public string? Sheet { get; init; }

    /// <summary>The titles, and the header of the years.</summary>
    public string Description { get; init; } = "";

    /// <summary>What a file of the Society's library says of its source and its use.</summary>
    public string Comment { get; init; } = "";

    /// <summary>Whether the file's survivors, as the rates or beside them, run down to 0.</summary>
    public bool SurvivorsReachZero =>
        (Quantity == Quantity.Survivors ? Values : Survivors) is { } survivors
        && survivors.InYear(survivors.Years.Last).ToArray().LastOrDefault(double.IsFinite, 1) == 0;

    /// <summary>The cells were divided by this.</summary>
    public double Per { get; init; } = 1;

    /// <summary>Whether its years are observed ones, and not a projection.</summary>
    public bool IsHistory { get; init; }

    public OpenGroups Open { get; init; } = new();

    /// <summary>The file's own life expectancies, on the same cells.</summary>
    public AgeYearGrid? Expectancies { get; init; }

    /// <summary>The file's own survivors, where they stand beside the rates.</summary>
    public AgeYearGrid? Survivors { get; init; }

    /// <summary>Select q by attained age, with the whole years since selection in place of calendar years.</summary>
    public AgeYearGrid? Select { get; init; }

    /// <summary>
    /// Whether those were taken to go by the age at selection, though attained ages would fit as well.
    /// </summary>
    public bool SelectAgesAreAssumed { get; init; }
}

/// <summary>A table of rates by calendar year, with no holes. One with no years has the year 0.</summary>
internal sealed record RateTable(Dictionary<Sex, AgeYearGrid> BySex, bool IsHistory = false)
{
    /// <summary>The sexes whose survivors the file runs down to 0.</summary>
    public IReadOnlyList<Sex> RunDown { get; init; } = [];

    /// <summary>For a table by year of birth, those that it has.</summary>
    public YearRange? Births { get; init; }

    /// <summary>
    /// For each sex of a select table, select over ultimate q, laid out as <see cref="RawRates.Select"/> is.
    /// </summary>
    public Dictionary<Sex, AgeYearGrid> SelectRatios { get; init; } = [];

    /// <inheritdoc cref="RawRates.SelectAgesAreAssumed"/>
    public bool SelectAgesAreAssumed { get; init; }
}
