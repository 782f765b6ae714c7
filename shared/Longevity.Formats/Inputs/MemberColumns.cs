using Longevity.Formats.Studies;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Inputs;

/// <summary>Turns the columns of a member file into members. After any problem the members are placeholders.</summary>
internal sealed class MemberColumns(Table table, ValuationSpec spec)
{
    private static readonly string AgeRemedy = $"An age is from 0 to {Limits.MemberAge}.";
    private static readonly Dictionary<string, int> FrequencyWords = new[]
    {
        (1, "yearly annual annually"), (2, "half-yearly semi-annual semiannual"), (4, "quarterly"), (12, "monthly"),
    }.SelectMany(group => group.Item2.Split(' ').Select(word => (word, group.Item1))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    private readonly OrderedDictionary<string, int> segments = [];

    /// <summary>In the order of their first rows.</summary>
    public IReadOnlyList<string> Segments => [.. segments.Keys];

    public Member[] Read()
    {
        var sexes = table.Required(MemberFields.Sex).RequireValues().Sexes(allowTotal: false);
        var ages = Ages(MemberFields.Age, MemberFields.DateOfBirth, _ => true, "the member has no age. Give an age or a date of birth.");
        var pensions = table.Required(MemberFields.Pension).RequireValues().Numbers(0, 1e13, "A pension is a yearly amount of zero or more.");
        var startAges = Optional(MemberFields.StartAge, 0, Limits.MemberAge, AgeRemedy);
        var escalations = Optional(MemberFields.Escalation, -AnnuityKeys.MostEscalation, AnnuityKeys.MostEscalation, "Write a yearly rise as 2% or 0.02, up to 20%.");
        var frequencies = table.Optional(MemberFields.Frequency);
        var guarantees = Optional(MemberFields.Guarantee, 0, 50, "A guarantee is in years, from 0 to 50.");
        var ratings = Optional(MemberFields.Rating, 0.01, 20, "Write the multiple of q as 120% or 1.2, from 1% to 2000%.");
        var segmentColumn = table.Optional(MemberFields.Segment);
        var fractions = Optional(MemberFields.SpouseFraction, 0, 1, "Write the spouse's share as 60% or 0.6, up to 100%.");
        var spouseAges = Ages(MemberFields.SpouseAge, MemberFields.SpouseDateOfBirth, row => fractions?[row] > 0, "there is a spouse's pension but no spouse's age. Give an age or a date of birth, or a spouse_fraction of 0.");
        var spouseSexes = table.Optional(MemberFields.SpouseSex)?.Sexes(allowTotal: false);
        if (fractions is null && (table.Optional(MemberFields.SpouseAge) ?? table.Optional(MemberFields.SpouseDateOfBirth)) is not null)
            table.Problems.Warnings.Add($"{table.Sheet.File} has spouses' ages but no spouse_fraction column, so no spouse's pension is valued.");

        var members = new Member[table.Rows];
        for (var row = 0; row < members.Length; row++)
        {
            var (sex, fraction) = (sexes[row] ?? default, Or(fractions, row, 0));
            members[row] = new(sex, ages[row], pensions[row])
            {
                StartAge = Or(startAges, row, 0) is var start && start > ages[row] ? start : 0,
                Escalation = Or(escalations, row, spec.Escalation),
                Frequency = frequencies?.IsMissing(row) == false ? Frequency(frequencies, row) : spec.Frequency,
                Guarantee = Or(guarantees, row, 0),
                Rating = Or(ratings, row, 1),
                Segment = segmentColumn is null ? 0 : Segment(segmentColumn, row),
                SpouseFraction = fraction,
                SpouseAge = fraction > 0 ? spouseAges[row] : 0,
                SpouseSex = (fraction > 0 ? spouseSexes?[row] : null) ?? sex.Other(),
            };
        }

        return members;
    }

    private static double Or(double[]? values, int row, double fallback) => values is null || double.IsNaN(values[row]) ? fallback : values[row];

    private static int Frequency(Column column, int row)
    {
        if (AxisColumns.ParseAge(column[row]) is { } count ? MemberReader.Frequencies.Contains(count) : FrequencyWords.TryGetValue(column[row].ToString(), out count))
            return count;
        column.Refuse(row, $"is not a number of payments a year. Write {string.Join(", ", MemberReader.Frequencies)}, or a word such as monthly.");
        return 1;
    }

    private int Segment(Column column, int row)
    {
        var name = column[row].IsEmpty ? "(none)" : Wording.Printable(column[row].ToString());
        if (segments.TryAdd(name, segments.Count) && segments.Count > Limits.Segments)
            throw table.Refusal($"there are more than {Limits.Segments:N0} segments. Use the column for groups of members, or remove it.");
        return segments[name];
    }

    private double[]? Optional(Field field, double least, double most, string remedy) => table.Optional(field)?.Numbers(least, most, remedy);

    // A date of birth is the more exact, so it wins; an age beside it must agree to within a year.
    private double[] Ages(Field ageField, Field birthField, Func<int, bool> isNeeded, string missing)
    {
        var (ageColumn, birthColumn) = (table.Optional(ageField), table.Optional(birthField));
        var ages = ageColumn?.Numbers(0, Limits.MemberAge, AgeRemedy) ?? new double[table.Rows];
        var births = birthColumn?.BirthDates(spec.Date);
        for (var row = 0; row < ages.Length; row++)
        {
            if (birthColumn is not null && births?[row] is { } born)
            {
                var exact = ExactAge(born, spec.Date);
                if (born > spec.Date || exact > Limits.MemberAge)
                    birthColumn.Refuse(row, $"is {(born > spec.Date ? "after" : $"more than {Limits.MemberAge} years before")} the valuation date. Correct it.");
                else if (ageColumn is not null && Math.Abs(exact - ages[row]) > 1)
                    ageColumn.Refuse(row, $"does not agree with the date of birth, which gives {exact:0.0} at the valuation date. Correct one, or remove the age column.");
                ages[row] = exact;
            }
            else if (isNeeded(row) && ageColumn?.IsMissing(row) != false && birthColumn?.IsMissing(row) != false)
            {
                table.Refuse(row, missing);
            }
        }

        return ages;
    }

    // Whole years, and the days since the last birthday over the days from it to the next.
    private static double ExactAge(DateOnly born, DateOnly date)
    {
        if (born > date)
            return double.NaN;
        var years = date.Year - born.Year - (born.AddYears(date.Year - born.Year) > date ? 1 : 0);
        var last = born.AddYears(years).DayNumber;
        return years + ((date.DayNumber - last) / (double)(born.AddYears(years + 1).DayNumber - last));
    }
}
