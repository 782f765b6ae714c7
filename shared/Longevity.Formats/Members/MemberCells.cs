using Longevity.Actuarial;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Payments;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>
/// The values of a member file's columns, by row. An array is null where there is no such column, and a number NaN
/// where a cell is empty.
/// </summary>
internal sealed class MemberCells
{
    // Where a two-digit year of a start date falls: between birth and this age.
    private const int LatestStartAge = 99;
    private static readonly string AgeRemedy = $"An age is from 0 to {Limits.MemberAge}.";
    private readonly MemberLayout layout;
    private readonly MemberSettings settings;
    private readonly Notes notes;

    public MemberCells(MemberLayout layout, MemberSettings settings, Notes notes)
    {
        this.layout = layout;
        this.settings = settings;
        this.notes = notes;
        Sexes = layout[MemberFields.Sex]?.Sexes(allowTotal: false) ?? [];
        Births = layout[MemberFields.DateOfBirth]?.BirthDates(settings.Date);
        Ages = ReadAges(MemberFields.Age, MemberFields.DateOfBirth, Births) ?? [];

        var amounts = new Amounts(layout, settings, notes);
        Pensions = amounts.Pensions();
        SpousePensions = amounts.SpousePensions(Pensions[0].Period);
        LumpSums = amounts.LumpSums();

        var rates = new Rates(layout, settings, notes);
        Escalations = rates.Rises(MemberFields.Escalation);
        Revaluations = rates.Rises(MemberFields.Revaluation);
        SpouseFractions = rates.SpouseFractions();
        Ratings = rates.Ratings();

        StartAges = Years(MemberFields.StartAge, Limits.MemberAge, AgeRemedy);
        StartDates = ReadStartDates();
        AgesAtStartDate = StartDates is null ? null : [.. StartDates.Select(AgeAt)];
        EndAges = Years(MemberFields.EndAge, Limits.MemberAge, AgeRemedy);
        Guarantees = Years(
            MemberFields.Guarantee,
            50,
            "A guarantee is in years, from 0 to 50; put 'months' in the header if it is in months."
        );
        Frequencies = layout[MemberFields.Frequency] is { } frequencies
            ? FrequencyWords.Read(frequencies, notes)
            : null;
        Timings = layout[MemberFields.Timing] is { } timings ? TimingWords.Read(timings) : null;
        IncreaseDays = layout[MemberFields.IncreaseDate] is { } days
            ? Members.IncreaseDays.Read(days, layout[MemberFields.DateOfBirth], notes)
            : null;
        Married = layout[MemberFields.Married] is { } married ? MarriedWords.Read(married) : null;
        Service = new(layout, amounts, Ages, settings.Date, notes);
        SpouseSexes = layout[MemberFields.SpouseSex]?.Sexes(allowTotal: false);
        SpouseAges = ReadSpouseAges();
    }

    public Sex?[] Sexes { get; }

    public DateOnly?[]? Births { get; }

    public double[] Ages { get; }

    public List<PensionColumn> Pensions { get; }

    public double[]? SpousePensions { get; }

    public double[]? LumpSums { get; }

    public RiseColumn? Escalations { get; }

    public RiseColumn? Revaluations { get; }

    public double[]? SpouseFractions { get; }

    public double[]? Ratings { get; }

    public double[]? StartAges { get; }

    public DateOnly?[]? StartDates { get; }

    /// <summary>
    /// Where the row has no age, the years from the valuation date to the start instead: add the person's age.
    /// </summary>
    public double[]? AgesAtStartDate { get; }

    public double[]? EndAges { get; }

    public double[]? Guarantees { get; }

    /// <summary>0 where a cell is empty.</summary>
    public byte[]? Frequencies { get; }

    public Timing?[]? Timings { get; }

    public IncreaseDay?[]? IncreaseDays { get; }

    public bool?[]? Married { get; }

    public ServiceCells Service { get; }

    public Sex?[]? SpouseSexes { get; }

    public double[]? SpouseAges { get; }

    public DateOnly?[]? SpouseBirths { get; private set; }

    /// <summary>The sum of a row's yearly pensions.</summary>
    public double PensionOn(int row)
    {
        var total = 0.0;
        foreach (var column in Pensions)
            total += At(column.Yearly, row) ?? 0;
        return total;
    }

    /// <summary>A cell's number; null if it is empty or there is no such column.</summary>
    public static double? At(double[]? values, int row) =>
        values is null || double.IsNaN(values[row]) ? null : values[row];

    private static Field? DateFieldFor(Field age) =>
        age == MemberFields.Age ? MemberFields.DateOfBirth
        : age == MemberFields.SpouseAge ? MemberFields.SpouseDateOfBirth
        : age == MemberFields.StartAge ? MemberFields.StartDate
        : null;

    private double[]? Years(Field field, double most, string remedy)
    {
        if (layout[field] is not { } column)
            return null;
        if (DateFieldFor(field) is { } dated && layout.Sample(column) is { IsEmpty: false, AreDates: true })
        {
            throw layout.Table.Refusal(
                $"{Wording.Quote(column.Header)} holds dates, and is read as the {field.Name}. "
                    + $"Name it with 'columns: {{ {dated.Name}: {YamlText.Scalar(column.Header)} }}' in its place.",
                "columns"
            );
        }

        var years = column.NumbersAsWritten();
        if (Phrase.Of(column.Header).Has(Concept.Months))
        {
            years = Array.ConvertAll(years, months => months / 12);
            layout.Describe(column, "months");
        }

        return years.Within(column, 0, most, remedy);
    }

    // A date of birth is the more exact, so it wins; an age beside it must agree to within a year.
    private double[]? ReadAges(Field ageField, Field birthField, DateOnly?[]? births)
    {
        var ages = Years(ageField, Limits.MemberAge, AgeRemedy);
        var ageColumn = layout[ageField];
        if (layout[birthField] is not { } birthColumn || births is null)
        {
            if (ageColumn is not null && Phrase.Of(ageColumn.Header).Has(Concept.Rounded))
            {
                notes.Warn(
                    "rounded-ages",
                    $"{Wording.Quote(ageColumn.Header)} is read as the exact age, "
                        + "which is half a year out on average. Give dates of birth if there are any."
                );
            }
            return ages;
        }

        ages ??= [.. Enumerable.Repeat(double.NaN, births.Length)];
        DateOnly? previous = null;
        var exact = 0.0;
        for (var row = 0; row < ages.Length; row++)
        {
            if (births[row] is not { } born)
                continue;
            if (born > settings.Date)
            {
                birthColumn.Refuse(row, $"is after {settings.DateName}. Correct it, or {settings.DateName}.");
                continue;
            }

            exact = born == previous ? exact : YearSpans.Between(born, settings.Date);
            previous = born;
            if (exact > Limits.MemberAge)
            {
                birthColumn.Refuse(
                    row,
                    $"is more than {Limits.MemberAge} years before {settings.DateName}. Correct it."
                );
            }
            else if (Math.Abs(exact - ages[row]) > 1)
            {
                ageColumn?.Refuse(
                    row,
                    $"does not agree with the date of birth at {settings.DateName}. "
                        + "Check that date; if the ages are for another, list their column under 'ignore'.",
                    "ignore"
                );
            }
            ages[row] = exact;
        }

        return ages;
    }

    private double[]? ReadSpouseAges()
    {
        var standIns = notes.Assumption(
            "stand-in-spouse-age",
            "A spouse's age of 0, or a date of birth of zeros or 1 January 1900, means that no spouse is recorded."
        );
        var column = layout[MemberFields.SpouseDateOfBirth];
        SpouseBirths = column?.BirthDates(settings.Date, Placeholders.IsNoDate);
        var ages = ReadAges(MemberFields.SpouseAge, MemberFields.SpouseDateOfBirth, SpouseBirths);
        for (var row = 0; ages is not null && row < ages.Length; row++)
        {
            if (ages[row] != 0 && (column is null || !double.IsNaN(ages[row]) || !Placeholders.IsNoDate(column[row])))
                continue;
            ages[row] = double.NaN;
            standIns.Add(row);
        }

        return ages;
    }

    private DateOnly?[]? ReadStartDates()
    {
        if (layout[MemberFields.StartDate] is not { } column)
            return null;
        var dates = column.Dates(
            row => settings.Date.Year + LatestStartAge - (int)(At(Ages, row) ?? 50),
            Placeholders.IsNoDate
        );
        for (var row = 0; row < dates.Length; row++)
        {
            if (dates[row] is { Year: < Limits.FirstYear or > Limits.LastYear })
                dates[row] = null;
        }

        return dates;
    }

    private double AgeAt(DateOnly? start, int row) =>
        start is not { } date ? double.NaN
        : Births?[row] is { } born && born <= settings.Date ? YearSpans.Between(born, date)
        : (At(Ages, row) ?? 0) + YearSpans.Between(settings.Date, date);
}
