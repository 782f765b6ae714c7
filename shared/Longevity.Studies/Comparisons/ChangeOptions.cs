using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Studies.Changes;

namespace Longevity.Studies.Comparisons;

/// <summary>What a user may add to a comparison of two runs.</summary>
/// <param name="Missing">What became of those who are no longer in the member file: dead or left.</param>
/// <param name="Paid">The real payments between the two dates.</param>
internal sealed record ChangeOptions(MemberStatus? Missing = null, double? Paid = null)
{
    /// <param name="refusal">Makes the exception for a value that cannot be used, from its message.</param>
    public static ChangeOptions Parse(string? missing, string? paid, Func<string, Exception> refusal)
    {
        var fates = ChangeSpec
            .FatesOfMissing.Where(status => status.Name().Equals(missing, StringComparison.OrdinalIgnoreCase))
            .ToList();
        if (!string.IsNullOrEmpty(missing) && fates.Count == 0)
            throw refusal($"{Wording.Quote(missing)} is not known for 'missing'. Choose dead or left.");
        var isAmount =
            double.TryParse(paid, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
            && amount is >= 0 and <= ChangeSpec.MostPaid;
        return isAmount || string.IsNullOrEmpty(paid)
            ? new(fates is [var fate] ? fate : null, isAmount ? amount : null)
            : throw refusal(
                $"{Wording.Quote(paid)} is not an amount for 'paid'. Write it with no separators, as 1250000.50."
            );
    }

    /// <summary>The same as a part of a query, each with an ampersand before it.</summary>
    public string ToQuery() =>
        (Missing is { } fate ? $"&missing={fate.Name()}" : "")
        + (Paid is { } amount ? $"&paid={amount.ToString("0.##", CultureInfo.InvariantCulture)}" : "");
}
