namespace Longevity.Actuarial;

/// <summary>Whole ages last birthday, both ends included.</summary>
public readonly record struct AgeRange(int First, int Last)
{
    public int Count => Last - First + 1;

    public double Mean => (First + Last) / 2.0;

    public bool Contains(int age) => age >= First && age <= Last;

    public bool Contains(AgeRange other) => other.First >= First && other.Last <= Last;

    public IEnumerable<int> Each() => Enumerable.Range(First, Math.Max(Count, 0));

    public override string ToString() => $"{First}-{Last}";

    /// <summary>0 up to the first age, rising linearly to 1 at the last.</summary>
    internal double ShareReached(int age) =>
        age <= First ? 0
        : age >= Last ? 1
        : (age - First) / (double)(Last - First);
}

/// <summary>Calendar years or years of birth, both ends included.</summary>
public readonly record struct YearRange(int First, int Last)
{
    public int Count => Last - First + 1;

    public bool Contains(int year) => year >= First && year <= Last;

    public bool Contains(YearRange other) => other.First >= First && other.Last <= Last;

    public IEnumerable<int> Each() => Enumerable.Range(First, Math.Max(Count, 0));

    public override string ToString() => $"{First}-{Last}";
}
