using Longevity.Actuarial.Numerics;

namespace Longevity.Benchmarks;

/// <summary>Two synthetic extracts a year apart, with deaths, widows and increases, and the studies that value them.</summary>
internal static class YearOfMembers
{
    private const string Header = "id,sex,date_of_birth,status,pension,spouse_fraction,spouse_date_of_birth";

    public static void Write(string folder, int people)
    {
        var random = new RandomNumbers(1);
        var date = new DateOnly(2013, 1, 1);
        using var earlier = File.CreateText(Path.Combine(folder, "earlier.csv"));
        using var later = File.CreateText(Path.Combine(folder, "later.csv"));
        earlier.WriteLine(Header);
        later.WriteLine(Header);
        for (var id = 1; id <= people; id++)
        {
            var age = 50 + (45 * random.Uniform());
            var born = date.AddDays(-(int)(365.25 * age));
            var (sex, spouseSex) = id % 2 == 0 ? ('F', 'M') : ('M', 'F');
            var pension = 30_000 * random.Uniform();
            var hasSpouse = random.Uniform() < 0.6;
            var spouseBorn = $"{born.AddDays((int)(3650 * (random.Uniform() - 0.5))):yyyy-MM-dd}";
            var spouse = hasSpouse ? $"0.6,{spouseBorn}" : "0,";
            var dies = random.Uniform() < 0.012 * Math.Exp(0.1 * (age - 65));
            earlier.WriteLine($"{id},{sex},{born:yyyy-MM-dd},{StatusAt(age)},{pension:F2},{spouse}");
            if (!dies)
                later.WriteLine($"{id},{sex},{born:yyyy-MM-dd},{StatusAt(age + 1)},{1.03 * pension:F2},{spouse}");
            else if (hasSpouse)
                later.WriteLine($"S{id},{spouseSex},{spouseBorn},dependant,{0.6 * pension:F2},0,");
        }

        static string StatusAt(double age) => age < 65 ? "deferred" : "pensioner";
    }

    /// <summary>It goes on from a study's basis lc.</summary>
    public const string OneValuation = """
          new: { model: cbd, population: dk, ages: 40-95 }
        indices: { cpi: { rate: 2.5% }, now: { rate: 2.8% } }
        valuations:
          last: &last { members: earlier.csv, date: 2013-01-01, interest: 2%, frequency: 12, start_age: 65, bases: [lc], escalation: cpi }
        """;

    public const string Change = $$"""
        {{OneValuation}}
          this: { <<: *last, members: later.csv, date: 2014-01-01, interest: 3%, bases: [new], escalation: now, increase_date: 1 April }
        changes: { year: { from: last, to: this, missing: dead } }
        """;
}
