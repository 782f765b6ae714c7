using Longevity.Actuarial;
using Longevity.Actuarial.Numerics;
using Longevity.Formats;
using Longevity.Formats.Records;

namespace Longevity.Tests.Records;

/// <summary>Records that give ages and durations in place of dates.</summary>
public class AgeRecordTests
{
    private const string Decade = "from: 2010-01-01, to: 2019-12-31";

    // A man born in mid-1940 enters at 70¼ and dies at 73¾. Another, born in April 1946, is seen from 65½ to 70¼.
    [Theory]
    [InlineData("birthdate,enter,exit,dead", "1940.5,70.25,73.75,1", "1946.25,65.5,70.25,0")]
    [InlineData("dob,age at entry,duration,dead", "1940-07-02,70.25,3.5,1", "1946-04-02,65.5,4.75,0")]
    [InlineData("dob,exit age,duration,dead", "1940-07-02,73.75,3.5,1", "1946-04-02,70.25,4.75,0")]
    [InlineData("issue date,issue age,exit date,dead", "2010-10-02,70.25,2014-04-02,1", "2011-10-02,65.5,2016-07-02,0")]
    [InlineData("entry,entry age,duration (days),dead", "2010-10-02,70.25,1278,1", "2011-10-02,65.5,1735,0")]
    [InlineData("exit,entry age (months),exit age (months),dead", "2014-04-02,843,885,1", "2016-07-02,786,843,0")]
    [InlineData("born,entry,exit,dead", "1940.5,2010.75,2014.25,1", "1946.25,2011.75,2016.5,0")]
    [InlineData("born,entry age,exit age,age at death", "1940.5,70.25,,73.75", "1946.25,65.5,70.25,")]
    public void Every_way_of_giving_the_times_counts_the_same(string header, string dead, string alive)
    {
        var men = Read($"sex,{header}\nM,{dead}\nM,{alive}", Decade).Population.BySex[Sex.Male];
        Assert.Equal((1, 1), (men.Deaths.Values.Sum(), men.Deaths[73, 2014]));
        Assert.Equal(8.25, men.Exposure.Values.Sum(), 0.005);
        double[] byAge = [0.5, 1, 1, 1, 1, 1, 1, 1, 0.75];
        Near.Each(
            byAge,
            Enumerable.Range(65, 9).Select(age => men.Years.Each().Sum(year => men.Exposure[age, year])),
            0.006
        );
    }

    [Fact]
    public void The_exposure_is_the_sum_of_the_durations_and_no_death_is_lost()
    {
        var random = new RandomNumbers(4);
        var lives = Enumerable
            .Range(0, 2000)
            .Select(_ => (Age: 50 + Draw(40), Year: 1995 + Draw(8), Days: Draw(5000), Dead: Draw(2)))
            .ToList();
        var csv = Schemes.Csv(
            lives.Select(life => $"F,{life.Age},{life.Year},{life.Days},{life.Dead}"),
            "sex,age,sampled,futime,death"
        );
        var women = Read(csv, "columns: { entry_age: age, entry_date: sampled }").Population.BySex[Sex.Female];
        Near.Relative(lives.Sum(life => life.Days / 365.25), women.Exposure.Values.Sum(), 1e-9);
        Assert.Equal(lives.Sum(life => life.Dead), women.Deaths.Values.Sum());

        int Draw(int count) => (int)(count * random.Uniform());
    }

    [Fact]
    public void Ages_in_months_with_no_calendar_load_with_the_keys_that_the_messages_name()
    {
        const string Csv = "sex,entry,exit,cens\nMale,782,909,1\nMale,953,953,0\nMale,959,912,1\nMale,900,960,0";
        var keys = "columns: { dead: cens }";
        foreach (
            var (asked, key) in ((string, string)[])
                [
                    ("age_unit: months", "age_unit: months"),
                    ("add 'from'", "from: 1964-01-01"),
                    ("impossible_rows: leave-out", "impossible_rows: leave-out"),
                ]
        )
        {
            Near.Says(Assert.Throws<InvalidInputException>(() => Read(Csv, keys)).Message, asked);
            keys += $", {key}";
        }

        var (file, warnings) = Schemes.Read(Csv, keys);
        var men = file.Population.BySex[Sex.Male];
        Near.Relative((127 + 60) / 12.0, men.Exposure.Values.Sum(), 1e-9);
        Assert.Equal(1, men.Years.Each().Sum(year => men.Deaths[75, year]));
        Near.Says(
            warnings,
            "left out, with any deaths among them. (line 4)",
            "every life is taken to enter on 1964-01-01",
            "censoring"
        );
        Assert.Contains(file.Summary.Assumptions, text =>
            text.Contains("leave as they enter") && text.Contains("line 3")
        );
    }

    [Theory]
    [InlineData("exact", 1)]
    [InlineData("last-birthday", 0.5)]
    public void Whole_ages_are_exact_unless_the_study_says_that_they_are_rounded_down(string agesAre, double atFirstAge)
    {
        const string Csv = "sex,entry date,entry age,duration,dead\nM,2011-01-01,70,2.25,1";
        var (file, warnings) = Schemes.Read(Csv, $"{Decade}, ages_are: {agesAre}");
        Assert.Equal(atFirstAge, file.Population.BySex[Sex.Male].Exposure[70, 2011], 0.003);
        Assert.DoesNotContain("ages_are", warnings);
        Near.Says(Schemes.Read(Csv, Decade).Warnings, "about 5%", "ages_are");
    }

    [Theory]
    [InlineData("0", "1", "0")]
    [InlineData("2", "1", "2")]
    public void A_flag_with_a_code_of_its_own_has_no_other_death(string died, string lived, string code)
    {
        var csv = $"sex,born,enter,exit,dead\nM,1940.5,70.5,72.5,{died}\nM,1940.5,70.5,73.5,{lived}";
        Assert.Equal(1, Read(csv, $"{Decade}, death_codes: [{code}]").Population.BySex[Sex.Male].Deaths.Values.Sum());
    }

    [Fact]
    public void Beside_dates_a_duration_is_not_read()
    {
        var (file, warnings) = Schemes.Read(
            "sex,dob,entry,date of death,duration\nM,1940-01-01,2010-03-01,2015-03-01,2",
            Decade
        );
        Assert.Equal(5, file.Population.BySex[Sex.Male].Exposure.Values.Sum(), 1e-12);
        Near.Says(warnings, "'duration' is not used");
    }

    [Theory]
    [InlineData("retirement date,issue age,duration,dead\nM,2011-01-01,40.5,2.5,1", "may not be the age on")]
    [InlineData("entry date,entry age,duration,dead\nM,2011-01-01,70.5,200,1", "duration_unit: months")]
    [InlineData("entry date,entry age,dead\nM,2011-01-01,70.5,1", "columns: { duration: HEADER }")]
    [InlineData("entry date,entry age,duration,dead\nM,2011-01-01,,2.5,1", "entry age is missing")]
    [InlineData("entry date,entry age,duration,dead\nM,2011-01-01,70.5,,0", "duration is missing")]
    [InlineData("born,enter,exit,dead\nM,1940.5,72,71,0", "the exit is before the entry")]
    public void Times_that_cannot_be_placed_get_one_error(string csv, string message) =>
        Near.Says(
            Assert.Single(Assert.Throws<InvalidInputException>(() => Read($"sex,{csv}", Decade)).Problems).Message,
            message
        );

    [Fact]
    public void Whole_years_give_the_last_survivors_their_year_and_share_deaths_between_two_ages()
    {
        const string Csv =
            "sex,birth year,entry year,exit year,dead\nM,1940,2008,2019,0\nM,1940,2007,2015,1\nM,1940,2009,2015,1";
        var men = Read(Csv, Decade).Population.BySex[Sex.Male];
        Assert.Equal(21, men.Exposure.Values.Sum(), 0.01);
        Assert.Equal((1, 1), (men.Deaths[74, 2015], men.Deaths[75, 2015]));
    }

    [Fact]
    public void Ages_that_join_up_lose_no_time_to_whole_years_of_entry()
    {
        const string Csv = "id,sex,entry year,entry age,exit age,dead\n1,M,2013,64.8,68.2,0\n1,M,2017,68.2,70.5,1";
        Near.Relative(5.7, Read(Csv, Decade).Population.BySex[Sex.Male].Exposure.Values.Sum(), 1e-9);
    }

    [Fact]
    public void A_death_on_a_birthday_has_half_a_day_at_that_age()
    {
        const string Csv = "sex,dob,entry,date of death\nM,1940-01-01,2010-01-01,2015-01-01";
        Assert.Equal(5 + (0.5 / 365), Read(Csv, Decade).Population.BySex[Sex.Male].Exposure.Values.Sum(), 1e-12);
    }

    [Fact]
    public void Completed_years_of_duration_are_half_a_year_short()
    {
        const string Csv = "entry date,entry age,duration,dead\n2011-01-01,70.25,4,1\n2011-01-01,70.25,5,0";
        Near.Says(
            Schemes.Read(Csv, $"{Decade}, sex: male").Warnings,
            "about 10% too small",
            "every life is taken as male"
        );
        Near.Relative(
            10,
            Read(Csv, $"{Decade}, sex: male, durations_are: completed")
                .Population.BySex[Sex.Male]
                .Exposure.Values.Sum(),
            1e-9
        );
    }

    [Fact]
    public void A_first_day_that_runs_lives_past_today_is_refused() =>
        Near.Says(
            Assert
                .Throws<InvalidInputException>(() =>
                    Read("sex,enter,exit,dead\nM,70.5,80.5,1", "from: 2020-01-01, impossible_rows: leave-out")
                )
                .Message,
            "past today"
        );

    private static RecordFile Read(string csv, string keys) => Schemes.Read(csv, keys).File;
}
