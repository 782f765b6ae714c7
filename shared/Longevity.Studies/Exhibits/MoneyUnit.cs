namespace Longevity.Studies.Exhibits;

/// <summary>One way to write amounts that stand together, so that they can be compared at a glance.</summary>
internal sealed record MoneyUnit(double Size, string Suffix, int Decimals)
{
    private const int MostDecimals = 3;

    /// <summary>Stands before each amount, if the study names one.</summary>
    public string? Currency { get; init; }

    /// <summary>Gives the largest four figures, and the smallest two as far as three decimals allow.</summary>
    public static MoneyUnit For(IEnumerable<double> amounts)
    {
        var sizes = amounts.Select(Math.Abs).ToList();
        var largest = sizes.DefaultIfEmpty().Max();
        if (largest < 1e6)
            return new(1, "", largest < 1e3 ? 2 : 0);
        var (size, suffix) = largest < 1e11 ? (1e6, "m") : (1e9, "bn");
        var smallest = sizes.Where(amount => amount >= size / 2000).Min();
        var decimals = Math.Max(DecimalsFor(largest, figures: 4), DecimalsFor(smallest, figures: 2));
        return new(size, suffix, Math.Clamp(decimals, 1, MostDecimals));

        int DecimalsFor(double amount, int figures) => figures - 1 - (int)Math.Floor(Math.Log10(amount / size));
    }

    public string Show(double amount)
    {
        var rounded = Math.Round(amount / Size, Decimals);
        var gap = Currency is [.., var last] && char.IsLetter(last) ? "\u00A0" : "";
        return $"{(rounded < 0 ? "-" : "")}{Currency}{gap}{Math.Abs(rounded).ToString($"N{Decimals}")}{Suffix}";
    }
}
