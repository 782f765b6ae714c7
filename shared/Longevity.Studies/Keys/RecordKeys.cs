using Longevity.Actuarial;
using Longevity.Actuarial.Populations;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Populations;
using Longevity.Formats.Records;
using Longevity.Formats.Tabular;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Keys;

/// <summary>The keys of a population that is counted from individual records.</summary>
internal static class RecordKeys
{
    public const string Key = "records";

    private static Kind<TimeUnit> Unit => Scalars.Choice([.. TimeUnit.All.Select(unit => (unit.Name, unit))]);

    /// <summary>The names of an entry's rating factors, and the bounds of its bands of pension.</summary>
    public static (IReadOnlyList<string> Factors, IReadOnlyList<double>? Bounds) ReadFactors(
        Section section,
        string help
    )
    {
        string[] own = [RatingFactor.Sex, RatingFactor.Age, RatingFactor.Segment, RatingFactor.Pension];
        var name = Scalars.Text.Select(text => Array.Find(own, word => Names.AreSame(word, text)) ?? text);
        var factors = section.List("factors", name, help);
        var bounds = section.Optional(
            "pension_bands",
            Scalars.Number(0.01, 1e13).List(),
            "The yearly pensions at which each band but the first starts."
        );
        section.Require(
            () => bounds?.SequenceEqual(bounds.Order()) is not false,
            "pension_bands",
            "these must rise. Write each without a thousands separator, as [8000, 18000]."
        );
        return (factors, bounds);
    }

    /// <summary>What a file must give for those.</summary>
    public static FactorNeeds Needs(IEnumerable<string> factors, IReadOnlyList<double>? bounds) =>
        new([.. factors.Except([RatingFactor.Sex, RatingFactor.Age, RatingFactor.Pension])], bounds ?? []);

    public static IReadOnlyDictionary<string, string>? ReadFactorHeaders(Section section) =>
        section.Optional(
            "factor_columns",
            Scalars.Text.Named(),
            "The file's header for any rating factor, where that is not its name."
        );

    public static AmountPeriod? ReadPensionPeriod(Section section) =>
        section.Optional(
            "pension_per",
            Scalars.Choice([.. AmountPeriod.All.Select(period => (period.Name, period))]),
            "The period that the file's pensions are for. Default: what their header says, or a year."
        );

    public static IReadOnlyList<string>? ReadIgnored(Section section) =>
        section.Optional(
            "ignore",
            Scalars.Text.List(allowEmpty: true),
            "The headers of columns that are not to be read."
        );

    internal static PopulationSource Read(Section section)
    {
        var file = section.Required(
            Key,
            Scalars.File,
            "A row for each life, with its birth, entry, and exit or death."
        );
        var from = section.Maybe("from", Scalars.Date, "The first day on which every death is recorded.");
        var to = section.Maybe("to", Scalars.Date, "The last such day.");
        var options = TableKeys.Read(section, RecordFields.All);
        var settings = new MemberSettings(default, options)
        {
            Columns = RecordFields.Columns,
            Ignore = ReadIgnored(section) ?? [],
            PensionPer = ReadPensionPeriod(section),
            FactorHeaders = ReadFactorHeaders(section) ?? new Dictionary<string, string>(),
            Tranches = section.List(
                "tranches",
                Scalars.Text,
                "The headers of several columns of pensions, to be added."
            ),
        };
        var records = new RecordSource(section.Place, file, from, to, settings)
        {
            Sex = section.Maybe(
                "sex",
                Scalars.Choice(("female", Sex.Female), ("male", Sex.Male)),
                "The one sex to keep, or that of a file that has no column for it."
            ),
            DeathCodes = section.List(
                "death_codes",
                Scalars.Text,
                "The file's reasons for exit, or statuses, that mean death."
            ),
            Revaluation = section.Maybe(
                "revalue",
                Scalars.Rate(-0.1, 0.5),
                "The yearly rise that brings pensions from each exit or death up to 'pensions_at'."
            ),
            PensionsAt = section.Maybe(
                "pensions_at",
                Scalars.Date,
                "The day at which the pensions of the living stand. Default: 'to', or any later death or entry in the file."
            ),
            DurationsAreCompleted = section.Maybe(
                "durations_are",
                Scalars.Choice(("exact", false), ("completed", true)),
                "How durations in whole numbers were counted. Default: exact, with a warning."
            ),
            AgeUnit = section.Optional(
                "age_unit",
                Unit,
                "The unit of the ages at entry and exit. Default: what their headers say, or years."
            ),
            DurationUnit = section.Optional(
                "duration_unit",
                Unit,
                "The unit of the durations. Default: what their header says, or that of the ages."
            ),
            AgesAreLastBirthday = section.Maybe(
                "ages_are",
                Scalars.Choice(("exact", false), ("last-birthday", true)),
                "How ages in whole numbers were counted. Default: exact, with a warning."
            ),
            LeavesOutImpossible = section.Maybe(
                "impossible_rows",
                Scalars.Choice(("refuse", false), ("leave-out", true)),
                "What becomes of a life whose times cannot all be true. Default: refuse."
            ) ?? false,
        };
        if (records.Sex is not null)
            records = records with { Settings = settings with { Columns = RecordFields.OfOneSex } };
        return new(section.Place, null, [], null, null, false, options) { Records = records };
    }
}
