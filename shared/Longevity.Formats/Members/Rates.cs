using System.Text.RegularExpressions;
using Longevity.Actuarial.Payments;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>
/// A column of yearly rises: each a rate, or the index with that number. NaN and 0 where a cell is empty.
/// </summary>
internal sealed record RiseColumn(double[] Rates, short[] Indices)
{
    public Rise? this[int row] =>
        Indices[row] > 0 ? new(0, Indices[row])
        : double.IsNaN(Rates[row]) ? null
        : new(Rates[row]);
}

/// <summary>Reads a member file's columns of rates and shares, as fractions or in per cent.</summary>
internal sealed partial class Rates(MemberLayout layout, MemberSettings settings, Notes notes)
{
    public const double MostRise = 0.2;
    private static readonly HashSet<string> NoRise =
    [
        .. "nil none level flat zero noincrease noincreases keine geen ingen aucune".Split(' '),
    ];

    public double[]? SpouseFractions() =>
        layout[MemberFields.SpouseFraction] is { } column
            ? Read(column, column.NumbersAsWritten(), mostAsFraction: 1)
                .Within(column, 0, 1, "Write the spouse's share as 60% or 0.6, or put % in the header.")
            : null;

    public double[]? Ratings()
    {
        if (layout[MemberFields.Rating] is not { } column)
            return null;
        var ratings = Read(column, column.NumbersAsWritten(), mostAsFraction: 20)
            .Within(column, 0.01, 20, "Write the multiple of q as 120% or 1.2, from 1% to 2000%.");
        var given = Enumerable.Range(0, ratings.Length).Where(row => !double.IsNaN(ratings[row]));
        if (
            column.Header != MemberFields.Rating.Name
            && given.All(row => ratings[row] is >= 1 and var rating && double.IsInteger(rating))
            && given.Any(row => ratings[row] > 1)
        )
        {
            notes.Warn(
                "whole-number-ratings",
                $"{Wording.Quote(column.Header)} has whole numbers, which are read as multiples of q, "
                    + "not as years added to the age or as classes. If they are those, convert them."
            );
        }
        return ratings;
    }

    public RiseColumn? Rises(Field field)
    {
        if (layout[field] is not { } column)
            return null;
        var rates = Read(column, column.NumbersAsWritten(row => HasLetter(column[row])), MostRise);
        var rises = new RiseColumn(rates, new short[rates.Length]);
        var words = new WordColumn<Rise>(column, ReadWords);
        for (var row = 0; row < rates.Length; row++)
        {
            if (!double.IsNaN(rates[row]) || !HasLetter(column[row]) || !words.TryRead(row, out var rise))
                continue;
            rates[row] = rise.Rate;
            rises.Indices[row] = rise.Index;
        }

        words.RefuseUnknown(
            "is neither a rate nor the name of an index",
            "Define each under 'indices', with its own rate or curve and any floor and cap.",
            "indices"
        );
        rates.Within(
            column,
            -MostRise,
            MostRise,
            "Write a yearly rise as 2% or 0.02, up to 20%, or put % in the header."
        );
        return rises;
    }

    private static bool HasLetter(ReadOnlySpan<char> cell)
    {
        foreach (var letter in cell)
        {
            if (char.IsLetter(letter))
                return true;
        }

        return false;
    }

    [GeneratedRegex(@"^(?:fixed\s*)?(\d{1,2}(?:[.,]\d{1,4})?)\s?%\s*(?:fixed|p\.?\s?a\.?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FixedRate();

    private bool ReadWords(string words, out Rise rise)
    {
        var indices = settings.Indices.ToList();
        var index = indices.IndexOf(words) is >= 0 and var exact
            ? exact
            : indices.FindIndex(name => Names.AreSame(name, words));
        var stated = FixedRate().Match(words);
        rise =
            index >= 0 ? new(0, (short)(index + 1))
            : stated.Success ? new(NumberText.Parse($"{stated.Groups[1].Value.Replace(',', '.')}%", DecimalMark.Point))
            : new(0);
        return index >= 0 || stated.Success || NoRise.Contains(Names.Key(words));
    }

    // The header says whether bare numbers are in per cent, unless all of them make sense only the other way.
    private double[] Read(Column column, double[] values, double mostAsFraction)
    {
        var header = Phrase.Of(column.Header);
        var (smallest, largest) = RangeOfBare(column, values, withExcused: false);
        if (largest == 0)
            (smallest, largest) = RangeOfBare(column, values, withExcused: true);
        var inPercent = header.Has(Concept.Percent) && largest > mostAsFraction;
        if (header.Has(Concept.Percent) && largest > 0 && !inPercent)
        {
            notes.Warn(
                "per-cent-read-as-fractions",
                $"{Wording.Quote(column.Header)} is headed as per cent, "
                    + "but its numbers are so small that they are read as fractions. "
                    + "If they are in per cent, write each with its % sign."
            );
        }
        if (header.Has(Concept.Share) && !header.Has(Concept.Percent) && largest > 0 && smallest > mostAsFraction)
        {
            notes.Warn(
                "fractions-read-as-per-cent",
                $"The numbers in {Wording.Quote(column.Header)} are too large to be fractions, "
                    + "so they are read as per cent. Put % in its header to confirm that."
            );
            inPercent = true;
        }

        if (!inPercent)
            return values;
        var looksLikeFraction = notes.Warning(
            "fractions-among-per-cent",
            $"{Wording.Quote(column.Header)} is in per cent, but some of its numbers look like fractions. "
                + "They are read as per cent too."
        );
        for (var row = 0; row < values.Length; row++)
        {
            if (column[row].EndsWith('%'))
                continue;
            looksLikeFraction.AddIf(
                values[row] > 0 && values[row] <= mostAsFraction && !column.Table.IsExcused(row),
                row
            );
            values[row] /= 100;
        }

        layout.Describe(column, "per cent");
        return values;
    }

    // Of the sizes of the numbers that are not zero and have no per cent sign.
    private static (double Smallest, double Largest) RangeOfBare(Column column, double[] values, bool withExcused)
    {
        double smallest = double.MaxValue,
            largest = 0;
        for (var row = 0; row < values.Length; row++)
        {
            if (
                Math.Abs(values[row]) is > 0 and var size
                && !column[row].EndsWith('%')
                && (withExcused || !column.Table.IsExcused(row))
            )
            {
                smallest = Math.Min(smallest, size);
                largest = Math.Max(largest, size);
            }
        }

        return (smallest, largest);
    }
}
