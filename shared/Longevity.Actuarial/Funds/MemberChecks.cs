using Longevity.Actuarial.Bases;

namespace Longevity.Actuarial.Funds;

/// <summary>Checks of a fund's members that no single property can make. A message names a member by its place.</summary>
internal static class MemberChecks
{
    public static Member[] Complete(Member[] members)
    {
        for (var i = 0; i < members.Length; i++)
        {
            ref readonly var member = ref members[i];
            if (member.Frequency < 1 || 12 % member.Frequency != 0)
                throw Wrong(i, nameof(Member.Frequency), "must be a divisor of 12");
            if (member.Age is not (>= 0 and <= Lifetime.OldestAge))
                throw Wrong(i, nameof(Member.Age), $"must be from 0 to {Lifetime.OldestAge}");
            if (!double.IsFinite(member.Pension))
                throw Wrong(i, nameof(Member.Pension), "must be a finite number");
            if (member.HasSpouse && !member.IsSpouseAssumed && member.SpouseAge is not (> 0 and <= Lifetime.OldestAge))
                throw Wrong(i, nameof(Member.SpouseAge), "must be given, and above 0, where there is a SpouseFraction");
        }

        return members;
    }

    /// <summary>Refuses a life whose age its table does not have.</summary>
    public static void RequireRates(Fund fund, Scenario scenario)
    {
        var tables = new LifeTables(fund, scenario);
        foreach (var person in Person.In(fund.Members))
        {
            Require(tables.Of(person), person.Start, nameof(Member.Age));
            if (person.Spouse is var (sex, age, _))
                Require(tables.OfSpouse(person, sex, age), person.Start, nameof(Member.SpouseAge));
        }

        void Require(WholeLife life, int place, string name)
        {
            var ages = life.Rates(scenario).Ages;
            if (life.Age > ages.Last || (life.Age < ages.First && life.RetiresAt == 0))
                throw Wrong(place, name, $"must be among the ages of the rates, {ages}");
        }
    }

    private static UnsuitableInputException Wrong(int place, string name, string rule) =>
        new($"Members[{place}].{name} {rule}.");
}
