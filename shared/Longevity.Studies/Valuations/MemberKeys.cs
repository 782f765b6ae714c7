using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;
using Longevity.Studies.Keys;
using Longevity.Studies.Measures;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Valuations;

/// <summary>The keys of a valuation that say how its member file is read, and what its benefits are.</summary>
internal static class MemberKeys
{
    private static Kind<double> Age => Scalars.Number(1, Limits.MemberAge);

    /// <summary>Keys that describe the file may stand beside 'members', or inside it with 'file'.</summary>
    public static (FileReference File, MemberSettings Settings, SchemeTerms Scheme, ActivesSpec? Actives) Read(
        Section section,
        DateOnly date
    )
    {
        var inside = section.Required("members", Source, "The member file, or { file: …, columns: … }.");
        var beside = Describe(section, file: null);
        foreach (var key in inside?.Keys.Intersect(beside.Keys) ?? [])
            section.Require(() => false, key, "this is also given under 'members'. Keep it in one place.", "members");

        var asAt = inside?.AsAt ?? beside.AsAt ?? date;
        var holder = beside.AsAt is null ? "members" : "as_at";
        section.Require(
            () => asAt.DayNumber <= date.DayNumber + 1,
            holder,
            "'as_at' is after the valuation 'date', and an extract cannot be rolled back. Correct one of the two.",
            "as_at",
            "date"
        );
        section.Require(
            () => RollForward.WholeMonths(asAt, date) <= RollForward.MostMonths,
            holder,
            $"'as_at' is more than {RollForward.MostMonths / 12} years before the valuation 'date'. "
                + "Correct it, or use a later extract.",
            "as_at",
            "date"
        );

        var frequency = section.Get(
            "frequency",
            Scalars.Choice([.. MemberSettings.Frequencies.Select(count => ($"{count}", count))]),
            "1",
            "Payments a year, where the member file gives none."
        );
        var timing = AnnuityKeys.Timing(section);
        var escalation = section.Get(
            "escalation",
            IndexSpec.Rise,
            "0%",
            "The yearly rise in payment, or an index's name, where the member file and the tranche give none."
        );
        var actives = BenefitKeys.ReadActives(section);
        var terms = new BenefitTerms(
            section.Has("escalation") ? escalation : null,
            section
                .Optional(
                    "revaluation",
                    Revaluation,
                    "The yearly rise in deferment, where a row gives none. Default: as-escalation."
                )
                ?.FirstOrDefault(),
            section.Maybe(
                "start_age",
                Age,
                "The age from which an active or deferred member is paid, where a row gives none."
            )
        )
        {
            Frequency = section.Has("frequency") ? frequency : null,
            Timing = section.Has("timing") ? timing : null,
            IncreaseDay = BenefitKeys.ReadIncreaseDay(section),
            Accrual = actives?.Accrual,
            Commutation = BenefitKeys.ReadCommutation(section),
        };
        var scheme = new SchemeTerms(terms)
        {
            Actives = actives?.Terms,
            Expenses = BenefitKeys.ReadExpenses(section),
            ChildrenUntil = section.Maybe(
                "children_until",
                Age,
                "The age at which a child's pension ends, where the member file gives none."
            ),
            Spouses = section.Optional(
                "spouses",
                Spouses,
                "What to assume of spouses whom the member file does not record."
            ) ?? new(),
            Tranches = section
                .Named(
                    "tranches",
                    Tranche,
                    "Terms for each value of the tranche column, or for each header of a column of pensions."
                )
                .Index()
                .ToDictionary(one => one.Item.Key, one => (one.Item.Value ?? new()) with { Place = one.Index }),
        };
        section.Require(
            () => scheme.Actives is not null || scheme.Tranches.Values.All(tranche => tranche.Accrual is null),
            "tranches",
            "a tranche's 'accrual' needs 'actives', with their 'salary_growth'. Add that, or remove it.",
            "actives"
        );
        var settings = new MemberSettings(asAt, (inside?.Table ?? new()).Or(beside.Table))
        {
            RolledTo = asAt < date ? date : null,
            Ignore = inside?.Ignore ?? beside.Ignore ?? [],
            Statuses = inside?.Statuses ?? beside.Statuses ?? new Dictionary<string, MemberStatus>(),
            PensionPer = inside?.PensionPer ?? beside.PensionPer,
            FactorHeaders = inside?.FactorHeaders ?? beside.FactorHeaders ?? new Dictionary<string, string>(),
            Tranches = [.. scheme.Tranches.Keys],
            HasActives = scheme.Actives is not null,
            AccruingTranche = scheme.AccruingTranche,
        };
        return (inside?.File ?? new("", 0), settings, scheme, actives);
    }

    // Empty where it is as the escalation.
    private static Kind<NamedRise[]> Revaluation =>
        new(IndexSpec.Rise.Schema, entry =>
            entry.Node is Scalar { Text: "as-escalation" } ? [] : [IndexSpec.Rise.Read(entry)]
        );

    private static Kind<FileKeys> Source =>
        Section
            .Of(section => Describe(section, section.Required("file", Scalars.File, "The member file.")))
            .OrPlain(Scalars.File.Select(file => new FileKeys(file, [], new(), null, null, null, null, null)));

    private static Kind<SpouseAssumptions> Spouses =>
        Section.Of(section => new SpouseAssumptions(
            section.Maybe(
                "fraction",
                Scalars.Rate(0, 1),
                "The spouse's share of the pension, for members' rows that give none and have no end_age."
            ),
            section.Maybe(
                "married",
                Scalars.Rate(0, 1),
                "The probability that there is a spouse, where no spouse's age is given. Default: 100%."
            ),
            section.Maybe(
                "age_difference",
                Scalars.Number(-30, 30),
                "The years by which the man is older than the woman, where no spouse's age is given."
            )
        )
        {
            BeforeStart = section.Maybe(
                "before_start",
                Scalars.Boolean,
                "Whether a spouse's pension follows a death before the member's own starts. Default: true."
            ),
            PensionersCommuted = section.Maybe(
                "pensioners_commuted",
                Scalars.Boolean,
                "Whether pensioners gave up the share in 'commutation', so that a spouse's fraction is of more "
                    + "than their pension. Default: false."
            ),
        });

    private static Kind<BenefitTerms> Tranche =>
        Section.Of(section => new BenefitTerms(
            section.Optional("escalation", IndexSpec.Rise, "The yearly rise in payment, or an index's name."),
            section.Optional("revaluation", IndexSpec.Rise, "Its yearly rise in deferment."),
            section.Maybe("start_age", Age, "The age from which an active or deferred member is paid."),
            section.Maybe("end_age", Age, "The age at which the benefit ends."),
            section.Maybe("spouse_fraction", Scalars.Rate(0, 1), "The spouse's share of a member's pension.")
        )
        {
            IncreaseDay = BenefitKeys.ReadIncreaseDay(section),
            Accrual = BenefitKeys.ReadAccrual(section),
            Commutation = BenefitKeys.ReadCommutation(section),
            OverrulesRows = section.Maybe(
                "overrules_rows",
                Scalars.Boolean,
                "Whether these terms win over a row's own. Default: false, with a warning."
            ),
        });

    private static FileKeys Describe(Section section, FileReference? file) =>
        new(
            file,
            [.. section.Keys],
            TableKeys.Read(section, MemberFields.All),
            RecordKeys.ReadIgnored(section),
            section.Optional(
                "statuses",
                Scalars.Choice<MemberStatus>().Named(),
                "What the file's own statuses mean, such as { P: pensioner }."
            ),
            RecordKeys.ReadPensionPeriod(section),
            RecordKeys.ReadFactorHeaders(section),
            section.Maybe(
                "as_at",
                Scalars.Date,
                "The date of the member file, if it is to be rolled forward to the valuation date."
            )
        );

    private sealed record FileKeys(
        FileReference? File,
        IReadOnlyList<string> Keys,
        TableOptions Table,
        IReadOnlyList<string>? Ignore,
        IReadOnlyDictionary<string, MemberStatus>? Statuses,
        AmountPeriod? PensionPer,
        IReadOnlyDictionary<string, string>? FactorHeaders,
        DateOnly? AsAt
    );
}
