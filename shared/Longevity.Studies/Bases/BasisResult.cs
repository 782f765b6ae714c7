using System.Text.Json.Serialization;
using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Studies.Results;

namespace Longevity.Studies.Bases;

/// <summary>What results.json holds for one sex of any basis. Each kind's own record adds to it.</summary>
internal abstract record BasisResult
{
    /// <summary>It comes first, since it says which kind's record the rest is.</summary>
    [JsonPropertyOrder(-1)]
    public string Model { get; init; } = "";

    /// <summary>The fitted ages, or those of the table.</summary>
    public AgeRange AgeRange { get; init; }

    public YearRange YearRange { get; init; }

    public int MaxAge { get; init; }

    /// <summary>The last year that is history. Absent in results of version 0.1.</summary>
    public int? HistoryUntil { get; init; }

    /// <summary>True where that is only a table's own year, and later years may have passed too.</summary>
    public bool? HistoryIsAssumed { get; init; }

    /// <summary>q over time at a few ages.</summary>
    public Dictionary<int, Fan> Rates { get; init; } = [];

    /// <summary>Life expectancy by year at one age, on the "period" and the "cohort" table.</summary>
    public Dictionary<string, Fan> LifeExpectancy { get; init; } = [];

    public int LifeExpectancyAge { get; init; }

    /// <summary>The central yearly fall in q, for the kinds that show it.</summary>
    public Surface? Improvements { get; init; }

    /// <summary>True if its trend, or that of a model behind it, is one that no actuary would believe.</summary>
    public bool? Implausible { get; init; }

    /// <summary>Absent for a basis that lacks age 65 or 95, and in results of version 0.2.</summary>
    public Outlook? Outlook { get; init; }

    public ExcessResult? Excess { get; init; }

    /// <summary>Without whatever shows single cells of the data, each of which may be one person's death.</summary>
    public virtual BasisResult WithoutCells() =>
        this with
        {
            Rates = Rates.ToDictionary(age => age.Key, age => age.Value with { Observed = null }),
        };
}

/// <summary>The excess in log m is the profile by age times the index by year.</summary>
/// <param name="Index">The observed years, and ten more.</param>
internal sealed record ExcessResult(YearRange Years, Curve Profile, Curve Index)
{
    public static ExcessResult? Of(Basis basis, Sex sex) =>
        basis is ExcessBasis { Excess.Years: var years } own
            ? new(
                years,
                Curve.Of(own.Domain.Ages.First, own.Terms[sex].Profile),
                Curve.Of(years with { Last = own.LastObservedYear + 10 }, year => own.IndexIn(sex, year))
            )
            : null;
}

/// <summary>The result of a kind that has nothing to add.</summary>
internal sealed record PlainResult : BasisResult;
