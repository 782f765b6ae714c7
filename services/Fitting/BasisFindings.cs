namespace Longevity.Fitting;

/// <summary>One basis's part of the results.</summary>
internal sealed class BasisFindings(Findings findings, string basis)
{
    public void Add(Sex sex, BasisResult result) => findings.Add(result, "bases", basis, sex.Name());

    public void Warn(params IEnumerable<string> warnings) => findings.Warn(warnings.Select(warning => $"bases.{basis}: {warning}"));

    /// <summary>The observed q at the ages that the results follow.</summary>
    public void AddObserved(Sex sex, BasisDomain domain, MortalityData data) => Add(sex, new()
    {
        Rates = Fan.AgesOf(domain).Where(data.Ages.Contains).ToDictionary(
            age => age,
            age => new Fan { Observed = Curve.Of(data.Years, year => data.DeathRate(age, year) is { } m ? 1 - Math.Exp(-m) : null) }),
    });
}
