using Longevity.Actuarial;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Tabular;

namespace Longevity.Studies.Valuations;

/// <summary>What a study says of active members.</summary>
/// <param name="Terms">Null if they are to be valued as deferred.</param>
internal sealed record ActivesSpec(ActiveTerms? Terms, double? Accrual = null)
{
    /// <summary>It gives the withdrawal in place of the terms' own.</summary>
    public (FileReference File, TableOptions Options)? WithdrawalFile { get; init; }

    /// <summary>For every age, linear between those given and level outside them.</summary>
    public static double[] ByAge(IReadOnlyDictionary<int, double> given)
    {
        var ages = given.Keys.Order().ToList();
        return [.. Enumerable.Range(0, Lifetime.OldestAge + 1).Select(At)];

        double At(int age)
        {
            var between = new AgeRange(
                ages.LastOrDefault(one => one <= age, ages[0]),
                ages.FirstOrDefault(one => one >= age, ages[^1])
            );
            return double.Lerp(given[between.First], given[between.Last], between.ShareReached(age));
        }
    }
}
