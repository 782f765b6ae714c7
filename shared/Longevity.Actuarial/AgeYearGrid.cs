using System.Runtime.CompilerServices;

namespace Longevity.Actuarial;

/// <summary>
/// One number for each age and calendar year. The ages of a year are contiguous in <see cref="Values"/>.
/// </summary>
public sealed record AgeYearGrid(AgeRange Ages, YearRange Years, double[] Values)
{
    public double[] Values { get; init; } =
        Values.Length == Ages.Count * Years.Count
            ? Values
            : throw Argument.Wrong(
                "The length of Values",
                $"{Values.Length}",
                "must be the number of Ages times that of Years"
            );

    public double this[int age, int year]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => InYear(year)[age - Ages.First];
        set => InYear(year)[age - Ages.First] = value;
    }

    public static AgeYearGrid Filled(AgeRange ages, YearRange years, double value)
    {
        var values = GC.AllocateUninitializedArray<double>(ages.Count * years.Count);
        Array.Fill(values, value);
        return new(ages, years, values);
    }

    public static AgeYearGrid Of(AgeRange ages, YearRange years, Func<int, int, double> atAgeAndYear)
    {
        var values = new double[ages.Count * years.Count];
        for (int year = years.First, cell = 0; year <= years.Last; year++)
        {
            for (var age = ages.First; age <= ages.Last; age++)
                values[cell++] = atAgeAndYear(age, year);
        }

        return new(ages, years, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> InYear(int year) => Values.AsSpan((year - Years.First) * Ages.Count, Ages.Count);

    public AgeYearGrid Slice(AgeRange ages, YearRange years)
    {
        var slice = new AgeYearGrid(ages, years, new double[ages.Count * years.Count]);
        for (var year = years.First; year <= years.Last; year++)
            InYear(year).Slice(ages.First - Ages.First, ages.Count).CopyTo(slice.InYear(year));
        return slice;
    }

    public AgeYearGrid Copy() => this with { Values = [.. Values] };

    /// <summary>The value at the nearest age and year that the grid has.</summary>
    internal double Nearest(int age, int year) =>
        this[Math.Clamp(age, Ages.First, Ages.Last), Math.Clamp(year, Years.First, Years.Last)];
}
