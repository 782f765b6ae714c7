using Longevity.Actuarial.Stresses;
using Longevity.Studies.Documents;

namespace Longevity.Engine.Data;

/// <param name="ByName">The stresses that are one change to the rates.</param>
internal sealed record ResolvedStresses(Dictionary<string, MortalityStress> ByName)
{
    /// <summary>Those of some stresses that are one change, in the order given.</summary>
    public Dictionary<string, MortalityStress> Among(IEnumerable<string> names) =>
        names.Where(ByName.ContainsKey).ToDictionary(name => name, name => ByName[name]);

    /// <summary>Every change to the rates that some stresses make, an aggregate's parts included.</summary>
    public IEnumerable<MortalityStress> ChangesIn(IReadOnlyList<string> names, Study study) =>
        Among(names).Values.Union(names.SelectMany(name => study.Stresses[name].Parts.Values));
}
