using Longevity.Formats.Studies.Yaml;

namespace Longevity.Formats.Studies;

public abstract record BasisSpec(Place Place, string Model)
{
    /// <summary>Roughly how many paths one core makes and values in a second. It sets the size of batches, and no figure depends on it.</summary>
    public virtual int PathsASecond => 20_000;

    /// <summary>Whether its paths differ from its central projection.</summary>
    public virtual bool IsStochastic => true;

    /// <summary>How observed death rates become the q that it is compared with.</summary>
    public virtual QFromM QFromM => QFromM.Exponential;

    internal static Kind<BasisSpec> Kind { get; } = Section.OneOf("model", new Dictionary<string, Func<Section, BasisSpec>>(ModelBasisSpec.Readers)
    {
    });
}

/// <summary>A basis that is fitted to a population, and so can be fitted again to fewer years.</summary>
public abstract record FittedBasisSpec(Place Place, string Model, DataSelection Data) : BasisSpec(Place, Model)
{
    public FittedBasisSpec Until(int year) => this with { Data = Data with { Until = year } };
}
