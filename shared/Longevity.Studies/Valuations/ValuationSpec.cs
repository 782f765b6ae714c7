using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Formats.Members;
using Longevity.Studies.Keys;
using Longevity.Studies.Members;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Valuations;

/// <param name="MemberResults">Whether each person's value is written to a file.</param>
internal sealed record ValuationSpec(
    Place Place,
    FileReference Members,
    MemberSettings Settings,
    SchemeTerms Scheme,
    CurveSource Interest,
    IReadOnlyList<string> Bases,
    IReadOnlyList<string> Stresses,
    bool RandomLifetimes,
    bool MemberResults,
    RiskMarginSpec? RiskMargin
)
{
    public DateOnly Date => Settings.Date;

    public Timing Timing => Scheme.Usual.Timing ?? Timing.Advance;

    /// <summary>Null if there was any problem.</summary>
    /// <param name="indices">The names of the study's indices.</param>
    public MemberFile? ReadMembers(
        IEnumerable<string> indices,
        Func<FileReference, InputFile> open,
        Problems problems,
        Action<MemberPart> take
    )
    {
        var settings = Settings with { Indices = [.. indices] };
        return problems.Try(() =>
            new FundReader(open(Members), settings, Scheme, problems)
            {
                Subject = Place.Subject,
                KeepsIds = MemberResults,
            }.Read(take)
        );
    }

    internal static ValuationSpec Read(Section section)
    {
        var date = section.Required("date", Scalars.Date, "The valuation date, such as 2024-01-01.");
        var (members, settings, scheme) = MemberKeys.Read(section, date);
        return new(
            section.Place,
            members,
            settings,
            scheme,
            InterestKeys.Read(section),
            section.Required(
                "bases",
                Scalars.NameIn("bases").List(),
                "The bases to value on. More than one shows model risk."
            ),
            section.List("stresses", Scalars.NameIn("stresses"), "Stresses whose capital to compute."),
            section.Get(
                "random_lifetimes",
                Scalars.Boolean,
                "false",
                "Adds the chance in members' own lifetimes to the simulation. "
                    + "Its cost grows with the number of members."
            ),
            section.Maybe(
                "member_results",
                Scalars.Boolean,
                "Writes each person's value to members/VALUATION.csv. Default: false."
            ) ?? false,
            RiskMarginSpec.Read(section, date)
        );
    }
}
