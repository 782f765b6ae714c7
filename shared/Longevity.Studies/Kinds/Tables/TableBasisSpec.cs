using Longevity.Actuarial;
using Longevity.Actuarial.Tables;
using Longevity.Formats;
using Longevity.Formats.Tables;
using Longevity.Studies.Bases;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Tables;

/// <summary>A published or own table.</summary>
internal sealed record TableBasisSpec(
    Place Place,
    IReadOnlyList<TableSource> Tables,
    int? Year,
    Func<Sex, double> PercentageBySex,
    Func<Sex, int> AgeShift,
    ImprovementSpec? Improvement,
    bool IsExtended,
    int MaxAge
) : BasisSpec(Place, "table")
{
    public override Lineage Lineage => new() { Source = Improvement?.Basis };

    public override DataUse Reads =>
        Improvement?.FromData is { } observed
            ? new()
            {
                Populations = [observed.Data.Population],
                Selection = observed.Data,
                YearWeights = observed.Excluded.ToDictionary(year => year, _ => 0.0),
            }
            : new();

    public override ImprovementMap Improvements =>
        Lineage.Source is not null ? ImprovementMap.Future
        : Improvement is { Rate: null } || Deviations is not null ? ImprovementMap.PastAndFuture
        : ImprovementMap.None;

    public override double Percentage(Sex sex) => PercentageBySex(sex);

    public override CheckedBasis? Check(CheckInputs inputs)
    {
        if (TableBasisReader.Read(this, inputs) is not { } table)
            return null;
        var lastColumn = table.Rates.Values.Max(q => q.Years.Last);
        if (Improvement is { Basis: null } && lastColumn > table.Years.Last)
        {
            inputs.Problems.Warn(
                Place.Subject,
                "improvement-starts-late",
                $"The table has its own rates up to {lastColumn}, so 'improvement' acts only "
                    + "after then. Choose one 'year' to improve from.",
                "improvement",
                "year"
            );
        }
        if (Improvement is not { Basis: { } sourceName })
            return new(table.Domain, table);
        if (inputs.DomainOf(sourceName) is not { } source)
            return null;
        foreach (var (sex, q) in table.Rates)
        {
            var sourceSex = source.Sexes.Contains(Sex.Total) ? Sex.Total : sex;
            if (source.Refusal(sourceSex, source.Ages.First, q.Years.Last) is { } refusal)
                throw Place.Refusal("improvement", $"basis '{sourceName}' {refusal}");
        }

        if (lastColumn > table.Years.Last && lastColumn > source.History.LastYear)
        {
            inputs.Problems.Warn(
                Place.Subject,
                "improvement-starts-late",
                $"The table has its own rates up to {lastColumn}, so the improvements of "
                    + $"'{sourceName}' and their range start only then. Choose one 'year' to improve from.",
                "year"
            );
        }
        var domain = ImprovedTable.DomainOf(table.Domain, source, Improvement.YearsPerRise, MaxAge);
        if (domain.Ages.Last > table.Domain.Ages.Last)
        {
            var text =
                $"The table's limiting age of {table.Domain.Ages.Last} rises by one every {Wording.Count(Improvement.YearsPerRise, "year")}, "
                + $"up to {domain.Ages.Last}. 'limiting_age_rise: 0' holds it.";
            inputs.Problems.Assume(Place.Subject, [new("limiting-age-rises", text, "limiting_age_rise")]);
        }
        return new(domain, table);
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        var table = inputs.Read as TableBasis ?? throw new InvalidDataException("The table was not stored.");
        return new(
            Improvement is { Basis: { } source }
                ? new ImprovedTable(table, inputs.Bases[source], Improvement.YearsPerRise, MaxAge)
                : table
        )
        {
            Scales = Improvement?.Rpec is null ? null : table.Scale,
        };
    }

    internal static BasisSpec Read(Section section)
    {
        var spec = new TableBasisSpec(
            section.Place,
            TableSourceKeys.ReadAll(section, isScale: false),
            section.Maybe(
                "year",
                Scalars.Year,
                "The year that the table is for. "
                    + "Of a table by age and year, the one year to take; without it, all are used."
            ),
            section.Get(
                "percentage",
                BySex(Scalars.Factor, 1),
                "100%",
                "Multiplies q; one value, or { female: …, male: … }."
            ),
            section.Get(
                "age_shift",
                BySex(Scalars.Integer(-30, 30), 0),
                "0",
                "Reads the table this many years older; one value, or one for each sex."
            ),
            section.Optional(
                "improvement",
                ImprovementSpec.Kind,
                "A yearly rate, a scale, or { basis: … }. Default: none."
            ),
            section.Get(
                "closure",
                Scalars.Choice(("none", false), ("kannisto", true)),
                "none",
                "With none the table keeps its own last age; kannisto continues one that stops early."
            ),
            section.Get("max_age", Scalars.Age, "120", "How far a closure or a rising limiting age takes the table.")
        );
        section.Require(
            () => spec.Tables.Count > 0,
            null,
            "there is no table. Add 'file', or 'female' and 'male'.",
            "file",
            "female",
            "male"
        );
        return spec;
    }

    private static Kind<Func<Sex, T>> BySex<T>(Kind<T> kind, T standard)
        where T : struct =>
        Section
            .Of<Func<Sex, T>>(section =>
            {
                var given = Enum.GetValues<Sex>()
                    .ToDictionary(sex => sex, sex => section.Maybe(sex.Name(), kind, $"For {sex.Name()} lives."));
                return sex => given[sex] ?? standard;
            })
            .OrPlain(kind.Select<Func<Sex, T>>(value => _ => value));
}
