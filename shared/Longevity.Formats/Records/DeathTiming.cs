using Longevity.Actuarial;
using MathNet.Numerics.Distributions;

namespace Longevity.Formats.Records;

/// <summary>Finds stretches of a period that have too few deaths for the lives at risk in them.</summary>
/// <param name="end">The day after the last.</param>
internal sealed class DeathTiming(DateOnly from, DateOnly end)
{
    // Gompertz's slope by day of age, so that a scheme that grows older is expected to have more deaths.
    private const double Ageing = 0.09 / 365.25;
    private const double DaysInMonth = 365.25 / 12;

    // A stretch is short of deaths when it is below this share of its neighbour's rate, and chance does not explain it.
    private const double Shortfall = 0.72,
        Significance = 0.001;

    // Over more days than this, improvements explain some of a shortfall.
    private const int LongStretch = 750;
    private const double LongShortfall = 0.55;
    private const int MonthsCompared = 36;

    private readonly int days = end.DayNumber - from.DayNumber;

    // By day: the deaths, and the change in the sum of the lives' hazards as they were on the first day.
    private readonly double[] deaths = new double[end.DayNumber - from.DayNumber + 1];
    private readonly double[] riskChanges = new double[end.DayNumber - from.DayNumber + 1];

    public void Expose(DateOnly birth, DateOnly start, DateOnly stop)
    {
        var hazard = Math.Exp(Ageing * (from.DayNumber - birth.DayNumber));
        riskChanges[start.DayNumber - from.DayNumber] += hazard;
        riskChanges[stop.DayNumber - from.DayNumber] -= hazard;
    }

    public void Die(DateOnly day) => deaths[day.DayNumber - from.DayNumber]++;

    /// <param name="hasMonths">False if days are known only to the year, so that a short stretch shows nothing.</param>
    public IEnumerable<Notice> Warnings(bool hasMonths)
    {
        var totals = RunningTotals();
        var lengths = Enumerable
            .Range(1, (int)(days / DaysInMonth * 0.75))
            .Select(months => (int)(months * DaysInMonth))
            .Where(length => hasMonths || length > LongStretch)
            .ToList();
        var beside = (int)(MonthsCompared * DaysInMonth);
        var late = Worst(lengths.Select(length => Compare(days - length, days, days - length - beside, days - length)));
        var early = Worst(lengths.Select(length => Compare(0, length, length, length + beside)));
        if (late is not null)
        {
            yield return new(
                "deaths-reported-late",
                $"From {from.AddDays(late.Start):MMMM yyyy} on, deaths are {late.Ratio:0%} of the rate "
                    + "before. Deaths are "
                    + "reported late, and missing ones overstate the liability. If so, end 'to' before then.",
                "to"
            );
        }
        if (early is not null)
        {
            yield return new(
                "early-deaths-missing",
                $"Until {from.AddDays(early.Stop):MMMM yyyy}, deaths are {early.Ratio:0%} of the rate "
                    + "after. If those who died "
                    + "then have been removed from the file, the liability is overstated: start 'from' after then.",
                "from"
            );
        }

        var years = Enumerable.Range(0, days / 365).Select(year => 365 * year);
        var gap = Worst(
            years
                .Select(start => Compare(start, start + 365, start + 365, start + 365 + beside))
                .Where(year => year.Ratio < 0.5)
        );
        if (hasMonths && late is null && early is null && gap is not null)
        {
            yield return new(
                "deaths-missing-in-a-year",
                $"In the year from {from.AddDays(gap.Start):MMMM yyyy}, deaths are {gap.Ratio:0%} of the "
                    + "rate after. Check that none is missing."
            );
        }

        Stretch Compare(int start, int stop, int otherStart, int otherStop)
        {
            var (died, risk) = Between(start, stop);
            var (otherDied, otherRisk) = Between(Math.Max(otherStart, 0), Math.Min(otherStop, days));
            if (!(risk > 0 && otherRisk > 0 && otherDied > 0))
                return new(start, stop, 1, 1);
            var chance = Binomial.CDF(risk / (risk + otherRisk), (int)(died + otherDied), died);
            var ratio = died / risk / (otherDied / otherRisk);
            return new(start, stop, ratio, chance);
        }

        (double Deaths, double Risk) Between(int start, int stop) =>
            (totals[stop].Deaths - totals[start].Deaths, totals[stop].Risk - totals[start].Risk);
    }

    private static Stretch? Worst(IEnumerable<Stretch> stretches) =>
        stretches
            .Where(one =>
                one.Ratio < (one.Stop - one.Start > LongStretch ? LongShortfall : Shortfall)
                && one.Chance < Significance
            )
            .MinBy(one => (one.Chance, one.Ratio, one.Start - one.Stop));

    // Up to the start of each day.
    private (double Deaths, double Risk)[] RunningTotals()
    {
        var totals = new (double Deaths, double Risk)[days + 1];
        var atRisk = 0.0;
        for (var day = 0; day < days; day++)
        {
            atRisk += riskChanges[day];
            totals[day + 1] = (
                totals[day].Deaths + deaths[day],
                totals[day].Risk + (Math.Max(atRisk, 0) * Math.Exp(Ageing * day))
            );
        }

        return totals;
    }

    /// <param name="Chance">That of so few deaths, if its rate were its neighbour's.</param>
    private sealed record Stretch(int Start, int Stop, double Ratio, double Chance);
}
