using Longevity.Formats.Tables;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Tables;

/// <summary>A flat yearly rate, a scale in files, or another basis.</summary>
internal sealed record ImprovementSpec(
    double? Rate,
    IReadOnlyList<TableSource> Scale,
    string? Basis = null,
    int YearsPerRise = 0
)
{
    internal static Kind<ImprovementSpec> Kind { get; } =
        Section.Of(Read).OrPlain(Flat.Select(rate => new ImprovementSpec(rate, [])));

    private static Kind<double> Flat => Scalars.Rate(-0.2, 0.2);

    private static ImprovementSpec Read(Section section)
    {
        var rate = section.Maybe("rate", Flat, "The same yearly improvement at every age.");
        var scale = TableSourceKeys.ReadAll(section, isScale: true);
        var basis = section.Optional(
            "basis",
            Scalars.NameIn("bases"),
            "The basis whose improvements move the table on, path by path."
        );
        var yearsPerRise = section.Maybe(
            "limiting_age_rise",
            Scalars.Integer(0, 100),
            "With 'basis', the limiting age rises by one every so many years; 0 holds it. Default: 3."
        );
        bool[] given = [rate is not null, scale.Count > 0, basis is not null];
        section.Require(
            () => given.Count(isGiven => isGiven) == 1,
            null,
            "give one of 'rate', a scale's files, or 'basis'."
        );
        return new(rate, scale, basis, yearsPerRise ?? 3);
    }
}
