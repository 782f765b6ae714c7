using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Dutch;
using Longevity.Studies.Bases;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Results;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.Dutch;

/// <summary>The Dutch profession's model, from its workbook or from data.</summary>
internal sealed class AgKind : BasisKind<AgResult>
{
    public const string Word = "ag";

    public override IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; } =
        new Dictionary<string, Func<Section, BasisSpec>> { [Word] = Read };

    public override string TitleOf(string model) => "Dutch AG model";

    public static IEnumerable<Notice> Warnings(AgModel model) =>
        from one in model.Sexes.Zip(model.Dynamics.BySex)
        where Math.Abs(one.Second.A) >= 1
        select new Notice(
            "distance-does-not-revert",
            $"The {one.First.Sex.Name()} distance from the reference does not revert (a = {one.Second.A:0.000}), "
                + "so the two move ever further apart. Fit other 'years', or another reference.",
            "years"
        );

    protected override IEnumerable<Exhibit> ShowFit(string name, Dictionary<string, AgResult> bySex)
    {
        yield return new ChartRow([Effect("k1", "K: the reference's trend"), Effect("k2", "κ: the distance from it")]);
        yield return FigureTable.Of(
            $"{name}: how the effects are projected",
            ["Sex", "θ", "Std. dev. of ε", "a", "c", "Std. dev. of δ"],
            from sex in bySex
            let fit = sex.Value
            select (Cell[])
                [
                    sex.Key,
                    .. new[] { fit.Theta, fit.Volatility[0], fit.A, fit.C, fit.Volatility[1] }.Select(value =>
                        Cell.Significant(value)
                    ),
                ]
        );

        Chart Effect(string effect, string title) =>
            new Chart(title, Axis.Year, new(title[..1])).Each(bySex, (chart, sex, colour) =>
                chart.Fan(sex.Key, sex.Value.Effects[effect], colour)
            );
    }

    private static BasisSpec Read(Section section)
    {
        var file = section.Optional("file", Scalars.File, "The profession's workbook, as downloaded.");
        var sheet = section.Optional("sheet", Scalars.Text, "Its sheet of parameters, if it has several editions.");
        var data = DataSelection.ReadIfGiven(section, defaultAges: new(0, 90));
        var reference = section.Optional(
            "reference",
            Scalars.NameIn("populations"),
            "With 'population', the larger one that gives the trend."
        );
        var referenceYears = section.Maybe(
            "reference_years",
            Scalars.Years,
            "The reference's years to fit. Default: up to 50, ending with 'years'."
        );
        var excess = section.Optional("excess", Section.Of(AgExcess.Read), "The excess-mortality term.")
            ?? new(null, null, null);
        string[] ofData = ["population", "sexes", "ages", "years", "reference", "reference_years"];
        section.Require(
            () => file is null ? data is not null && reference is not null && sheet is null : !ofData.Any(section.Has),
            null,
            "give the workbook as 'file' with its 'sheet', or else 'population' and 'reference' with their ages "
                + "and years.",
            "file",
            "sheet",
            "population",
            "reference"
        );
        section.Require(
            () => data?.Population != reference || file is not null,
            "reference",
            "this is the population itself. Name a larger one, such as a pool of similar countries."
        );
        section.Require(
            () => file is null || excess.Years is null,
            "excess",
            "the workbook gives the years. Remove 'years'.",
            "years"
        );
        section.Require(
            () => file is not null || !section.Has("excess") || excess.Years is not null,
            "excess",
            "'years' is missing. Add it, as 2020-2023.",
            "years"
        );
        return data is null
            ? new PublishedAgSpec(section.Place, file ?? new("", 0), sheet, excess)
            : new FittedAgSpec(section.Place, data, reference ?? "", referenceYears, excess);
    }
}

/// <summary>What a study says of the excess term. The rest comes from the workbook, or is as for any model.</summary>
internal sealed record AgExcess(YearRange? Years, double? Decay, double? Permanent)
{
    public static AgExcess Read(Section section) =>
        new(
            section.Maybe("years", Scalars.Years, "With 'population', the last years of the data, such as 2020-2023."),
            section.Maybe(
                "decay",
                Scalars.Rate(0, 1),
                "What the excess is multiplied by in each later year. Default: the workbook's, or 75%."
            ),
            section.Maybe(
                "permanent",
                Scalars.Rate(0, 1),
                "The share of the last year's excess that stays for ever. Default: 0%."
            )
        );

    public Excess Over(Excess usual) =>
        usual with
        {
            Decay = Decay ?? usual.Decay,
            Permanent = Permanent ?? usual.Permanent,
        };
}

internal sealed record AgResult : BasisResult
{
    public double Theta { get; init; }

    public double A { get; init; }

    public double C { get; init; }

    /// <summary>The standard deviations of ε and δ.</summary>
    public IReadOnlyList<double> Volatility { get; init; } = [];

    /// <summary>
    /// Of ε and δ of men, then of women, as far as the basis has them. It is the same under each sex.
    /// </summary>
    public double[][] Covariance { get; init; } = [];

    /// <summary>A, B, alpha and beta.</summary>
    public Dictionary<string, Curve> AgeEffects { get; init; } = [];

    /// <summary>K as k1 and κ as k2, fitted and projected.</summary>
    public Dictionary<string, Fan> Effects { get; init; } = [];

    public static AgResult Of(AgBasis basis, Sex sex)
    {
        var model = basis.Model;
        var (place, own) = model.Sexes.Index().First(one => one.Item.Sex == sex);
        var (theta, a, c) = model.Dynamics.BySex[place];
        var covariance = model.Dynamics.Covariance;
        return new()
        {
            Theta = theta,
            A = a,
            C = c,
            Volatility = [.. Enumerable.Range(2 * place, 2).Select(shock => Math.Sqrt(covariance[shock][shock]))],
            Covariance = covariance,
            AgeEffects = new()
            {
                ["A"] = Curve.Of(model.Ages.First, own.Common.Level),
                ["B"] = Curve.Of(model.Ages.First, own.Common.Loading),
                ["alpha"] = Curve.Of(model.Ages.First, own.Own.Level),
                ["beta"] = Curve.Of(model.Ages.First, own.Own.Loading),
            },
            Effects = ProjectedFindings.CentralEffects(basis, sex),
        };
    }
}
