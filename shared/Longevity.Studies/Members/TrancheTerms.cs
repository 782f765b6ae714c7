using Longevity.Actuarial.Schemes;
using Longevity.Formats.Tabular;

namespace Longevity.Studies.Members;

internal static class TrancheTerms
{
    /// <summary>A tranche's terms, however a file spells or spaces its name. Null if the scheme gives it none.</summary>
    public static BenefitTerms? OfTranche(this SchemeTerms scheme, string name) =>
        scheme.Tranches.GetValueOrDefault(name)
        ?? scheme.Tranches.FirstOrDefault(pair => Names.AreSame(pair.Key, name)).Value;
}
