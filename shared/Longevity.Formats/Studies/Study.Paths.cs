namespace Longevity.Formats.Studies;

// What a study says about the paths of its bases.
internal sealed partial record Study
{
    private const int PathsASecondWithLifetimes = 500;

    /// <summary>The basis at the bottom of those that this one is built on, or itself.</summary>
    public string RootOf(string basis) => Bases[basis].Source is { } source ? RootOf(source) : basis;

    public bool IsStochastic(string basis) => Bases[RootOf(basis)].IsStochastic;

    /// <summary>Roughly how many times a second one core fits a basis again with another year's deaths; null if that cannot be done.</summary>
    public int? RefitsASecond(string basis) => Bases[basis].RefitsASecond ?? (Bases[basis].Source is { } source ? RefitsASecond(source) : null);

    /// <summary>Whether some valuation on a basis draws its members' own lifetimes.</summary>
    public bool DrawsLifetimes(string basis) => ValuationsOn(basis).Any(pair => pair.Value.RandomLifetimes);

    /// <summary>Names a path of a basis. One that is built on another shares its paths.</summary>
    public PathSeed PathOf(string basis, int path) => new(Seed, RootOf(basis), path);

    /// <summary>Roughly how many of a basis's paths one core makes and values in a second.</summary>
    public int PathsASecond(string basis) => Math.Min(Bases[RootOf(basis)].PathsASecond, DrawsLifetimes(basis) ? PathsASecondWithLifetimes : int.MaxValue);
}
