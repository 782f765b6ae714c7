using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Formats.Members;
using Longevity.Formats.Schedules;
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
    /// <summary>Null if the study says nothing of them.</summary>
    public ActivesSpec? Actives { get; init; }

    /// <summary>The valuation date. That of <see cref="Settings"/> is the member file's.</summary>
    public required DateOnly Date { get; init; }

    /// <summary>Null unless the member file is of an earlier month.</summary>
    public RollForward? Roll => RollForward.Between(Settings.Date, Date) is { Months: > 0 } roll ? roll : null;

    public Timing Timing => Scheme.Usual.Timing ?? Timing.Advance;

    /// <summary>By an index's name, another that this valuation reads in its place.</summary>
    public IReadOnlyDictionary<string, string> IndicesInPlace { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether an analysis of change follows its people into another file.</summary>
    public bool IsFollowed { get; init; }

    /// <summary>The probability with which the IFRS 17 risk adjustment is to suffice; null if there is none.</summary>
    public double? RiskAdjustment { get; init; }

    public bool NeedsFutureCapital => RiskMargin is not null || RiskAdjustment is not null;

    private static Kind<double[]> Confidence =>
        Section.Of<double[]>(section =>
            [
                section.Required(
                    "confidence",
                    Scalars.Rate(0.5, 0.9999),
                    "The probability that the best estimate and the adjustment together will suffice, such as 75%."
                ),
            ]
        );

    /// <summary>
    /// A study's indices as this valuation reads them. One that is built on a replaced index follows the
    /// replacement.
    /// </summary>
    public Dictionary<string, IndexSpec> IndicesAmong(IReadOnlyDictionary<string, IndexSpec> all) =>
        all.ToDictionary(one => one.Key, one => all[IndicesInPlace.GetValueOrDefault(one.Key, one.Key)]);

    /// <summary>The same fund on one basis, with nothing asked for but its best estimate.</summary>
    public ValuationSpec ForBestEstimate(string basis) =>
        this with
        {
            Bases = [basis],
            Stresses = [],
            MemberResults = false,
            RandomLifetimes = false,
            RiskMargin = null,
            RiskAdjustment = null,
            IsFollowed = false,
        };

    /// <summary>Null if there was any problem.</summary>
    /// <param name="indices">The names of the study's indices.</param>
    /// <param name="otherSchemes">Gives any further terms to read the file under, from its own.</param>
    public MemberFile? ReadMembers(
        IEnumerable<string> indices,
        Func<FileReference, InputFile> open,
        Problems problems,
        Action<MemberPart> take,
        Func<SchemeTerms, IEnumerable<OtherScheme>>? otherSchemes = null
    )
    {
        var settings = Settings with { Indices = [.. indices] };
        return problems.Try(() =>
        {
            var file = open(Members);
            var scheme = WithWithdrawalRead(open, problems);
            return new FundReader(file, settings, scheme, problems)
            {
                Valuation = Place,
                KeepsIds = MemberResults,
                Roster = IsFollowed ? new(settings.Date, settings.Indices) : null,
                OtherSchemes = [.. otherSchemes?.Invoke(scheme) ?? []],
            }.Read(take);
        });
    }

    private SchemeTerms WithWithdrawalRead(Func<FileReference, InputFile> open, Problems problems) =>
        (Actives?.WithdrawalFile, Scheme.Actives) is (var (file, options), { } terms)
        && problems.Try(() => WithdrawalReader.Read(open(file), options, problems)) is { } byAge
            ? Scheme with
            {
                Actives = terms with { Withdrawal = ActivesSpec.ByAge(byAge) },
            }
            : Scheme;

    internal static ValuationSpec Read(Section section)
    {
        var date = section.Required("date", Scalars.Date, "The valuation date, such as 2024-01-01.");
        var (members, settings, scheme, actives) = MemberKeys.Read(section, date);
        var confidence = section
            .Optional("risk_adjustment", Confidence, "The IFRS 17 risk adjustment for longevity risk.")
            ?[0];
        var spec = new ValuationSpec(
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
                section.Has("risk_adjustment") ? "true" : "false",
                "Adds idiosyncratic risk to the simulation, by drawing each member's lifetime. "
                    + "Its cost grows with the number of members."
            ),
            section.Maybe(
                "member_results",
                Scalars.Boolean,
                "Writes each person's value to members/VALUATION.csv. Default: false."
            ) ?? false,
            RiskMarginSpec.Read(section, date)
        )
        {
            Date = date,
            Actives = actives,
            RiskAdjustment = confidence,
            IndicesInPlace = section.Named(
                "indices",
                Scalars.NameIn("indices"),
                "Indices to read in place of others in this valuation, as in { rpi: rpi-2026 }."
            ),
        };
        section.Require(
            () => confidence is null || spec.RandomLifetimes,
            "random_lifetimes",
            "a risk adjustment includes idiosyncratic risk. Remove this key.",
            "risk_adjustment"
        );
        return spec;
    }
}
