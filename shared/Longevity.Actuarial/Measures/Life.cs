namespace Longevity.Actuarial.Measures;

public enum TableKind
{
    /// <summary>q(x, t), q(x + 1, t + 1), …: the rates that a generation will meet.</summary>
    Cohort,

    /// <summary>One calendar year's rates at every age.</summary>
    Period,
}

/// <summary>Someone of a whole age on 1 January of a year.</summary>
public sealed record Life(Sex Sex, int Age, int Year, TableKind Table = TableKind.Cohort)
{
    public RateWindow Window(BasisDomain domain)
    {
        if (domain.Refusal(Sex, Age, Year) is { } refusal)
            throw new UnsuitableInputException($"The basis {refusal}");
        return Table == TableKind.Cohort ? RateWindow.Cohorts(Age, Year, domain.Ages.Last) : RateWindow.Rectangle(Age, new(Year, Year));
    }

    /// <summary>Writes the probabilities of surviving 0, 1, 2, … years, with zeros after the table's end.</summary>
    public void Survival(Scenario scenario, Span<double> survival)
    {
        var q = scenario[Sex];
        var step = Table == TableKind.Cohort ? q.Ages.Count + 1 : 1;
        var cell = ((Year - q.Years.First) * q.Ages.Count) + Age - q.Ages.First;
        var years = Math.Clamp(q.Ages.Last - Age, 0, survival.Length - 1);
        survival[0] = 1;
        for (var t = 0; t < years; t++, cell += step)
            survival[t + 1] = survival[t] * (1 - q.Values[cell]);
        survival[(years + 1)..].Clear();
    }
}

public static class Lifetime
{
    /// <summary>No table goes above this age.</summary>
    public const int OldestAge = 150;

    /// <summary>The length of arrays by future year: a whole lifetime, with room for a guarantee after it.</summary>
    internal const int Horizon = 208;
}
