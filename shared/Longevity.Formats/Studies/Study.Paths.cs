namespace Longevity.Formats.Studies;

// What a study says about the paths of its bases.
public sealed partial record Study
{
    public bool IsStochastic(string basis) => Bases[basis].IsStochastic;

    /// <summary>Names a path of a basis.</summary>
    public PathSeed PathOf(string basis, int path) => new(Seed, basis, path);

    /// <summary>Roughly how many of a basis's paths one core makes in a second.</summary>
    public int PathsASecond(string basis) => Bases[basis].PathsASecond;
}
