using Longevity.Actuarial.Numerics;
using Longevity.Formats.Members;
using Longevity.Formats.Records;

namespace Longevity.Tests.Records;

/// <summary>Synthetic histories, and the reading of them.</summary>
internal static class Schemes
{
    public const string Header = "id,sex,date_of_birth,entry_date,date_of_death,pension,segment";
    public const string Period = "from: 2010-01-01, to: 2017-12-31";

    /// <summary>The true level, then sex:male, segment:works, pension:2 and pension:3.</summary>
    public static double[] Beta { get; } = [-0.1, 0.2, 0.15, -0.15, -0.35];

    /// <summary>The same for both sexes, in every year.</summary>
    public static string Table { get; } =
        "age,q\n"
        + string.Concat(Enumerable.Range(40, 80).Select(age => $"{age},{1 - Math.Exp(-Intensity(age)):R}\n"))
        + "120,1";

    public static double Intensity(int age) => 0.012 * Math.Exp(0.09 * (age - 65));

    public static double Multiplier(double[] beta, bool isMale, bool inWorks, double pension) =>
        Math.Exp(
            beta[0]
                + (isMale ? beta[1] : 0)
                + (inWorks ? beta[2] : 0)
                + (
                    pension >= 18000 ? beta[4]
                    : pension >= 8000 ? beta[3]
                    : 0
                )
        );

    /// <summary>Rows of lives who are all there on 1 January 2010, and are followed for eight years.</summary>
    public static List<string> History(int lives, ulong seed, double[]? beta = null)
    {
        var random = new RandomNumbers(seed);
        var start = new DateOnly(2010, 1, 1);
        var rows = new List<string>();
        for (var id = 1; id <= lives; id++)
        {
            var isMale = random.Uniform() < 0.6;
            var inWorks = random.Uniform() < 0.5;
            var pension = Math.Round(Math.Exp((inWorks ? 9 : 9.4) + (0.8 * random.Normal())));
            var born = start.AddDays(-(int)(365.25 * (60 + (30 * random.Uniform()))));
            var death = Death(born, start, Multiplier(beta ?? Beta, isMale, inWorks, pension), random);
            rows.Add(
                $"{id},{(isMale ? 'M' : 'F')},{born:O},2009-06-01,{death:O},{pension},{(inWorks ? "works" : "staff")}"
            );
        }

        return rows;
    }

    public static string Csv(IEnumerable<string> rows, string header = Header) =>
        string.Join('\n', rows.Prepend(header));

    public static (RecordFile File, string Warnings) Read(string csv, string keys = Period, FactorNeeds? needs = null)
    {
        var source = Given.Study($"populations: {{ p: {{ records: h.csv, {keys} }} }}").Populations["p"].Records!;
        source = source with { Settings = source.Settings with { Factors = needs ?? FactorNeeds.None } };
        var (file, problems) = Given.ReadAndTell(problems =>
            RecordReader.Read(Given.Text("h.csv", csv), source, [], new(2026, 1, 1), problems)
        );
        return (file, string.Join('\n', problems.Warnings));
    }

    // The intensity is constant from one birthday to the next.
    private static DateOnly? Death(DateOnly born, DateOnly start, double multiplier, RandomNumbers random)
    {
        var left = -Math.Log(random.Uniform());
        for (var age = 59; born.AddYears(age).Year < 2018; age++)
        {
            var from = Math.Max(born.AddYears(age).DayNumber, start.DayNumber);
            var days = Math.Max(born.AddYears(age + 1).DayNumber - from, 0);
            var daily = multiplier * Intensity(age) / 365.25;
            if (left < daily * days)
                return DateOnly.FromDayNumber(from + (int)(left / daily)) is { Year: < 2018 } day ? day : null;
            left -= daily * days;
        }

        return null;
    }
}
