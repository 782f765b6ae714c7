using Longevity.Actuarial;
using Longevity.Actuarial.Measures;
using Longevity.Formats.Members;
using Longevity.Studies.Keys;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Measures;

internal static class AnnuityKeys
{
    public static Kind<double> Escalation { get; } = Scalars.Rate(-Rates.MostRise, Rates.MostRise);

    public static Timing Timing(Section section) =>
        section.Get(
            "timing",
            Scalars.Choice<Timing>(),
            "advance",
            "Whether payments fall at the start or the end of each period."
        );

    // A value that was refused is read as 0, which no annuity can have.
    public static int Frequency(Section section) =>
        Math.Max(section.Get("frequency", Scalars.Integer(1, 365), "1", "Payments a year."), 1);

    public static MeasureSpec Read(Section section)
    {
        var common = MeasureSpec.Read(section, seriesAreObserved: false, isAnnuity: true);
        var interest = InterestKeys.Read(section);
        var terms = new Annuity(common.Life, YieldCurve.Flat(0))
        {
            Timing = Timing(section),
            Frequency = Frequency(section),
            WithinYear = section.Get(
                "within_year",
                Scalars.Choice<WithinYear>(),
                "udd",
                "How payments between birthdays are valued."
            ),
            Term = section.Maybe(
                "term",
                Scalars.Integer(1, Lifetime.OldestAge),
                "Years of payment after the deferral. Default: for life."
            ),
            Deferral = section.Get(
                "deferral",
                Scalars.Integer(0, Lifetime.OldestAge),
                "0",
                "Years before payment starts."
            ),
            Escalation = section.Get("escalation", Escalation, "0%", "The yearly rise, during the deferral too."),
        };
        var steps = section.Maybe(
            "age_steps",
            Scalars.Integer(1, 12),
            "The parts into which 'ages' divides each year of age: 12 for months. Default: 1."
        );
        section.Require(
            () => steps is null || section.Has("ages"),
            "age_steps",
            "this divides a grid of 'ages'. Add them.",
            "ages"
        );
        section.Require(
            () => !(common.Grid.Count * steps > MeasureSpec.MostCells),
            "age_steps",
            $"the grid would have more than {MeasureSpec.MostCells:N0} cells. Use fewer ages or years."
        );
        var factor = ReadFactor(section, common, terms);
        var isPlain = factor == new PensionFactor(common.Life, terms) && !(steps > 1);
        section.Require(
            () => isPlain || terms.WithinYear == WithinYear.Udd,
            "within_year",
            "with a fractional age, a guarantee, a spouse or unisex, deaths are uniform over each year. Remove this."
        );
        return common with
        {
            GridFractions = steps is > 1 and var parts
                ? [.. Enumerable.Range(0, parts).Select(part => (double)part / parts)]
                : common.GridFractions,
            Build = (life, files) =>
            {
                var annuity = terms with { Life = life, Interest = files.Curve(interest, new(life.Year, 1, 1)) };
                return isPlain ? annuity : factor with { Life = life, Terms = annuity };
            },
        };
    }

    private static PensionFactor ReadFactor(Section section, MeasureSpec common, Annuity terms)
    {
        var guarantee = section.Maybe(
            "guarantee",
            Scalars.Number(0, 50),
            "The years for which payment is certain once it has started. Default: none."
        );
        var spouse = section.Maybe("spouse", Spouse, "A pension to a spouse of the other sex after the life's death.");
        var maleShare = section.Maybe(
            "male_share",
            Scalars.Rate(0, 1),
            "For 'sex: unisex', the weight of the men's factor."
        );
        section.Require(
            () => common.IsUnisex == maleShare is not null,
            null,
            "'sex: unisex' and 'male_share' go together. Give both, or neither.",
            "sex",
            "male_share"
        );
        section.Require(
            () => !common.IsUnisex || common.Duration is null,
            "duration",
            "select rates are for one sex. Value each sex in an entry of its own."
        );
        section.Require(
            () => spouse is null || common.Life.Sex != Sex.Total,
            "spouse",
            "a spouse is of the other sex. Write 'sex: unisex' with a 'male_share'.",
            "male_share"
        );
        return new(common.Life, terms)
        {
            Fraction = common.Fraction,
            Guarantee = guarantee ?? 0,
            SpouseFraction = spouse?.Fraction ?? 0,
            AgeDifference = spouse?.AgeDifference ?? 0,
            MaleShare = maleShare,
        };
    }

    private static Kind<(double Fraction, double AgeDifference)> Spouse =>
        Section.Of(section =>
            (
                section.Required("fraction", Scalars.Rate(0, 1), "The spouse's share of the pension."),
                section.Required(
                    "age_difference",
                    Scalars.Number(-30, 30),
                    "The years by which the man is older than the woman."
                )
            )
        );
}
