using Longevity.Formats.Members;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Records;

/// <summary>A history's ages and durations, in years. An array is null where it has no such column.</summary>
internal sealed class SpanColumns
{
    // Mortality rises by about a tenth with each year of age.
    private const string HalfAYearOfAge = "about 5%";

    // A whole number of years up to this could as well be months.
    private const int LongForYears = 24;
    private readonly MemberLayout layout;
    private readonly RecordSource source;
    private readonly Notes notes;
    private TimeUnit ageUnit = TimeUnit.Years;

    public SpanColumns(MemberLayout layout, RecordSource source, Notes notes)
    {
        this.layout = layout;
        this.source = source;
        this.notes = notes;
        EntryAges = ReadAges(RecordFields.EntryAge);
        ExitAges = ReadAges(RecordFields.ExitAge);
        DeathAges = ReadAges(RecordFields.DeathAge);
        Durations = layout[RecordFields.Duration] is { } durations ? ReadDurations(durations) : null;
        var hasAges = (EntryAges ?? ExitAges ?? DeathAges) is not null;
        WarnIfIdle("age_unit", source.AgeUnit is not null && !hasAges);
        WarnIfIdle("duration_unit", source.DurationUnit is not null && Durations is null);
        WarnIfIdle("durations_are", source.DurationsAreCompleted is not null && Durations is null);
        WarnIfIdle("ages_are", source.AgesAreLastBirthday is not null && !hasAges);
    }

    public double[]? EntryAges { get; }

    public double[]? ExitAges { get; }

    public double[]? DeathAges { get; }

    public double[]? Durations { get; }

    public TimeUnit DurationUnit { get; private set; } = TimeUnit.Years;

    /// <summary>In years: the coarsest unit to which a column is rounded, or 0.</summary>
    public double Rounding { get; private set; }

    public bool IsEmpty => (EntryAges ?? ExitAges ?? DeathAges ?? Durations) is null;

    private static TimeUnit? UnitIn(Column column) =>
        Phrase.Of(column.Header) switch
        {
            var header when header.Has(Concept.Days) => TimeUnit.Days,
            var header when header.Has(Concept.Months | Concept.Monthly) => TimeUnit.Months,
            var header when header.Has(Concept.Years | Concept.Yearly) => TimeUnit.Years,
            _ => null,
        };

    private static bool AreWhole(double[] values) =>
        Array.TrueForAll(values, value => double.IsNaN(value) || double.IsInteger(value));

    private double[]? ReadAges(Field field)
    {
        if (layout[field] is not { } column)
            return null;
        var written = column.NumbersAsWritten();
        ageUnit = source.AgeUnit ?? UnitIn(column) ?? TimeUnit.Years;
        var known = written.Where(age => age > 0).Order().ToList();
        if (known.Count > 0 && known[known.Count / 2] / ageUnit.InAYear > Limits.MemberAge)
        {
            var likely = known[known.Count / 2] > 12 * Limits.MemberAge ? TimeUnit.Days : TimeUnit.Months;
            throw layout.Table.Refusal(
                $"{Wording.Quote(column.Header)} is too large for ages in {ageUnit.Name}. If they are in {likely.Name}, "
                    + $"add 'age_unit: {likely.Name}'. If they are dates or years, name the column as a date under 'columns'.",
                "age_unit",
                "columns"
            );
        }

        var areWhole = known.Count > 0 && AreWhole(written);
        var toMiddle = areWhole && source.AgesAreLastBirthday == true ? 0.5 : 0;
        if (areWhole && ageUnit == TimeUnit.Years && source.AgesAreLastBirthday is null)
        {
            notes.Warn(
                "whole-ages-taken-as-exact",
                "Ages in whole years are taken as exact. If they are ages last birthday, the lives are half a year older "
                    + $"on average, and their mortality is overstated by {HalfAYearOfAge}. Add 'ages_are: last-birthday' or 'ages_are: exact'.",
                "ages_are"
            );
        }
        if (!areWhole && source.AgesAreLastBirthday == true && known.Count > 0)
        {
            notes.Assume(
                "ages-have-decimals",
                $"{Wording.Quote(column.Header)} has decimals, so its ages are exact whatever 'ages_are' says."
            );
        }
        return InYears(column, written, ageUnit, toMiddle);
    }

    private double[] ReadDurations(Column column)
    {
        var written = column.NumbersAsWritten();
        DurationUnit = source.DurationUnit ?? UnitIn(column) ?? UnstatedUnit(column, written);
        var areWhole = AreWhole(written);
        if (areWhole && DurationUnit == TimeUnit.Years && source.DurationsAreCompleted is null && ExitAges is null)
        {
            var missing = 0.5 / (written.Where(years => years >= 0).DefaultIfEmpty().Average() + 0.5);
            notes.Warn(
                "whole-durations-taken-as-exact",
                $"Durations in whole years are taken as exact. If they are completed years, the exposure is about {missing:0%} "
                    + "too small. Add 'durations_are: completed' or 'durations_are: exact'.",
                "durations_are"
            );
        }
        return InYears(
            column,
            written,
            DurationUnit,
            toMiddle: areWhole && source.DurationsAreCompleted == true ? 0.5 : 0
        );
    }

    // That of the ages, unless it would make many lives impossibly old.
    private TimeUnit UnstatedUnit(Column column, double[] written)
    {
        var header = Wording.Quote(column.Header);
        var possible = TimeUnit.All.Where(IsPossible).ToList();
        var unit =
            possible.Contains(ageUnit) ? ageUnit
            : possible.Count == 1 ? possible[0]
            : null;
        if (unit is null)
        {
            var choices = Wording.List([.. TimeUnit.All.Skip(1).Select(one => $"'duration_unit: {one.Name}'")], "or");
            throw layout.Table.Refusal(
                $"{header} is too large for durations in {ageUnit.Name}. Add {choices}.",
                "duration_unit"
            );
        }

        var text = $"{header} is taken to be in {unit.Name}. State its unit with 'duration_unit'.";
        if (unit == TimeUnit.Years && AreWhole(written) && Array.Exists(written, years => years >= LongForYears))
        {
            notes.Warn(
                "duration-unit-assumed",
                $"{text} If it is in months, the exposure is twelve times too large.",
                "duration_unit"
            );
        }
        else
        {
            notes.Assume("duration-unit-assumed", text, "duration_unit");
        }
        return unit;

        bool IsPossible(TimeUnit one)
        {
            var tooOld = written
                .Index()
                .Count(row =>
                    (MemberCells.At(EntryAges, row.Index) ?? 0) + (row.Item / one.InAYear) > Limits.MemberAge
                );
            return tooOld <= written.Length / 100;
        }
    }

    private double[] InYears(Column column, double[] written, TimeUnit unit, double toMiddle)
    {
        if (AreWhole(written))
            Rounding = Math.Max(Rounding, 1 / unit.InAYear);
        layout.Describe(column, unit.Name);
        var years = Array.ConvertAll(written, value => (value + toMiddle) / unit.InAYear);

        // A negative duration is an exit before its entry, which is refused as that.
        var least = column == layout[RecordFields.Duration] ? -Limits.MemberAge : 0;
        return years.Within(
            column,
            least,
            Limits.MemberAge,
            $"It is read in {unit.Name}, and can be up to {Limits.MemberAge} years."
        );
    }

    private void WarnIfIdle(string key, bool isIdle)
    {
        if (isIdle)
        {
            notes.Warn(
                "key-not-used",
                $"'{key}' is not used, since no such column is read. Name one under 'columns'.",
                key,
                "columns"
            );
        }
    }
}
