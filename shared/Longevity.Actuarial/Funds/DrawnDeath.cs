using Longevity.Actuarial.Payments;

namespace Longevity.Actuarial.Funds;

/// <summary>The time at which a life's probability of survival falls to a uniform draw.</summary>
internal readonly struct DrawnDeath
{
    private readonly ExactLife life;
    private readonly double draw;
    private readonly int year;

    public DrawnDeath(ExactLife life, double draw)
    {
        this.life = life;
        this.draw = draw;
        for (var dead = life.Years; dead - year > 1; )
        {
            var middle = (year + dead) / 2;
            if (life.At(middle, 0) > draw)
                year = middle;
            else
                dead = middle;
        }
    }

    /// <summary>How many periods the life sees begin.</summary>
    public int PeriodsBegun(int frequency)
    {
        var period = 1;
        while (period < frequency && life.At(year, (double)period / frequency) > draw)
            period++;
        return (year * frequency) + period;
    }
}
