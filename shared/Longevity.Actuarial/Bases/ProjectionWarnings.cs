namespace Longevity.Actuarial.Bases;

/// <summary>What a user should know about a central projection before relying on it.</summary>
public static class ProjectionWarnings
{
    public static IEnumerable<string> Of(Projection projection, Scenario central)
    {
        foreach (var (sex, predictor) in projection.Predictors.Where(_ => projection.Settings.Closure == Closure.Kannisto))
        {
            var q = central[sex];
            var years = q.Years.Each().Select(year => (Year: year, Rates: predictor.Ages.Each().TakeLast(OldAges.Anchors).Select(age => -Math.Log(1 - q[age, year])).ToArray())).ToList();
            if (years.Find(one => one.Rates.Max() > OldAges.KannistoCap) is { Rates: not null } capped)
                yield return $"The {sex.Name()} death rate passes {OldAges.KannistoCap} at a fitted age in {capped.Year}, and is capped there for the old-age closure. End 'ages' lower.";
            if (years.Find(one => OldAges.KannistoLine(one.Rates).Slope <= 0) is { Rates: not null } falling)
                yield return $"In {falling.Year} the {sex.Name()} rates fall with age over the oldest fitted ages, and the closure continues that fall. Change the last of 'ages'.";
        }
    }
}
