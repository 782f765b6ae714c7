using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Studies.Members;

namespace Longevity.Studies.Changes;

/// <summary>Judges whether the ids of two member files name the same people.</summary>
internal sealed class IdChecks(Matching matching)
{
    // Ids that fail for such a share of the fund would make its deaths and joiners meaningless.
    private const double Widespread = 0.1;
    private const int FewestOthers = 3,
        ExpectedBirthdays = 5;
    private readonly List<Listed> earlier = matching.Earlier.People;
    private readonly List<Listed> later = matching.Later.People;

    /// <summary>Absent people with a look-alike under a new id. Empty if they are so few that it may be chance.</summary>
    public List<Finding> Renumbered =>
        field ??= LookAlikes() is var pairs && pairs.Count >= Widespread * matching.Absent().Count() ? pairs : [];

    /// <summary>Why people cannot be followed; null if they can.</summary>
    public Notice? Fault() => NoIds() ?? OtherPeople() ?? NewNumbers();

    private static bool IsValued(Listed person) => person.Status.IsValued();

    private Notice? NoIds()
    {
        var lacking = (HasNone(earlier), HasNone(later)) switch
        {
            (true, true) => "Neither member file has ids",
            (true, false) => "The earlier member file has no ids",
            (false, true) => "The later member file has no ids",
            _ => null,
        };
        return lacking is null
            ? null
            : new("no-ids", $"{lacking}. Add a column 'id', or name it with 'columns'.", "columns");

        static bool HasNone(List<Listed> people) => !people.Exists(person => person.Id is not null && IsValued(person));
    }

    private Notice? OtherPeople()
    {
        var inBoth = 0;
        var others = 0;
        var notAged = 0;
        foreach (var (place, other) in matching.InLater.Index().Where(pair => pair.Item != Matching.Nobody))
        {
            var (before, after) = (earlier[place], later[other]);
            if (!IsValued(before) || !IsValued(after) || (after.IsSurvivor && !before.IsSurvivor))
                continue;
            inBoth++;
            notAged += before.Sex == after.Sex && before.Age == after.Age ? 1 : 0;
            others += matching.IsSameLife(before, after) ? 0 : 1;
        }

        // Within a year each whole age may stand, but not all of them.
        if (notAged == inBoth && inBoth * matching.Years >= ExpectedBirthdays)
            others = inBoth;

        if (others < Math.Min(FewestOthers, Math.Max(inBoth, 2)) || others < 2 * Widespread * inBoth)
            return null;
        var share = $"{others:N0} of the {inBoth:N0} ids in both member files";
        return notAged >= others
            ? new(
                "ages-not-advanced",
                $"{share} have the same age in each. The later valuation needs the ages at its own date; "
                    + "if its extract is older, give it 'as_at'.",
                "as_at"
            )
            : new(
                "ids-name-other-people",
                $"{share} have another sex or birth in the later one. "
                    + "If the ids are row numbers, or were renumbered, name a lasting id with 'columns'.",
                "columns"
            );
    }

    private Notice? NewNumbers()
    {
        var absent = matching.Absent().Count();
        var isWidespread = Renumbered.Count > 1 && Renumbered.Count >= Widespread * earlier.Count(IsValued);
        var isReplaced = absent > 1 && 2 * absent > earlier.Count(IsValued) && 2 * matching.New().Count() > absent;
        return (isWidespread && 2 * Renumbered.Count >= absent) || isReplaced
            ? new(
                Anomaly.Renumbered.Code,
                $"The ids seem to have been renumbered: {Wording.Count(absent, "earlier id")} cannot be found, and "
                    + $"{Renumbered.Count:N0} of those people match a new id in sex, age and pension. "
                    + "Give both files the same ids."
            )
            : null;
    }

    // Within each sex and birth, it walks up both lists in order of pension.
    private List<Finding> LookAlikes()
    {
        var haveBirths =
            earlier.Exists(person => person.Birth is not null) && later.Exists(person => person.Birth is not null);
        var mostGrowth = Math.Pow(1 + Anomaly.LargestRise, Math.Max(matching.Years, 1));
        var arrivals = matching
            .New()
            .OrderBy(place => later[place].Pension)
            .GroupBy(place => Key(later[place], 0))
            .ToDictionary(alike => alike.Key, alike => new Queue<int>(alike));
        List<Finding> pairs = [];
        foreach (var place in matching.Absent().OrderBy(place => earlier[place].Pension))
        {
            var pension = earlier[place].Pension;
            if (!arrivals.TryGetValue(Key(earlier[place], matching.Years), out var alike))
                continue;
            while (alike.TryPeek(out var lower) && later[lower].Pension < 0.99 * pension)
                alike.Dequeue();
            if (alike.TryPeek(out var next) && later[next].Pension <= mostGrowth * pension)
                pairs.Add(new(Anomaly.Renumbered, place, alike.Dequeue()));
        }

        return pairs;

        (Sex, bool, int) Key(Listed person, double yearsOlder) =>
            (
                person.Sex,
                person.IsSurvivor,
                haveBirths ? person.Birth?.DayNumber ?? 0 : (int)Math.Round(person.Age + yearsOlder)
            );
    }
}
