using Longevity.Formats;
using Longevity.Formats.Tables;
using Longevity.Studies.Bases;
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
    /// <summary>Projects the scale again, or the one that is built from data.</summary>
    public RpecSpec? Rpec { get; init; }

    public ObservedScale? FromData { get; init; }

    /// <summary>For such a scale, tables of past q that replace the population's deaths.</summary>
    public IReadOnlyList<TableSource> Observed { get; init; } = [];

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
        var rpec = section.Optional(
            "rpec",
            Section.Of(RpecSpec.Read),
            "Projects the scale by the model behind Scale MP."
        );
        var data = DataSelection.ReadIfGiven(section, ObservedScale.UsualAges, defaultYears: 200);
        var excluded = section.List("exclude_years", Scalars.Years, "With 'population', years that get no weight.");
        var observed = section.Optional(
            "observed",
            Section.Of(tables => TableSourceKeys.ReadAll(tables, isScale: false)),
            "With 'population', tables of past q to smooth in place of its deaths."
        );
        string[] ofData = ["ages", "years", "exclude_years", "observed"];
        section.Require(
            () => data is not null || !ofData.Any(section.Has),
            null,
            $"{Wording.Quotes(ofData)} are for a scale from a 'population'. Add it, or remove them.",
            "population"
        );
        section.Require(() => !section.Has("sexes"), "sexes", "the scale has the table's sexes. Remove this.");
        section.Require(
            () => data is null || rpec is not null,
            "population",
            "a scale from data needs 'rpec' with its 'long_term_rates'. Add it.",
            "rpec",
            "long_term_rates"
        );
        section.Require(
            () => rpec is null || data is not null || (scale.Count > 0 && rpec.JumpOff is not null),
            "rpec",
            "this needs a scale's files with 'jump_off', or a 'population'. Add them.",
            "jump_off",
            "population"
        );
        bool[] given = [rate is not null, scale.Count > 0, basis is not null, data is not null];
        section.Require(
            () => given.Count(isGiven => isGiven) == 1,
            null,
            "give one of 'rate', a scale's files, 'population' or 'basis'.",
            "rate",
            "population",
            "basis"
        );
        return new(rate, scale, basis, yearsPerRise ?? 3)
        {
            Rpec = rpec,
            FromData = data is null
                ? null
                : new(section.Place, data, excluded.SelectMany(years => years.Each()).ToHashSet()),
            Observed = observed ?? [],
        };
    }
}
