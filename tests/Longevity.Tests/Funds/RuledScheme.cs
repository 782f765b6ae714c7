using System.Globalization;
using Longevity.Actuarial;

namespace Longevity.Tests.Funds;

/// <summary>One benefit of a <see cref="RuledScheme"/>. Null is an empty cell.</summary>
internal sealed record RuledRow(string Id, Sex Sex, double Age, string Status, double? SpouseAge, bool? IsMarried)
{
    public string Tranche { get; init; } = "";

    public double? Pension { get; init; }

    public double Salary { get; init; }

    public double Service { get; init; }

    public int? Sixtieths { get; init; }

    public double StartAge { get; init; }

    public double? EndAge { get; init; }

    public double LumpSum { get; init; }

    public double Guarantee { get; init; }

    public int Frequency { get; init; }

    public bool InArrears { get; init; }

    /// <summary>The month on whose first day it rises.</summary>
    public int? RiseMonth { get; init; }
}

/// <summary>
/// A seeded synthetic scheme, valued on 1 January 2020, with any mix of increase dates, indices, active members,
/// commutation, spouses' terms and expenses.
/// </summary>
internal sealed class RuledScheme
{
    private readonly Random random;

    /// <param name="isWhole">Whole ages and yearly payments, for which the reduced fund is exact.</param>
    public RuledScheme(int seed, int people, bool isWhole)
    {
        random = new(seed);
        RiseMonth = Pick(1, 4, 10);
        HasActives = Pick(true, true, false);
        SalaryGrowth = Pick("0.04", "rpi");
        Commutes = Pick(true, false);
        SpouseBeforeStart = Pick(true, false, false);
        PerPerson = Pick(0, 60);
        ExpenseShare = Pick(0, 0.02);
        Rows = [.. Enumerable.Range(0, people).SelectMany(id => Person($"P{id}", isWhole))];
    }

    public int RiseMonth { get; }

    public bool HasActives { get; }

    public string SalaryGrowth { get; }

    public bool Commutes { get; }

    public bool SpouseBeforeStart { get; }

    public double PerPerson { get; }

    public double ExpenseShare { get; }

    public List<RuledRow> Rows { get; }

    public static double Q(int age) => age >= 110 ? 1 : Math.Min(0.002 + (2e-5 * Math.Exp(0.1 * age)), 0.7);

    public string Study(string keys = "") =>
        $$"""
            indices:
              rpi: { file: inflation.csv, next: 7% }
              cpi: { index: rpi, margin: -0.8% }
              collar: { index: cpi, floor: 1%, cap: 3.5%, volatility: 1.5% }
              statutory: { index: cpi, cap: 3.5%, cumulative: true }
            bases: { t: { model: table, file: q.csv, year: 2020 } }
            valuations:
              v: { members: m.csv, date: 2020-01-01, interest: 3%, bases: [t], increase_date: "{{RiseMonth:00}}-01", {{keys}}
                spouses: { fraction: 50%, married: 80%, age_difference: 3, before_start: {{SpouseBeforeStart}} },
                actives: {{(
                HasActives
                    ? $"{{ accrual: 1/60, salary_growth: {SalaryGrowth}, withdrawal: {{ 30: 10%, 60: 1% }} }}"
                    : "deferred"
            )}},
                {{(Commutes ? "commutation: { share: 25%, factor: 17 }," : "")}}
                expenses: { per_person: {{PerPerson}}, escalation: cpi, share: {{ExpenseShare}} },
                tranches: {
                  old: { escalation: 1%, revaluation: statutory, increase_date: 1 July, commutation: { share: 10%, factor: 12 } },
                  new: { escalation: collar{{(HasActives ? ", accrual: 1/80" : "")}} } } }
            """;

    public static string Table =>
        string.Join('\n', Enumerable.Range(15, 96).Select(age => $"{age},{Q(age):R}").Prepend("age,q"));

    public static string File(IEnumerable<RuledRow> rows)
    {
        const string Header =
            "id,sex,age,status,spouse_age,married,tranche,pension,salary,service,accrual,start_age,end_age,lump_sum,guarantee,frequency,timing,increase_date";
        return string.Join('\n', rows.Select(Line).Prepend(Header));
    }

    public void WriteFiles(Workspace workspace)
    {
        workspace.Write("inflation.csv", RandomScheme.Inflation);
        workspace.Write("q.csv", Table);
        workspace.Write("m.csv", File(Rows));
    }

    private static string Line(RuledRow row) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{row.Id},{row.Sex},{row.Age},{row.Status},{row.SpouseAge},{row.IsMarried},{row.Tranche},{row.Pension},{row.Salary},{row.Service},"
                + $"{(row.Sixtieths is null ? "" : $"1/{row.Sixtieths}")},{row.StartAge},{row.EndAge},{row.LumpSum},{row.Guarantee},{row.Frequency},"
                + $"{(row.InArrears ? "arrears" : "advance")},{(row.RiseMonth is null ? "" : $"2011-{row.RiseMonth:00}-01")}"
        );

    private IEnumerable<RuledRow> Person(string id, bool isWhole)
    {
        var status = Pick("pensioner", "deferred", "active");
        var age = status == "pensioner" ? Age(60, 95) : Age(28, 67);
        var person = new RuledRow(
            id,
            Pick(Sex.Female, Sex.Male),
            age,
            status,
            Pick<double?>(null, Age(25, 90)),
            Pick<bool?>(null, null, true, false)
        )
        {
            Salary = random.Next(20_000, 90_000),
        };
        foreach (var tranche in Pick<string[]>(["old"], ["new"], ["new", "old"]))
        {
            yield return person with
            {
                Tranche = tranche,
                Pension = status == "active" && HasActives && Pick(true, false) ? null : random.Next(500, 9_000),
                Service = random.Next(1, 8),
                Sixtieths = Pick<int?>(null, null, 45),
                StartAge = Age(58, 68),
                EndAge = random.Next(6) == 0 ? Math.Max(age, 68) + Age(1, 9) : null,
                LumpSum = Pick(0, 0, 5_000),
                Guarantee = Pick(0, 5),
                Frequency = isWhole ? 1 : Pick(1, 4, 12),
                InArrears = Pick(true, false),
                RiseMonth = Pick<int?>(null, null, 2, 12),
            };
        }

        double Age(int least, int most) =>
            random.Next(least, most) + (isWhole ? 0 : Math.Round(random.NextDouble(), 3));
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
