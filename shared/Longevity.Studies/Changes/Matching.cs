using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Studies.Members;

namespace Longevity.Studies.Changes;

/// <summary>Pairs the people of two member files by their ids.</summary>
internal sealed class Matching
{
    public const int Nobody = -1;

    // An age with decimals may have been rounded to one.
    private const double RoundedAge = 0.15;

    public Matching(Roster earlier, Roster later)
    {
        Earlier = earlier;
        Later = later;
        Years = RollForward.WholeMonths(earlier.Date, later.Date) / 12.0;
        InLater = [.. Enumerable.Repeat(Nobody, earlier.People.Count)];
        InEarlier = [.. Enumerable.Repeat(Nobody, later.People.Count)];
        Pair(id => id, (_, _) => true);

        // A spreadsheet drops leading zeros.
        Pair(
            id => id.TrimStart('0').ToUpperInvariant(),
            (before, after) => !before.Status.IsValued() || !after.Status.IsValued() || IsSameLife(before, after)
        );
    }

    public Roster Earlier { get; }

    public Roster Later { get; }

    /// <summary>Between the files.</summary>
    public double Years { get; }

    /// <summary>For each earlier person, their place in the later roster, or <see cref="Nobody"/>.</summary>
    public int[] InLater { get; }

    public int[] InEarlier { get; }

    /// <summary>
    /// The places of those with an id who were valued earlier and are in no later row, unless their benefits have
    /// ended.
    /// </summary>
    public IEnumerable<int> Absent() =>
        Enumerable
            .Range(0, InLater.Length)
            .Where(place => InLater[place] == Nobody && IsStillOwed(Earlier.People[place]));

    /// <summary>The places of those with an id who are valued only in the later file.</summary>
    public IEnumerable<int> New() =>
        Enumerable
            .Range(0, InEarlier.Length)
            .Where(place =>
                InEarlier[place] == Nobody && Later.People[place] is { Id: not null } person && person.Status.IsValued()
            );

    public bool IsSameLife(in Listed before, in Listed after) => before.Sex == after.Sex && IsSameBirth(before, after);

    public bool IsSameBirth(in Listed before, in Listed after)
    {
        if (before.Birth is { } born && after.Birth is { } bornLater)
            return born == bornLater;
        var isWhole = double.IsInteger(before.Age) || double.IsInteger(after.Age);
        return Math.Abs(after.Age - before.Age - Years) < (isWhole ? 1 - 1e-6 : RoundedAge);
    }

    private bool IsStillOwed(in Listed person) =>
        person.Id is not null && person.Status.IsValued() && person.YearsToEnd > Years + 1e-6;

    // Pairs those who are still single and have the same key, where no other has it.
    private void Pair(Func<string, string> keyOf, Func<Listed, Listed, bool> canPair)
    {
        var places = new Dictionary<string, int>(InEarlier.Count(Nobody));
        for (var place = 0; place < InEarlier.Length; place++)
        {
            if (InEarlier[place] == Nobody && Later.People[place].Id is { } id && !places.TryAdd(keyOf(id), place))
                places[keyOf(id)] = Nobody;
        }

        for (var place = 0; place < InLater.Length; place++)
        {
            if (InLater[place] != Nobody || Earlier.People[place].Id is not { } id)
                continue;
            var other = places.GetValueOrDefault(keyOf(id), Nobody);
            if (other == Nobody || InEarlier[other] != Nobody || !canPair(Earlier.People[place], Later.People[other]))
                continue;
            InLater[place] = other;
            InEarlier[other] = place;
        }
    }
}
