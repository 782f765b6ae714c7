using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Studies.Members;

namespace Longevity.Studies.Checks;

/// <summary>
/// Checks that every life in a fund has rates. Each fault of each table makes one problem, which names the life
/// furthest out.
/// </summary>
/// <param name="tables">The basis's parts, as the roles number them.</param>
internal sealed class Coverage(IReadOnlyList<(string Name, BasisDomain Domain)> tables, TableRoles roles)
{
    private readonly OrderedDictionary<(int Table, Fault Fault), Gap> gaps = [];

    // The lines of those whom a table's rating factors have no class for; null where they have one.
    private readonly Dictionary<(int Table, LifeProfile Profile), List<int>?> unrated = [];

    private enum Fault
    {
        NoSex,
        TooYoung,
        TooOld,
        TwoTables,
    }

    /// <summary>For each table, the lowest age at which some life reads it; above any age if none does.</summary>
    public int[] Youngest { get; } = [.. tables.Select(_ => int.MaxValue)];

    public IReadOnlyList<(string Name, BasisDomain Domain)> Tables => tables;

    public TableRoles Roles => roles;

    public void Add(MemberPart part)
    {
        var lives = new LifeTables(part.Segments, roles);
        foreach (var (person, line) in Person.In(part.Members).Zip(part.Lines))
        {
            var life = lives.Of(person);
            if (life.RetiresAt > 0)
                Need(roles.BeforeStart ?? life.Table, life.Sex, new(life.Age, life.RetiresAt), line, "member");
            var from = Math.Max(life.Age, life.RetiresAt);
            Need(life.Table, life.Sex, new(from, from), line, "member");
            if (person.Spouse is var (sex, age, isAssumed))
            {
                Need(
                    lives.OfSpouse(person, sex, age).Table,
                    sex,
                    new((int)age, (int)age),
                    line,
                    isAssumed ? "member's assumed spouse" : "member's spouse"
                );
            }
            if (part.Profiles.Count > 0)
                NeedClasses(person, life, part.Profiles, line);
            if (roles.Segments.Count > 1 && HasTwoTables(person, lives))
                Record(TableRoles.Members, Fault.TwoTables, life.Sex, life.Age, line, "member");
        }
    }

    public void Report(string file, Problems problems)
    {
        foreach (var ((table, profile), lines) in unrated)
        {
            if (lines is null || tables[table].Domain.Factors?.Lacking(profile) is not { } factor)
                continue;
            var message =
                $"this member cannot be valued: their {Wording.Printable(factor.Name)} is "
                + $"{Wording.Quote(profile.Values[factor.Name])}, "
                + $"and the records of basis '{tables[table].Name}' have only {Wording.Quotes(factor.Values)}. "
                + "Give them the one of those that they are most like, or take the factor out.";
            lines.ForEach(line => problems.Add(file, line, message, () => message));
        }

        foreach (var ((table, fault), gap) in gaps)
        {
            var count = gap.Lines.Count == 1 ? "" : $" ({Wording.Lines(gap.Lines.Count, gap.Lines)})";
            problems.Add(
                file,
                gap.Line,
                $"this {gap.Whose} cannot be valued: {Explain(tables[table], fault, gap)}{count}",
                fault == Fault.TooOld ? ["closure", "max_age"] : ["ages"]
            );
        }
    }

    private static string Explain((string Name, BasisDomain Domain) table, Fault fault, Gap gap) =>
        fault switch
        {
            Fault.TooYoung => $"basis '{table.Name}' has no rates below age {table.Domain.YoungestAge}, "
                + $"and this life needs them from {gap.Age}, the youngest of any. "
                + "Use data or a table with those ages, "
                + "or give such lives another table with 'model: combined' and its 'before_start', "
                + "'spouses', 'children' or 'segments'.",
            Fault.TooOld => $"basis '{table.Name}' ends at age {table.Domain.Ages.Last}, "
                + $"and this life needs age {gap.Age}. Check the row's dates and ages; if they are right, "
                + "close the basis higher with 'closure' and 'max_age'.",
            Fault.TwoTables => "their rows are in segments that have different tables, and a person has one. "
                + "Put their rows in one segment.",
            _ => $"basis '{table.Name}' {table.Domain.Refusal(gap.Sex, gap.Age, int.MaxValue)}",
        };

    private static bool HasTwoTables(Person person, LifeTables lives) =>
        person.Count > 1
        && person.Benefits.ToArray().Select(benefit => lives.OfSegment(benefit)).OfType<int>().Distinct().Count() > 1;

    private void NeedClasses(Person person, WholeLife life, IReadOnlyList<LifeProfile> profiles, int line)
    {
        var profile = profiles[person.First.Profile];
        NeedClass(life.Table);
        if (life.RetiresAt > 0)
            NeedClass(roles.BeforeStart ?? life.Table);
        if (person.Spouse is not null)
            NeedClass(roles.Spouses ?? TableRoles.Members);

        void NeedClass(int table)
        {
            if (!unrated.TryGetValue((table, profile), out var lines))
                unrated[(table, profile)] = lines = tables[table].Domain.Factors?.Lacking(profile) is null ? null : [];
            lines?.Add(line);
        }
    }

    private void Need(int table, Sex sex, AgeRange ages, int line, string whose)
    {
        var domain = tables[table].Domain;
        Youngest[table] = Math.Min(Youngest[table], ages.First);
        if (!domain.Sexes.Contains(sex))
            Record(table, Fault.NoSex, sex, ages.First, line, whose);
        else if (ages.First < domain.YoungestAge)
            Record(table, Fault.TooYoung, sex, ages.First, line, whose);
        else if (ages.Last > domain.Ages.Last)
            Record(table, Fault.TooOld, sex, ages.Last, line, whose);
    }

    private void Record(int table, Fault fault, Sex sex, int age, int line, string whose)
    {
        var gap = gaps.GetValueOrDefault((table, fault));
        if (gap is null || (fault == Fault.TooYoung && age < gap.Age) || (fault == Fault.TooOld && age > gap.Age))
            gap = gaps[(table, fault)] = new(sex, age, line, whose, gap?.Lines ?? []);
        if (gap.Lines is not [.., var last] || last != line)
            gap.Lines.Add(line);
    }

    private sealed record Gap(Sex Sex, int Age, int Line, string Whose, List<int> Lines);
}
