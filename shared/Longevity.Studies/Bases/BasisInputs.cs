using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Populations;
using Longevity.Formats;

namespace Longevity.Studies.Bases;

/// <summary>What a basis is checked against.</summary>
/// <param name="Populations">It has each one that the basis names.</param>
/// <param name="DomainOf">What another basis will reach; null if that has a problem.</param>
internal sealed record CheckInputs(
    IReadOnlyDictionary<string, Population> Populations,
    Func<string, BasisDomain?> DomainOf,
    Func<FileReference, InputFile> Open,
    Problems Problems
);

/// <param name="Domain">What the basis will reach once it is fitted.</param>
/// <param name="Read">What it read from files of its own, which is stored and given back to it for the fit.</param>
internal sealed record CheckedBasis(BasisDomain Domain, Basis? Read = null);

/// <summary>What a basis is fitted from.</summary>
/// <param name="Populations">Those that it names.</param>
/// <param name="Bases">Those that it is built on, fitted.</param>
/// <param name="Read">What its check read from files.</param>
/// <param name="RootOf">The basis whose paths another follows.</param>
internal sealed record FitInputs(
    IReadOnlyDictionary<string, Population> Populations,
    IReadOnlyDictionary<string, Basis> Bases,
    Basis? Read,
    Func<string, string> RootOf,
    CancellationToken Cancel
)
{
    /// <summary>The latest year in which the study values anything on it.</summary>
    public int LastValuedYear { get; init; }

    /// <summary>The study's bases, for a kind that fits its parts again. Their populations are there too.</summary>
    public IReadOnlyDictionary<string, BasisSpec> Specs { get; init; } = new Dictionary<string, BasisSpec>();
}

/// <summary>A kind's own part of a fit.</summary>
internal sealed record FittedBasis(Basis Basis)
{
    /// <summary>
    /// Makes one sex's result, of the kind's own type. The fields that every basis has are filled in afterwards.
    /// </summary>
    public Func<Sex, BasisResult> Describe { get; init; } = _ => new PlainResult();

    public IReadOnlyList<Notice> Warnings { get; init; } = [];

    /// <summary>For each sex, a scale of improvement that the kind made, to be exported.</summary>
    public IReadOnlyDictionary<Sex, AgeYearGrid>? Scales { get; init; }

    /// <summary>The bases that shape it, where that is not all those that it is built on.</summary>
    public IReadOnlyList<string>? Uses { get; init; }
}
