namespace Longevity.Actuarial.Changes;

/// <summary>Gathers <see cref="DeathChances"/>, life by life.</summary>
internal sealed class DeathChanceTally
{
    // With more expected deaths than this, the sums are taken as normal.
    private const double ManyDeaths = 500;

    // It stands for certain death.
    private const double HighestHazard = 30;
    private readonly List<(double Hazard, double Pension, double Strain, double Spouse, double SpousesValue)> lives =
    [];
    private DeathMeasures mean,
        variance;
    private double hazard;

    public void Add(in RemainingValue value, double pension)
    {
        var dies = value.Dies;
        if (dies <= 0)
            return;
        var strain = (value.Guaranteed / dies) - value.IfAlive;
        var spousesValue = value.SpouseLives > 0 ? value.ToSpouseIfDead / value.SpouseLives : 0;
        var meanStrain = strain + value.ToSpouseIfDead;
        var ofDeath = dies * value.Survives;
        var ofSpouse = dies * value.SpouseLives * (1 - value.SpouseLives) * spousesValue * spousesValue;
        mean += new DeathMeasures(dies, dies * pension, dies * meanStrain);
        variance += new DeathMeasures(
            ofDeath,
            ofDeath * pension * pension,
            (ofDeath * meanStrain * meanStrain) + ofSpouse
        );
        hazard += Math.Min(-Math.Log(value.Survives), HighestHazard);
        if (mean.Lives <= ManyDeaths)
            lives.Add((hazard, pension, strain, value.SpouseLives, spousesValue));
    }

    public DeathChances Chances()
    {
        var kept = mean.Lives <= ManyDeaths ? lives : [];
        return new(
            mean,
            variance,
            [.. kept.Select(life => life.Hazard)],
            [.. kept.Select(life => life.Pension)],
            [.. kept.Select(life => life.Strain)],
            [.. kept.Select(life => life.Spouse)],
            [.. kept.Select(life => life.SpousesValue)]
        );
    }
}
