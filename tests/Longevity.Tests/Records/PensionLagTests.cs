using System.Globalization;

namespace Longevity.Tests.Records;

public class PensionLagTests
{
    private const string Warning = "the smaller its pension is";
    private static readonly List<string> History = Schemes.History(20_000, seed: 3);

    [Fact]
    public void Pensions_that_stopped_rising_at_death_are_warned_of_with_their_size()
    {
        var frozen = Schemes.Csv(History.Select(FrozenAtDeath));
        var understated = 1 - (RateByAmounts(frozen) / RateByAmounts(Schemes.Csv(History)));
        var stated = Schemes.Read(frozen).Warnings.Split("mortality by amounts is ")[1].Split('%')[0];
        Assert.Equal(understated, double.Parse(stated, CultureInfo.InvariantCulture) / 100, 0.03);
        Assert.DoesNotContain(Warning, Schemes.Read(frozen, $"{Schemes.Period}, revalue: 4%").Warnings);
        Assert.Contains(Warning, Schemes.Read(frozen, $"{Schemes.Period}, revalue: 1%").Warnings);
    }

    [Fact]
    public void Pensions_are_revalued_to_the_files_own_date_when_the_period_ends_earlier()
    {
        const string Early = "from: 2010-01-01, to: 2013-12-31";
        Near.Relative(
            RateByAmounts(Schemes.Csv(History), Early),
            RateByAmounts(Schemes.Csv(History.Select(FrozenAtDeath)), $"{Early}, revalue: 4%"),
            1e-4
        );
    }

    [Fact]
    public void A_revaluation_that_is_not_needed_is_warned_of() =>
        Assert.Contains(
            "Lower 'revalue'",
            Schemes.Read(Schemes.Csv(History), $"{Schemes.Period}, revalue: 4%").Warnings
        );

    [Fact]
    public void A_real_effect_of_pension_on_mortality_is_not_taken_for_a_lag() =>
        Assert.DoesNotContain(Warning, Schemes.Read(Schemes.Csv(History)).Warnings);

    private static string FrozenAtDeath(string row)
    {
        var cells = row.Split(',');
        var yearsAgo =
            cells[4] == ""
                ? 0
                : (
                    new DateOnly(2018, 1, 1).DayNumber
                    - DateOnly.Parse(cells[4], CultureInfo.InvariantCulture).DayNumber
                ) / 365.25;
        cells[5] = $"{double.Parse(cells[5], CultureInfo.InvariantCulture) / Math.Pow(1.04, yearsAgo):0.00}";
        return string.Join(',', cells);
    }

    private static double RateByAmounts(string csv, string keys = Schemes.Period)
    {
        var cells = Schemes.Read(csv, keys).File.Population.Records!.Cells;
        return cells.Sum(cell => cell.Sums.AmountDied) / cells.Sum(cell => cell.Sums.AmountExposed);
    }
}
