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
        var common = MeasureSpec.ReadLifeExpectancy(section);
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
        return common with
        {
            Build = (life, files) => terms with { Life = life, Interest = files.Curve(interest, new(life.Year, 1, 1)) },
        };
    }
}
