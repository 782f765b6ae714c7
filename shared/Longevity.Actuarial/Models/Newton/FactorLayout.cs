namespace Longevity.Actuarial.Models.Newton;

/// <summary>
/// A predictor as factors over rows of cells. Rows are ages or years, whichever has more parameters,
/// because the rows' parameters form the block-diagonal part that the Newton step eliminates.
/// </summary>
internal sealed class FactorLayout
{
    private readonly ModelShape shape;
    private readonly Factor? ageLevel;
    private readonly Factor[] periodEffects;
    private readonly Factor? cohortEffect;

    public FactorLayout(ModelShape shape, WeightedData data)
    {
        this.shape = shape;
        var ages = data.Ages.Count;
        var years = data.Years.Count;
        RowsAreAges = !shape.IsLinear || (shape.HasAgeLevel && ages >= years * shape.LoadingIsFitted.Count);
        (Rows, Columns) = RowsAreAges ? (ages, years) : (years, ages);
        var (byAge, byYear) = RowsAreAges ? (Axis.Row, Axis.Column) : (Axis.Column, Axis.Row);
        var yearsWithWeight = data.YearsWithWeight();

        ageLevel = shape.HasAgeLevel
            ? Product(byYear, effectIsFree: false, loadingIsFree: true, yearsWithWeight).Partner
            : null;
        ageLevel?.Partner.Values.AsSpan().Fill(1);
        periodEffects =
        [
            .. shape.LoadingIsFitted.Select(fitted => Product(byYear, effectIsFree: true, fitted, yearsWithWeight)),
        ];
        if (shape.RemovedCohortTrend is not null)
        {
            cohortEffect = Product(
                Axis.Diagonal,
                effectIsFree: true,
                shape.CohortLoadingIsFitted,
                data.CohortsWithWeight()
            );
            OrientCohorts<bool>(cohortEffect.HasWeight);
        }

        Terms = [.. new[] { ageLevel, cohortEffect }.OfType<Factor>().Concat(periodEffects)];
        Free = [.. Terms.SelectMany(term => new[] { term, term.Partner }).Where(factor => factor.IsFree)];
        Eliminated = [.. Free.Where(factor => factor.Axis == Axis.Row)];
        Kept = [.. Free.Except(Eliminated)];
        foreach (var factor in Kept)
        {
            factor.Offset = KeptCount;
            KeptCount += factor.Values.Length;
        }
        Constraints = [.. ListConstraints()];

        Factor Product(Axis effectAxis, bool effectIsFree, bool loadingIsFree, bool[] hasWeight)
        {
            var effect = new Factor(effectAxis, Rows, Columns, effectIsFree);
            effect.Partner = new Factor(byAge, Rows, Columns, loadingIsFree) { Partner = effect };
            hasWeight.CopyTo(effect.HasWeight, 0);
            Array.Fill(effect.Partner.HasWeight, true);
            return effect;
        }
    }

    public bool RowsAreAges { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>One factor of each product in the predictor.</summary>
    public Factor[] Terms { get; }

    public Factor[] Free { get; }

    public Factor[] Eliminated { get; }

    public Factor[] Kept { get; }

    public int KeptCount { get; }

    /// <summary>
    /// A step in each factor must be orthogonal to the direction beside it. Directions may be other factors' current
    /// values.
    /// </summary>
    public (Factor Factor, double[] Direction)[] Constraints { get; }

    public int FreeParameters => Free.Sum(factor => factor.HasWeight.Count(has => has)) - Constraints.Length;

    public void Load(Predictor predictor) => Exchange(predictor, (stored, factor) => stored.CopyTo(factor, 0));

    public void Save(Predictor predictor) => Exchange(predictor, (stored, factor) => factor.CopyTo(stored, 0));

    private void Exchange(Predictor predictor, Action<double[], double[]> copy)
    {
        if (ageLevel is not null)
            copy(predictor.AgeLevel, ageLevel.Values);
        for (var i = 0; i < periodEffects.Length; i++)
        {
            copy(predictor.Period[i].Loading, periodEffects[i].Partner.Values);
            copy(predictor.Period[i].Effect, periodEffects[i].Values);
        }

        if (cohortEffect is null || predictor.Cohort is null)
            return;
        copy(predictor.Cohort.Loading, cohortEffect.Partner.Values);
        OrientCohorts<double>(cohortEffect.Values);
        copy(predictor.Cohort.Effect, cohortEffect.Values);
        OrientCohorts<double>(cohortEffect.Values);
    }

    // Along a row of ages the year of birth falls.
    private void OrientCohorts<T>(Span<T> values)
    {
        if (!RowsAreAges)
            values.Reverse();
    }

    private IEnumerable<(Factor, double[])> ListConstraints()
    {
        foreach (var effect in periodEffects)
        {
            // A constant moves freely between k and a(x); hold it in whichever of them is kept.
            if (ageLevel is not null)
                yield return RowsAreAges ? (effect, ageLevel.Partner.Values) : (ageLevel, effect.Partner.Values);

            // A fitted loading can absorb any multiple of its own effect from any k.
            foreach (var other in periodEffects.Where(other => other.Partner.IsFree))
                yield return (effect, other.Values);
        }

        if (cohortEffect is null)
            yield break;
        var count = cohortEffect.Values.Length;
        for (var degree = 0; degree <= shape.RemovedCohortTrend; degree++)
        {
            yield return (
                cohortEffect,
                [.. Enumerable.Range(0, count).Select(c => Math.Pow((2.0 * c / count) - 1, degree))]
            );
        }
        if (shape.CohortLoadingIsFitted)
            yield return (cohortEffect, cohortEffect.Values);
    }
}
