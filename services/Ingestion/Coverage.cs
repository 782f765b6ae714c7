using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Formats.Members;

namespace Longevity.Ingestion;

/// <summary>
/// Checks that every life in a fund has rates. Each fault of each table makes one problem, which names the life
/// furthest out.
/// </summary>
/// <param name="tables">The basis's parts, as the roles number them.</param>
internal sealed class Coverage(IReadOnlyList<(string Name, BasisDomain Domain)> tables, TableRoles roles)
{
    private readonly OrderedDictionary<(int Table, Fault Fault), Gap> gaps = [];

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
                    lives.OfSpouse(sex, age).Table,
                    sex,
                    new((int)age, (int)age),
                    line,
                    isAssumed ? "member's assumed spouse" : "member's spouse"
                );
            }
            if (roles.Segments.Count > 1 && HasTwoTables(person, lives))
                Record(TableRoles.Members, Fault.TwoTables, life.Sex, life.Age, line, "member");
        }
    }

    public void Report(string file, Problems problems)
    {
        foreach (var ((table, fault), gap) in gaps)
        {
            var count = gap.Lines.Count == 1 ? "" : $" ({Wording.Lines(gap.Lines.Count, gap.Lines)})";
            problems.Add(
                file,
                gap.Line,
                $"this {gap.Whose} cannot be valued: {Explain(tables[table], fault, gap)}{count}"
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
