using Longevity.Actuarial;
using Longevity.Formats.Members;

namespace Longevity.Formats.Records;

/// <summary>
/// Measures how far the pensions of the dead fall behind those of the living, who go on getting rises. Among the dead of
/// one sex and generation, it is the slope of the log pension on the time since death.
/// </summary>
/// <param name="source">With both ends of its period.</param>
internal sealed class PensionLag(RecordCells cells, RecordSource source)
{
    private const int YearsInGeneration = 5,
        FewestDeaths = 30;

    // A one-sided test at 0.1%.
    private const double StandardErrors = 3.09;

    // Large pensions really do last longer, which gives a slope of up to about this much a year.
    private const double Selection = 0.004;
    private const double LargeEffect = 0.01,
        UsualRise = 0.025;
    private readonly double revaluation = source.Revaluation ?? 0;
    private readonly DateOnly from = source.From.GetValueOrDefault(),
        end = source.To.GetValueOrDefault().AddDays(1),
        pensionsAt = source.PensionsAt.GetValueOrDefault().AddDays(1);
    private readonly List<(Sex? Sex, int Generation, double YearsAgo, double Pension)> dead = [];

    // By whole months from the row's end to the day of the pensions: those, times their years of exposure.
    private readonly Dictionary<int, double> exposed = [];

    public void Add(List<int> rows, DateOnly? death, Fate fate)
    {
        if (fate == Fate.Outside || cells.Pensions.Count == 0)
            return;
        var last = death < end ? death.Value : end;
        var atDeath = 0.0;
        foreach (var row in rows.Where(row => cells.PensionOn(row) > 0))
        {
            var stop = cells.Exits[row] < last ? cells.Exits[row].GetValueOrDefault() : last;
            var start = cells.Entries[row] > from ? cells.Entries[row].GetValueOrDefault() : from;
            var months = (int)Math.Round(12 * cells.YearsFrozen(row, death, pensionsAt));
            exposed[months] =
                exposed.GetValueOrDefault(months) + (cells.PensionOn(row) * Math.Max(Years(start, stop), 0));
            atDeath += stop == last ? cells.PensionOn(row) : 0;
        }

        if (fate == Fate.Died && atDeath > 0)
        {
            dead.Add(
                (
                    cells.Sexes[rows[0]],
                    cells.Births[rows[0]].GetValueOrDefault().Year / YearsInGeneration,
                    Math.Max(Years(last, pensionsAt), 0),
                    atDeath
                )
            );
        }
    }

    public void Report(Notes notes)
    {
        var rise = Math.Round(MeasuredRise() is { } lag ? Math.Max(lag, 0) : revaluation, 3);
        var measured = Understatement(rise);
        if (measured >= LargeEffect)
        {
            notes.Warn(
                "pensions-of-dead-fall-behind",
                $"The longer ago a life died, the smaller its pension is, by about {rise:0.0%} a year. If pensions stopped rising "
                    + $"at death, mortality by amounts is {measured:0%} too low, and large pensions seem to live longer than they do. "
                    + "Set 'revalue' to the scheme's average rise.",
                "revalue"
            );
        }
        else if (measured <= -LargeEffect)
        {
            notes.Warn(
                "revalue-too-high",
                $"The pensions of the dead fall behind by about {rise:0.0%} a year, which is less than 'revalue'. If they are "
                    + $"already in today's money, mortality by amounts is {-measured:0%} too high. Lower 'revalue', or remove it.",
                "revalue"
            );
        }
        else if (source.Revaluation is null)
        {
            notes.Assume(
                "pensions-not-revalued",
                "Pensions are as the file gives them. If those of the dead stopped rising at death, set 'revalue'. "
                    + $"With rises of {UsualRise:0.0%}, mortality by amounts would be {Understatement(UsualRise):0%} too low, "
                    + "and large pensions would seem to live longer than they do.",
                "revalue"
            );
        }
    }

    private static double Years(DateOnly start, DateOnly stop) =>
        (stop.DayNumber - start.DayNumber) / TimeUnit.Days.InAYear;

    // Null unless it differs from 'revalue' by more than chance.
    private double? MeasuredRise()
    {
        var groups = dead.GroupBy(life => (life.Sex, life.Generation)).ToList();
        var deviations = (
            from alike in groups
            let meanYears = alike.Average(life => life.YearsAgo)
            let meanLog = alike.Average(life => Math.Log(life.Pension))
            from life in alike
            select (Years: life.YearsAgo - meanYears, Log: Math.Log(life.Pension) - meanLog)
        ).ToList();
        var freedom = deviations.Count - groups.Count - 1;
        var spread = deviations.Sum(one => one.Years * one.Years);
        if (freedom < FewestDeaths || spread == 0)
            return null;
        var slope = deviations.Sum(one => one.Years * one.Log) / spread;
        var variance = deviations.Sum(one => Math.Pow(one.Log - (slope * one.Years), 2)) / freedom;
        var excess = -slope - Math.Log(1 + revaluation);
        var allowed = StandardErrors * Math.Sqrt(variance / spread);
        return excess > allowed + Selection || (revaluation > 0 && excess < -allowed) ? Math.Exp(-slope) - 1 : null;
    }

    // The share by which the death rate by amounts is too low, if pensions really rose so.
    private double Understatement(double rise) =>
        dead.Count == 0 ? 0 : 1 - (RateByAmounts(revaluation) / RateByAmounts(rise));

    private double RateByAmounts(double rise) =>
        dead.Sum(life => life.Pension * Math.Pow(1 + rise, life.YearsAgo))
        / exposed.Sum(month => month.Value * Math.Pow(1 + rise, month.Key / 12.0));
}
