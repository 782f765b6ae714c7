using Longevity.Formats.Studies.Yaml;

namespace Longevity.Formats.Studies;

/// <summary>A measure of one life on one basis.</summary>
public abstract record MeasureSpec(Place Place, string Basis, Life Life, IReadOnlyList<string> Stresses)
{
    protected MeasureSpec(MeasureSpec common)
    {
        ArgumentNullException.ThrowIfNull(common);
        (Place, Basis, Life, Stresses) = (common.Place, common.Basis, common.Life, common.Stresses);
    }

    public abstract Measure ToMeasure();
}

public sealed record LifeExpectancySpec(Place Place, string Basis, Life Life, IReadOnlyList<string> Stresses) : MeasureSpec(Place, Basis, Life, Stresses)
{
    public override Measure ToMeasure() => new LifeExpectancy(Life);

    internal static MeasureSpec Read(Section section) => new LifeExpectancySpec(
        section.Place,
        section.Required("basis", Scalars.NameIn("bases"), "The basis that gives the rates."),
        new(
            section.Required("sex", Scalars.Choice<Sex>(), "The life's sex: female, male or total."),
            section.Required("age", Scalars.Age, "The life's age on 1 January of 'year'."),
            section.Required("year", Scalars.Year, "The calendar year in which the life has that age."),
            section.Get("table", Scalars.Choice<TableKind>(), "cohort", "A cohort table follows the life through the years; a period table holds one year's rates.")),
        section.List("stresses", Scalars.NameIn("stresses"), "Stresses under which to compute it again."));
}

public sealed record AnnuitySpec : MeasureSpec
{
    private readonly Annuity annuity;

    private AnnuitySpec(MeasureSpec common, Annuity annuity)
        : base(common) => this.annuity = annuity;

    public override Measure ToMeasure() => annuity;

    internal static MeasureSpec Read(Section section)
    {
        var common = LifeExpectancySpec.Read(section);
        return new AnnuitySpec(common, new(common.Life, YieldCurve.Flat(section.Required("interest", Terms.InterestRate, "The yearly interest rate, such as 2%.")))
        {
            Timing = Terms.Timing(section),
            Frequency = section.Get("frequency", Scalars.Integer(1, 365), "1", "Payments a year."),
            WithinYear = section.Get("within_year", Scalars.Choice<WithinYear>(), "udd", "How payments between birthdays are valued."),
            Term = section.Maybe("term", Scalars.Integer(1, Lifetime.OldestAge), "Years of payment after the deferral. Default: for life."),
            Deferral = section.Get("deferral", Scalars.Integer(0, Lifetime.OldestAge), "0", "Years before payment starts."),
            Escalation = section.Get("escalation", Terms.Escalation, "0%", "The yearly rise, during the deferral too."),
        });
    }
}

/// <summary>Terms that annuities and valuations share.</summary>
internal static class Terms
{
    public const double MostEscalation = 0.2;

    public static Kind<double> InterestRate { get; } = Scalars.Rate(-0.1, 0.24);

    public static Kind<double> Escalation { get; } = Scalars.Rate(-MostEscalation, MostEscalation);

    public static Timing Timing(Section section) => section.Get("timing", Scalars.Choice<Timing>(), "advance", "Whether payments fall at the start or the end of each period.");
}
