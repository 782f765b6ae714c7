using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Dutch;

/// <summary>Turns a model into tables of q, one path at a time, in memory that it reuses.</summary>
internal sealed class AgProjector
{
    // The profession closes each year's rates through ages 80 to 90.
    private const int Anchors = 11;

    private readonly BasisDomain domain;
    private readonly RateWindow window;
    private readonly Scenario scenario;
    private readonly Dictionary<Sex, (double[] Common, double[] Own)> effects;

    public AgProjector(BasisDomain domain, RateWindow window)
    {
        this.domain = domain;
        this.window = window;
        scenario = Scenario.Blank(domain, window);

        // One year beyond the fit leaves room for a refit with next year's data.
        var years = Math.Max(window.Years.Last, domain.Years.Last + 1) - domain.Years.First + 1;
        effects = domain.Sexes.ToDictionary(sex => sex, _ => (new double[years], new double[years]));
        Effects =
        [
            .. from sex in effects
            from term in new[] { sex.Value.Common, sex.Value.Own }.Index()
            select new EffectPath(new(sex.Key, term.Index), domain.Years.First, term.Item),
        ];
    }

    /// <summary>K and κ on the last path.</summary>
    public IReadOnlyList<EffectPath> Effects { get; }

    public (double Common, double Own) EffectsIn(Sex sex, int year) =>
        (effects[sex].Common[year - domain.Years.First], effects[sex].Own[year - domain.Years.First]);

    /// <param name="root">Of the shocks' covariance.</param>
    /// <param name="innovations">Null for the central projection.</param>
    public Scenario Project(AgModel model, double[][] root, RandomNumbers? innovations)
    {
        ProjectEffects(model, root, innovations);
        foreach (var sex in model.Sexes)
        {
            for (var year = window.Years.First; year <= window.Years.Last; year++)
                FillYear(sex, year);
        }

        return scenario;
    }

    public void ProjectEffects(AgModel model, double[][] root, RandomNumbers? innovations)
    {
        foreach (var sex in model.Sexes)
        {
            sex.Common.Effect.AsSpan(^model.Years.Count).CopyTo(effects[sex.Sex].Common);
            sex.Own.Effect.CopyTo(effects[sex.Sex].Own, 0);
        }

        var allShocks = Covariance.DrawYears(root, innovations, Effects[0].Values.Length - model.Years.Count);
        for (var t = model.Years.Count; t < Effects[0].Values.Length; t++)
        {
            var shocks = allShocks.AsSpan((t - model.Years.Count) * root.Length, root.Length);
            for (var s = 0; s < model.Sexes.Count; s++)
            {
                var (common, own) = effects[model.Sexes[s].Sex];
                var process = model.Dynamics.BySex[s];
                common[t] = common[t - 1] + process.Theta + shocks[2 * s];
                own[t] = (process.A * own[t - 1]) + process.C + shocks[(2 * s) + 1];
            }
        }
    }

    private void FillYear(AgSex sex, int year)
    {
        if (window.YoungestIn(year) >= domain.Ages.Last)
            return;
        var mu = scenario[sex.Sex].InYear(year)[..^1];
        var fittedAges = sex.Common.Level.Length;
        var wanted = Math.Max(window.YoungestIn(year) - domain.Ages.First, 0);
        var first = Math.Clamp(fittedAges - Anchors, 0, wanted);
        var fitted = mu[first..fittedAges];
        var (common, own) = EffectsIn(sex.Sex, year);
        Kernels.SetScaled(fitted, sex.Common.Level.AsSpan(first), common, sex.Common.Loading.AsSpan(first));
        Kernels.AddScaled(fitted, 1, sex.Own.Level.AsSpan(first));
        Kernels.AddScaled(fitted, own, sex.Own.Loading.AsSpan(first));
        Exponentials.Exp(fitted);
        if (fittedAges < mu.Length)
            Close(fitted[^Math.Min(Anchors, fitted.Length)..], mu[fittedAges..]);
        QFromM.Exponential.ToQ(mu[wanted..]);
    }

    // The least-squares line of logit μ on age.
    private static void Close(ReadOnlySpan<double> anchors, Span<double> above)
    {
        var middle = (anchors.Length - 1) / 2.0;
        var squares = anchors.Length * ((anchors.Length * anchors.Length) - 1) / 12.0;
        double mean = 0,
            slope = 0;
        for (var x = 0; x < anchors.Length; x++)
        {
            var mu = Math.Min(anchors[x], OldAges.KannistoCap);
            var logit = Math.Log(mu / (1 - mu));
            mean += logit / anchors.Length;
            slope += (x - middle) * logit / squares;
        }

        for (var x = 0; x < above.Length; x++)
            above[x] = -(mean + (slope * (middle + 1 + x)));
        Exponentials.Exp(above);
        foreach (ref var oddsAgainst in above)
            oddsAgainst = 1 / (1 + oddsAgainst);
    }
}
