namespace Longevity.Actuarial.Measures;

/// <summary>A pensioner's family at the start of a year. Ages may be fractional, as averages are.</summary>
/// <param name="Married">The probability of having a spouse.</param>
/// <param name="Children">The expected number of children.</param>
internal readonly record struct Household(double Married, double SpouseAge, double Children, double ChildAge);

/// <summary>The family statistics of a conversion rate.</summary>
internal abstract record Family;

/// <summary>The family at retirement, which then grows older. The spouse may die first.</summary>
/// <param name="SpouseOlderBy">The spouse's age less the pensioner's.</param>
internal sealed record FamilyAtRetirement(double Married, int SpouseOlderBy, double Children, int ChildAge) : Family;

/// <summary>
/// The family that a pensioner has at each age, read at the age of death: the Swiss collective method.
/// </summary>
/// <param name="ByAge">
/// From the first age on. Above the last, the last row holds, with the spouse growing older.
/// </param>
internal sealed record FamilyByAge(int FirstAge, Household[] ByAge) : Family
{
    internal Household At(int age)
    {
        if (age < FirstAge)
        {
            throw new UnsuitableInputException(
                $"The family table starts at age {FirstAge}, not at {age}. Add the younger ages."
            );
        }
        if (age - FirstAge < ByAge.Length)
            return ByAge[age - FirstAge];
        var last = ByAge[^1];
        return last with { SpouseAge = last.SpouseAge + age - FirstAge - ByAge.Length + 1 };
    }
}
