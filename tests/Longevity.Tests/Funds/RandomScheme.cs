using System.Globalization;
using Longevity.Actuarial;

namespace Longevity.Tests.Funds;

/// <summary>One row of a synthetic extract. Null is an empty cell, and a rise is a rate or an index's name.</summary>
internal sealed record Row(
    string Id,
    Sex Sex,
    double Age,
    string Status,
    string Segment,
    double? Rating,
    double? SpouseAge,
    bool HasDied
)
{
    public string Tranche { get; init; } = "";

    public double Pension { get; init; }

    public double? StartAge { get; init; }

    public double? EndAge { get; init; }

    public string? Escalation { get; init; }

    public string? Revaluation { get; init; }

    public double? LumpSum { get; init; }

    public int? Frequency { get; init; }

    public double? Guarantee { get; init; }

    public double? SpouseFraction { get; init; }

    public bool IsValued => !HasDied && Status is not ("dead" or "left");

    public bool IsInPayment => Status is "pensioner" or "dependant" or "child";
}

/// <summary>A seeded synthetic scheme with every kind of benefit, and the study that describes it.</summary>
internal static class RandomScheme
{
    public const string Terms = """
        start_age: 66, children_until: 23, escalation: 0.01, frequency: 4, spouses: { fraction: 40%, married: 75%, age_difference: 3 },
            tranches: { old: { escalation: 0, revaluation: cpi, start_age: 62 }, new: { escalation: capped }, other: {} }
        """;

    public const string Indices =
        "indices: { cpi: { file: inflation.csv }, capped: { index: cpi, floor: 1.5%, cap: 3.5% } }";
    public const string Inflation = "maturity,spot_rate\n1,0.06\n2,0.05\n3,0.04\n4,0.03\n5,0.028";

    /// <param name="isWhole">Whole ages and yearly payments, for which the reduced fund is exact.</param>
    public static List<Row> Rows(int seed, int people, bool isWhole = false)
    {
        var random = new Random(seed);
        var rows = new List<Row>();
        for (var id = 0; id < people; id++)
        {
            var status = Pick(
                "pensioner",
                "pensioner",
                "deferred",
                "deferred",
                "active",
                "dependant",
                "child",
                "dead",
                "left"
            );
            var age = status switch
            {
                "child" => Age(1, 22),
                "deferred" or "active" => Age(22, 68),
                _ => Age(52, 100),
            };
            var person = new Row(
                $"P{id}",
                Pick(Sex.Female, Sex.Male),
                age,
                status,
                Pick("staff", "staff", "ill"),
                Maybe(Pick(0.8, 1.5)),
                Maybe(Age(25, 95)),
                random.Next(20) == 0
            );
            rows.AddRange(
                random
                    .GetItems(["old", "new", "other"], 3)
                    .Distinct()
                    .Select(tranche =>
                        person with
                        {
                            Tranche = tranche,
                            Pension = random.Next(500, 20_000),
                            StartAge = Maybe(Age(55, 70)),
                            EndAge = random.Next(5) == 0 ? age + Age(1, 24) : null,
                            Escalation = Pick(null, null, "0.02", "cpi"),
                            Revaluation = Pick(null, null, "0.04", "capped"),
                            LumpSum = Maybe(random.Next(50_000)),
                            Frequency = isWhole ? 1 : Pick<int?>(null, 1, 12),
                            Guarantee = Maybe(Age(0, 10)),
                            SpouseFraction = Maybe(Pick(0, 0.5, 0.6)),
                        }
                    )
            );
        }

        // A person's rows need not be next to one another.
        return [.. rows.OrderBy(_ => random.Next())];

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        double? Maybe(double value) => random.Next(2) == 0 ? value : null;

        double Age(int least, int most) =>
            random.Next(least, most) + (isWhole ? 0 : Math.Round(random.NextDouble(), 3));
    }

    public static string Csv(IEnumerable<Row> rows) =>
        "id,sex,age,status,segment,mortality_rating,spouse_age,date_of_death,tranche,pension,"
        + "start_age,end_age,escalation,revaluation,lump_sum,frequency,guarantee,spouse_fraction\n"
        + string.Concat(
            rows.Select(row =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{row.Id},{row.Sex},{row.Age},{row.Status},{row.Segment},{row.Rating},{row.SpouseAge},"
                        + $"{(row.HasDied ? "2012-03-04" : "")},{row.Tranche},{row.Pension},"
                        + $"{row.StartAge},{row.EndAge},{row.Escalation},{row.Revaluation},{row.LumpSum},{row.Frequency},{row.Guarantee},{row.SpouseFraction}\n"
                )
            )
        );
}
