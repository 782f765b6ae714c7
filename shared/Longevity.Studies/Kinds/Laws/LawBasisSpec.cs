using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Laws;
using Longevity.Actuarial.Tables;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Laws;

/// <summary>Heligman and Pollard's law, fitted year by year.</summary>
internal sealed record LawBasisSpec(
    Place Place,
    DataSelection Data,
    HeligmanPollard Law,
    IReadOnlyDictionary<char, TrendChoice> Trends,
    int MaxAge
) : FittedBasisSpec(Place, "heligman-pollard", Data)
{
    public override CheckedBasis Check(CheckInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        Data.Require(population, Place);
        var lastFitted = Math.Min(Data.AgesIn(population).Last, MaxAge - 1);
        return new(new BasisDomain(Data.SexesIn(population), new(0, MaxAge), Data.YearsIn(population), lastFitted));
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        var population = inputs.Populations[Data.Population];
        var projections = Data.SexesIn(population)
            .ToDictionary(sex => sex, sex => Place.Blame(() => Project(sex), sex));
        var basis = EndingAt(MaxAge);
        return new(basis)
        {
            Describe = sex => LawFindings.Describe(projections[sex]),
            Warnings =
            [
                .. projections.SelectMany(sex => LawFindings.Warnings(sex.Key, sex.Value, basis)),
                .. LimitingAge.Warnings(this, basis, EndingAt, hasClosure: true),
            ],
        };

        TableBasis EndingAt(int age)
        {
            var tables = projections.ToDictionary(sex => sex.Key, sex => sex.Value.Table(age));
            return new(tables, Data.YearsIn(population)) { LastFittedAge = Data.AgesIn(population).Last };
        }

        LawProjection Project(Sex sex) =>
            LawProjection.Choose(LawHistory.Fit(Law, Data.Slice(population, sex), inputs.Cancel), Trends);
    }

    internal static BasisSpec Read(Section section)
    {
        var data = DataSelection.Read(section, defaultAges: new(0, 94));
        var count = section.Maybe(
            "parameters",
            Scalars.Choice(("8", 8), ("9", 9)),
            "8 for Gaille's equation 1, or 9 for her equation 3. Default: 8."
        );
        var equation = section.Maybe(
            "equation",
            Scalars.Choice(("1", 1), ("2", 2), ("3", 3)),
            "Gaille's equation, in place of 'parameters'."
        ) ?? (count == 9 ? 3 : 1);
        var law = new HeligmanPollard(equation);
        var trends = section.Optional(
            "trends",
            Section.Of(ReadTrends),
            "Overrides for any parameter, such as { B: median, A: { form: exponential, years: 1910-1979 } }."
        ) ?? [];
        section.Require(
            () => (count ?? law.Names.Length) == law.Names.Length,
            "equation",
            $"equation {equation} has {law.Names.Length} parameters. Remove 'parameters'.",
            "parameters"
        );
        section.Require(
            () => trends.Keys.All(law.Names.Contains),
            "trends",
            "only equation 3 has K. Remove it, or add 'parameters: 9'.",
            "parameters"
        );
        return new LawBasisSpec(
            section.Place,
            data,
            law,
            trends,
            section.Get("max_age", Scalars.Integer(60, Lifetime.OldestAge), "120", "The age at which q is 1.")
        );
    }

    private static Dictionary<char, TrendChoice> ReadTrends(Section section) =>
        HeligmanPollard
            .AllNames.Select(
                (name, index) =>
                    (Name: name, Choice: section.Optional($"{name}", Choice(index), "How this parameter is projected."))
            )
            .Where(pair => pair.Choice is not null)
            .ToDictionary(pair => pair.Name, pair => pair.Choice ?? new());

    private static Kind<TrendChoice> Choice(int parameter) =>
        Section
            .Of(section =>
            {
                var (least, most) = HeligmanPollard.Bounds(parameter);
                var form = section.Maybe("form", Scalars.Choice<TrendForm>(), "Default: chosen by BIC.");
                var years = section.Maybe("years", Scalars.Years, "The years that the trend is fitted to.");
                var target = section.Maybe(
                    "target",
                    Scalars.Number(least, most),
                    "A value to reach along a straight line, and then keep."
                );
                var by = section.Maybe("by", Scalars.Year, "The year of reaching it.");
                section.Require(
                    () => target is null == by is null && (target is null || form is null),
                    null,
                    "'target' and 'by' go together, and take the place of 'form'.",
                    "target",
                    "by",
                    "form"
                );
                return new TrendChoice(form, years, target is { } value && by is { } year ? new(value, year) : null);
            })
            .OrPlain(Scalars.Choice<TrendForm>().Select(form => new TrendChoice(form)));
}
