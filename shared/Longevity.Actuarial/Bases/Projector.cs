using System.Runtime.CompilerServices;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;

namespace Longevity.Actuarial.Bases;

/// <summary>Turns projections of one shape into tables of q, one path at a time, in memory that it reuses.</summary>
internal sealed class Projector
{
    private readonly Row[] rows;
    private readonly KannistoLines oldAges;
    private readonly Scenario scenario;
    private readonly Dictionary<EffectKey, double[]> effects = [];
    private readonly Dictionary<Sex, double[]> jumpOff = [];
    private readonly double[] cohortsByAge;
    private readonly LongRunPath longRun;
    private readonly int lastYear;
    private readonly History history;
    private readonly double jumpOffStart;
    private Projection? jumpOffSource;

    public Projector(Projection shape, RateWindow window)
    {
        var domain = shape.Domain;
        scenario = Scenario.Blank(domain, window);
        history = domain.History;
        jumpOffStart = shape.JumpOffStart;

        // One year beyond the fit leaves room for a refit with next year's data.
        lastYear = Math.Max(window.Years.Last, domain.Years.Last + 1);
        var ages = shape.Predictors.Values.First().Ages.Count;
        var years = lastYear - domain.Years.First + 1;
        rows = [.. Rows(domain, window, ages)];

        oldAges = new(rows.Length, ages);
        cohortsByAge = new double[years + ages - 1];
        longRun = new(years);
        foreach (var key in shape.Drivers.SelectMany(driver => driver.Effects))
            effects[key] = new double[key.Term == EffectKey.Cohort ? cohortsByAge.Length : years];
        Effects = [.. effects.Select(effect => new EffectPath(effect.Key, FirstOf(effect.Key), effect.Value))];

        int FirstOf(EffectKey key) => domain.Years.First - (key.Term == EffectKey.Cohort ? domain.LastFittedAge : 0);
    }

    /// <summary>The effects on the last path.</summary>
    public IReadOnlyList<EffectPath> Effects { get; }

    /// <param name="seed">Null for the central projection.</param>
    public Scenario Project(Projection projection, PathSeed? seed)
    {
        ProjectEffects(projection, seed);
        if (seed is { } path && history.End < history.LastYear)
            ShockUnknownYears(projection, path);
        foreach (var (sex, predictor) in projection.Predictors)
            FillRates(sex, predictor, projection.Settings);
        return scenario;
    }

    public void ProjectEffects(Projection projection, PathSeed? seed)
    {
        if (projection.LastObserved is not null && !ReferenceEquals(projection, jumpOffSource))
            FindJumpOff(projection, projection.LastObserved);
        Continue(projection, seed, asFitted: false);
    }

    /// <summary>Writes m at every fitted age in one year of the last path.</summary>
    public void DeathRates(Sex sex, Predictor predictor, int year, QFromM conversion, bool withJumpOff, Span<double> m)
    {
        Predict(sex, predictor, [new(year, Start: 0, Wanted: 0, m.Length, m.Length)], m);
        conversion.ToM(predictor.Link, m);
        if (withJumpOff && jumpOff.TryGetValue(sex, out var ratios))
            TensorPrimitives.Multiply(m, ratios, m);
    }

    private static IEnumerable<Row> Rows(BasisDomain domain, RateWindow window, int fittedAges)
    {
        foreach (var year in window.Years.Each().Where(year => window.YoungestIn(year) < domain.Ages.Last))
        {
            var start = (year - window.Years.First) * domain.Ages.Count;
            var wanted = Math.Max(0, window.YoungestIn(year) - domain.Ages.First);
            var needed = Math.Max(0, Math.Min(wanted, fittedAges - OldAges.Anchors));
            yield return new(year, start + needed, start + wanted, start + fittedAges, start + domain.Ages.Count - 1);
        }
    }

    private void Continue(Projection projection, PathSeed? seed, bool asFitted)
    {
        foreach (var (part, driver) in projection.Drivers.Index())
        {
            var future = new Memory<double>[driver.Effects.Count];
            foreach (var (i, key) in driver.Effects.Index())
            {
                var predictor = projection.Predictors[key.Sex];
                var first = key.Term == EffectKey.Cohort ? predictor.FirstCohort : predictor.Years.First;
                var known = driver.Last - first + 1;
                var isAsFitted = asFitted && key.Term != EffectKey.Cohort;
                var past = isAsFitted || driver.Shrunk is null ? predictor.Term(key.Term).Effect : driver.Shrunk[i];
                past.AsSpan(0, known).CopyTo(effects[key]);
                future[i] = effects[key].AsMemory(known);
            }

            // Each year brings one more cohort into view.
            var lastKnown = driver.Effects[0].Term == EffectKey.Cohort ? projection.Domain.Years.Last : driver.Last;
            var drawsParameters =
                projection.Settings.Uncertainty != Uncertainty.Process && seed?.LastShockedYear is null;
            var parameters = drawsParameters ? seed?.Stream("parameters", part) : null;
            driver.Process.Project(future, seed?.Innovations(lastKnown, part), parameters);
        }

        longRun.Follow(projection, seed, effects);
    }

    // What a part weight leaves unknown of the last years is as uncertain as an excluded year would be.
    private void ShockUnknownYears(Projection projection, PathSeed seed)
    {
        foreach (var (part, driver) in projection.Drivers.Index().Where(driver => driver.Item.Shrunk is not null))
        {
            var random = seed.Stream("unknown years", part);
            var shocks = new double[driver.Effects.Count];
            var firstYear = projection.Predictors.Values.First().Years.First;
            for (var year = (int)history.End + 1; year <= driver.Last; year++)
            {
                driver.Process.DrawLastingShocks(random, shocks);
                var size = Math.Sqrt(History.FutureShare(year, history.End));
                foreach (var (i, key) in driver.Effects.Index())
                    Kernels.Rescale(effects[key].AsSpan(year - firstYear), size * shocks[i], 1);
            }
        }
    }

    // Observed over fitted m. A later year of part weight moves the ratio only that part of the way to its own.
    private void FindJumpOff(Projection projection, IReadOnlyDictionary<Sex, double[]> observed)
    {
        jumpOffSource = projection;
        Continue(projection, seed: null, asFitted: true);
        foreach (var (sex, predictor) in projection.Predictors)
        {
            var fitted = new double[predictor.Ages.Count];
            var ratios = Array.ConvertAll(fitted, _ => 1.0);
            foreach (var known in projection.JumpOffYears ?? [new(predictor.Years.Last, 1, observed)])
            {
                DeathRates(sex, predictor, known.Year, projection.Settings.QFromM, withJumpOff: false, fitted);
                var own = known.Over(sex, fitted, projection.Settings.JumpOff);
                for (var x = 0; x < own.Length && known.Weight < 1; x++)
                    own[x] = Math.Pow(ratios[x], 1 - known.Weight) * Math.Pow(own[x], known.Weight);
                ratios = own;
            }

            jumpOff[sex] = ratios;
        }
    }

    // Each stage goes through all the years before the next begins, so that the processor can overlap one year with
    // another.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRates(Sex sex, Predictor predictor, ProjectionSettings settings)
    {
        var table = scenario[sex].Values;
        var ratios = jumpOff.GetValueOrDefault(sex);
        Predict(sex, predictor, rows, table);
        foreach (var row in rows)
        {
            var m = row.Fitted(table);
            settings.QFromM.ToM(predictor.Link, m);
            if (ratios is not null && row.Year > jumpOffStart)
                TensorPrimitives.Multiply(m, ratios.AsSpan(ratios.Length - m.Length), m);
        }

        if (settings.Closure == Closure.Kannisto)
        {
            CloseByKannisto(table);
        }
        else if (settings.Closure == Closure.CoaleKisker)
        {
            foreach (var row in rows)
                OldAges.CoaleKisker(row.Fitted(table), row.Above(table), predictor.Ages.Last, sex);
        }

        foreach (var row in rows)
            settings.QFromM.ToQ(table.AsSpan(row.Wanted, row.End - row.Wanted));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CloseByKannisto(double[] table)
    {
        for (var i = 0; i < rows.Length; i++)
            oldAges.Take(i, rows[i].Fitted(table));
        oldAges.Fit();
        for (var i = 0; i < rows.Length; i++)
            oldAges.Fill(i, rows[i].Above(table));
    }

    // a(x) + Σ bᵢ(x) kᵢ(t) + b₀(x) g(t − x). Each row has the oldest fitted ages, as many as it holds.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Predict(Sex sex, Predictor predictor, ReadOnlySpan<Row> years, Span<double> table)
    {
        var firstYear = predictor.Years.First;
        ReadOnlySpan<double> level = predictor.AgeLevel;
        for (var i = 0; i < predictor.Period.Count; i++)
        {
            ReadOnlySpan<double> loading = predictor.Period[i].Loading,
                effect = effects[new(sex, i)];
            foreach (var row in years)
            {
                var eta = row.Fitted(table);
                Kernels.SetScaled(
                    eta,
                    i == 0 ? level[^eta.Length..] : eta,
                    effect[row.Year - firstYear],
                    loading[^eta.Length..]
                );
            }
        }

        if (longRun.Remainder(sex) is { } remainder)
        {
            foreach (var row in years)
            {
                var size = longRun.RemainderSize(row.Year - firstYear);
                Kernels.AddScaled(row.Fitted(table), size, remainder.AsSpan(^row.Ages));
            }
        }
        if (predictor.Cohort is { Loading: var cohortLoading })
        {
            // Reversed, so that a year's ages read it forwards.
            effects[new(sex, EffectKey.Cohort)].CopyTo(cohortsByAge, 0);
            Array.Reverse(cohortsByAge);
            foreach (var row in years)
            {
                var from = cohortLoading.Length - row.Ages;
                Kernels.AddProduct(
                    row.Fitted(table),
                    1,
                    cohortLoading.AsSpan(from),
                    cohortsByAge.AsSpan(lastYear - row.Year + from)
                );
            }
        }
    }

    /// <summary>
    /// One year's places in a table's values. The closure may read fitted ages below the first that is wanted.
    /// </summary>
    private readonly record struct Row(int Year, int Start, int Wanted, int FittedEnd, int End)
    {
        /// <summary>How many of the fitted ages it has.</summary>
        public int Ages => FittedEnd - Start;

        public Span<double> Fitted(Span<double> table) => table.Slice(Start, Ages);

        public Span<double> Above(double[] table) => table.AsSpan(FittedEnd, End - FittedEnd);
    }
}
