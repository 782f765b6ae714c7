using Longevity.Actuarial;
using Longevity.Formats;

namespace Longevity.Tests.Records;

public class ExposureTests
{
    private const string Short = "sex,date_of_birth,entry_date,exit_date,date_of_death";

    [Fact]
    public void Exposure_and_deaths_equal_a_count_of_each_day()
    {
        DateOnly from = new(2011, 3, 15),
            to = new(2016, 2, 29);
        var random = new Random(1);
        var rows = new List<string>();
        var counted = new Dictionary<(int Age, int Year), (double Deaths, double Died, double Time, double Amount)>();
        for (var id = 0; id < 600; id++)
        {
            var born =
                id % 5 == 0
                    ? new(1932 + (4 * random.Next(4)), 2, 29)
                    : new DateOnly(1930, 1, 1).AddDays(random.Next(6000));
            DateOnly?[] deaths =
            [
                null,
                null,
                from,
                to,
                to.AddDays(1),
                from.AddDays(-1),
                born.AddYears(2013 - born.Year),
                new(2014, 1, 1),
                from.AddDays(random.Next(1800)),
            ];
            var death = deaths[random.Next(deaths.Length)];
            var spells = Enumerable.Range(0, random.Next(1, 4)).Select(_ => Spell(death)).ToList();
            rows.AddRange(
                spells.Select(spell => $"{id},M,{born:O},{spell.Entry:O},{spell.Exit:O},{death:O},{spell.Pension}")
            );
            for (var day = from; day <= to && !(day > death); day = day.AddDays(1))
            {
                var birthday =
                    born is { Month: 2, Day: 29 } && !DateTime.IsLeapYear(day.Year) ? (2, 28) : (born.Month, born.Day);
                var key = (day.Year - born.Year - ((day.Month, day.Day).CompareTo(birthday) < 0 ? 1 : 0), day.Year);
                var covering = spells.FindAll(spell =>
                    spell.Entry <= day && !(day == death ? spell.Exit < day : spell.Exit <= day)
                );
                if (covering.Count == 0)
                    continue;
                var cell = counted.GetValueOrDefault(key);
                var time = 1.0 / (DateTime.IsLeapYear(day.Year) ? 366 : 365);
                var pension = covering.Sum(spell => spell.Pension);
                counted[key] =
                    day == death
                        ? cell with
                        {
                            Deaths = cell.Deaths + 1,
                            Died = cell.Died + pension,
                        }
                        : cell with
                        {
                            Time = cell.Time + time,
                            Amount = cell.Amount + (time * pension),
                        };
            }
        }

        var csv = Schemes.Csv(
            rows.OrderBy(_ => random.Next()),
            "id,sex,date_of_birth,entry_date,exit_date,date_of_death,pension"
        );
        var cells = Schemes
            .Read(csv, $"from: {from:O}, to: {to:O}")
            .File.Population.Records!.Cells.ToLookup(cell => (cell.Age, cell.Year), cell => cell.Sums);
        Assert.Equal(counted.Keys.Order(), cells.Select(cell => cell.Key).Order());
        foreach (var (key, expected) in counted)
        {
            var own = cells[key].ToList();
            double[] found =
            [
                own.Sum(one => one.Deaths),
                own.Sum(one => one.AmountDied),
                own.Sum(one => one.Exposure),
                own.Sum(one => one.AmountExposed),
            ];
            Near.Each([expected.Deaths, expected.Died, expected.Time, expected.Amount], found, 1e-5);
        }

        (DateOnly Entry, DateOnly? Exit, int Pension) Spell(DateOnly? death)
        {
            var entry = from.AddDays(random.Next(-900, 1900));
            entry = entry > death ? death.Value.AddDays(-random.Next(3)) : entry;
            return (entry, random.Next(2) == 0 ? null : entry.AddDays(random.Next(1500)), random.Next(100, 20000));
        }
    }

    [Fact]
    public void A_death_alone_in_its_cell_stays_in_the_population()
    {
        var men = Schemes.Read($"{Short}\nM,1940-05-01,2012-01-01,,2012-05-01").File.Population.Of(Sex.Male);
        Assert.True(men.IsObserved(72, 2012));
        Assert.Equal(1, men.Deaths[72, 2012]);
    }

    [Theory]
    [InlineData("Gender,DOB,Date joined,Date of leaving,Reason for exit", "Death", "Transfer", "")]
    [InlineData("Geschlecht,Geburtsdatum,Eintrittsdatum,Austrittsdatum,Austrittsgrund", "Tod", "Abfindung", "")]
    [InlineData("sex,dob,Pension start date,End date,Status", "Deceased", "Pensioner", "")]
    [InlineData("sex,dob,entry,exit,dead", "1", "0", "")]
    [InlineData("sex,dob,entry,exit,Exit code", "D", "T", ", death_codes: [D]")]
    public void A_reason_for_exit_serves_for_a_date_of_death(string header, string died, string left, string keys)
    {
        var csv = $"{header}\nM,1940-01-01,2011-01-01,2013-01-01,{died}\nM,1941-01-01,2011-01-01,2012-01-01,{left}";
        var (file, warnings) = Schemes.Read(csv, Schemes.Period + keys);
        var men = file.Population.Of(Sex.Male);
        Assert.Equal(1, men.Deaths.Values.Sum());
        Assert.Equal(3, file.Population.Records!.Cells.Sum(cell => cell.Sums.Exposure), 1e-12);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Pensions_are_made_yearly_and_brought_to_the_end_of_the_period()
    {
        var csv = $"{Short},Monthly pension\nM,1940-01-01,2011-01-01,,2014-01-01,100";
        var cells = Schemes.Read(csv, $"{Schemes.Period}, revalue: 3%").File.Population.Records!.Cells;
        Near.Relative(1200 * Math.Pow(1.03, 4), cells.Sum(cell => cell.Sums.AmountDied), 1e-4);
    }

    [Theory]
    [InlineData("M,1940-01-01,2012-01-01,,2011-01-01", "the death is before the entry")]
    [InlineData("M,1940-01-01,2012-01-01,2011-01-01,", "the exit is before the entry")]
    [InlineData("M,1940-01-01,1932-01-01,,", "the entry is before the birth")]
    [InlineData("M,1940-01-01,2012-01-01,,2071-01-01", "in the future")]
    [InlineData("M,1870-01-01,2012-01-01,,", "over 125")]
    [InlineData("M,1940-01-01,,,", "entry_date is missing")]
    public void Dates_that_cannot_be_true_are_refused_without_the_row(string row, string message)
    {
        var error = Assert.Throws<InvalidInputException>(() =>
            Schemes.Read($"{Short}\nF,1941-01-01,2011-01-01,,2015-01-01\n{row}")
        );
        Near.Says(Assert.Single(error.Problems).ToString(), "h.csv, line 3", message);
        Assert.DoesNotContain("01-01", error.Message);
    }

    [Theory]
    [InlineData("reason\nM,1940-01-01,2011-01-01,2012-01-01,X", "death_codes")]
    [InlineData("status\nM,1940-01-01,2011-01-01,,Deceased", "no date of death or exit")]
    [InlineData("postcode\nM,1940-01-01,2011-01-01,,A", "no 'date_of_death'")]
    public void Deaths_that_cannot_be_told_or_dated_are_refused(string rest, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidInputException>(() => Schemes.Read($"sex,dob,entry,exit,{rest}")).Message
        );

    [Theory]
    [InlineData(
        "reason\n1,M,1940-01-01,2011-01-01,2012-01-01,\n2,M,1940-01-01,2011-01-01,2012-01-01,Death",
        "no reason for it"
    )]
    [InlineData("dead\n1,M,1940-01-01,2011-01-01,2012-01-01,\n2,M,1940-01-01,2011-01-01,,N", "no reason for it")]
    [InlineData("reason\n1,M,1940-01-01,2011-01-01,,Transfer out", "stays exposed to the end")]
    [InlineData(
        "dod\n1,M,1940-01-01,2011-01-01,,1900-01-01\n2,M,1941-01-01,2011-01-01,,\n3,M,1942-01-01,2011-01-01,,",
        "stand-in for a date"
    )]
    [InlineData(
        "dod,pension\n1,M,1940-01-01,2011-01-01,,,100\n1,M,1940-01-01,2012-01-01,,,103",
        "start one after another"
    )]
    public void Rows_that_can_be_read_in_two_ways_are_warned_of(string rest, string warning) =>
        Assert.Contains(warning, Schemes.Read($"id,sex,dob,entry,exit,{rest}").Warnings);

    [Fact]
    public void Clean_histories_get_no_warning() =>
        Assert.All(Enumerable.Range(1, 30), seed =>
            Assert.Empty(Schemes.Read(Schemes.Csv(Schemes.History(100 * seed, (ulong)seed))).Warnings)
        );

    [Theory]
    [InlineData(4, "2017-09-15", "2018", "", "reported late")]
    [InlineData(4, "2010", "2012", "", "have been removed")]
    [InlineData(4, "2013", "2014", "", "none is missing")]
    [InlineData(4, "2015-01", "2015-07", "2015-06-30", "share one date of death")]
    [InlineData(2, "1935-01", "1935-04", "1935-01-01", "share one date of birth")]
    [InlineData(2, "1935-01", "1935-01-09", "1901-01-01", "reach 110")]
    public void What_spoils_a_study_is_warned_of(
        int column,
        string from,
        string before,
        string replacement,
        string warning
    )
    {
        var rows = Schemes.History(8000, 1).Select(row => row.Split(',')).ToList();
        foreach (
            var row in rows.Where(row =>
                string.CompareOrdinal(row[column], from) >= 0 && string.CompareOrdinal(row[column], before) < 0
            )
        )
        {
            row[column] = replacement;
        }
        Assert.Contains(warning, Schemes.Read(Schemes.Csv(rows.Select(row => string.Join(',', row)))).Warnings);
    }

    [Fact]
    public void Pensions_that_are_cleared_at_death_give_no_amounts()
    {
        var rows = Schemes
            .History(500, 1)
            .Select(row => row.Split(','))
            .Select(row => row[4] == "" ? row : [.. row[..5], "0", row[6]]);
        var (file, warnings) = Schemes.Read(Schemes.Csv(rows.Select(row => string.Join(',', row))));
        Assert.NotNull(file.Population.Records!.AmountsFault);
        Assert.Contains("100% of the dead have a pension of 0", warnings);
    }

    [Fact]
    public void Unused_columns_an_assumed_period_and_exits_just_before_death_are_named() =>
        Near.Says(
            Schemes
                .Read(
                    $"{Short},Postcode\nM,1940-01-01,2011-01-01,2014-01-01,2014-01-20,A\nM,1940-01-01,2011-01-01,,2012-01-20,A",
                    "sex: male"
                )
                .Warnings,
            "'Postcode' is not used",
            "taken as 2012-01-01 to 2014-01-31",
            "within 92 days after their exit"
        );
}
