using Longevity.Actuarial.Populations;

namespace Longevity.Actuarial.Models;

/// <summary>
/// The cells that a model is fitted to, each with its weight in the likelihood. Cells with no weight hold zeros or are
/// ignored.
/// </summary>
public sealed record WeightedData(MortalityData Data, AgeYearGrid Weights, int ClippedCohorts)
{
    public AgeRange Ages => Data.Ages;

    public YearRange Years => Data.Years;

    /// <summary>
    /// Whether a year of part weight counts for only that part in Σk = 0. It matters where k reverts to that zero.
    /// </summary>
    internal bool CentresByWeight { get; init; }

    /// <summary>Years of birth, t − x.</summary>
    public YearRange Cohorts => new(Years.First - Ages.Last, Years.Last - Ages.First);

    /// <param name="yearWeights">
    /// Weights from 0 to 1 for some years. Years of weight 0 at either end are cut off.
    /// </param>
    /// <param name="clipCohorts">How many of the oldest and of the youngest cohorts get no weight.</param>
    public static WeightedData Of(
        MortalityData data,
        IReadOnlyDictionary<int, double>? yearWeights = null,
        int clipCohorts = 0
    )
    {
        var used = data
            .Years.Each()
            .Where(year => YearWeight(year) > 0 && data.Ages.Each().Any(age => data.IsObserved(age, year)))
            .ToList();
        if (used.Count < 3)
        {
            throw new UnsuitableInputException(
                $"Only {used.Count} of the years {data.Years} have data and weight. "
                    + "A trend and its volatility need at least 3: widen 'years'."
            )
            {
                Keys = ["years"],
            };
        }
        return Weigh(data.Slice(data.Ages, new(used[0], used[^1])), YearWeight, clipCohorts);

        double YearWeight(int year) => yearWeights?.GetValueOrDefault(year, 1) ?? 1;
    }

    /// <summary>Every cell that has weight.</summary>
    public IEnumerable<(int Age, int Year)> Cells() =>
        Years.Each().SelectMany(year => Ages.Each().Where(age => Weights[age, year] > 0).Select(age => (age, year)));

    /// <summary>
    /// A cohort effect gives each cohort a parameter of its own, which follows its cells however little
    /// they weigh. So the cohorts are counted, and clipped, from the years that have at least half their weight.
    /// </summary>
    internal WeightedData WithCohortsOfWeightyYears()
    {
        var weighty = Years.Each().Where(year => WeightOf(year) >= 0.5).ToList();
        if (weighty.Count == 0)
            return this;
        var kept = new YearRange(weighty[0] - Ages.Last + ClippedCohorts, weighty[^1] - Ages.First - ClippedCohorts);
        return this with
        {
            Weights = AgeYearGrid.Of(Ages, Years, (age, year) => kept.Contains(year - age) ? Weights[age, year] : 0),
        };
    }

    /// <summary>A copy whose deaths can be changed.</summary>
    internal WeightedData WithOwnDeaths() => this with { Data = Data with { Deaths = Data.Deaths.Copy() } };

    /// <summary>
    /// One more year of full weight, with the last year's exposures and no deaths yet. The youngest clipped cohorts
    /// move on by one.
    /// </summary>
    internal WeightedData WithNextYear()
    {
        var years = Years with { Last = Years.Last + 1 };
        var last = Years.First + Array.LastIndexOf(YearsWithWeight(), true);
        var data = new MortalityData(
            AgeYearGrid.Of(Ages, years, (age, year) => year > Years.Last ? 0 : Data.Deaths[age, year]),
            AgeYearGrid.Of(Ages, years, (age, year) => Data.Exposure[age, year > Years.Last ? last : year])
        );
        double[] byYear = [.. Years.Each().Select(WeightOf), 1];
        return Weigh(data, year => byYear[year - years.First], ClippedCohorts) with
        {
            CentresByWeight = CentresByWeight,
        };
    }

    /// <summary>The weight that a year's cells have, where they have any.</summary>
    internal double WeightOf(int year) => TensorPrimitives.Max<double>(Weights.InYear(year));

    /// <summary>Over all years, each cell counted by its weight.</summary>
    internal double[] DeathsByAge()
    {
        var deaths = new double[Ages.Count];
        for (var year = Years.First; year <= Years.Last; year++)
        {
            var weights = Weights.InYear(year);
            var ofYear = Data.Deaths.InYear(year);
            for (var x = 0; x < deaths.Length; x++)
                deaths[x] += weights[x] > 0 ? weights[x] * ofYear[x] : 0;
        }

        return deaths;
    }

    /// <summary>Fisher's information on each cohort's effect: Σ deaths × loading², were the rest known.</summary>
    internal double[] CohortInformation(double[] loading)
    {
        var information = new double[Cohorts.Count];
        for (var year = Years.First; year <= Years.Last; year++)
        {
            var weights = Weights.InYear(year);
            var deaths = Data.Deaths.InYear(year);
            for (var x = 0; x < weights.Length; x++)
            {
                var cohort = year - Years.First + weights.Length - 1 - x;
                information[cohort] += weights[x] > 0 ? weights[x] * deaths[x] * loading[x] * loading[x] : 0;
            }
        }

        return information;
    }

    internal bool[] YearsWithWeight() => [.. Years.Each().Select(year => Weights.InYear(year).ContainsAnyExcept(0.0))];

    internal bool[] CohortsWithWeight()
    {
        var seen = new bool[Cohorts.Count];
        for (var year = Years.First; year <= Years.Last; year++)
        {
            var weights = Weights.InYear(year);
            for (var x = 0; x < weights.Length; x++)
                seen[year - Years.First + weights.Length - 1 - x] |= weights[x] > 0;
        }

        return seen;
    }

    private static WeightedData Weigh(MortalityData data, Func<int, double> yearWeight, int clipCohorts)
    {
        var kept = new YearRange(
            data.Years.First - data.Ages.Last + clipCohorts,
            data.Years.Last - data.Ages.First - clipCohorts
        );
        return new(
            data,
            AgeYearGrid.Of(data.Ages, data.Years, (age, year) =>
                data.IsObserved(age, year) && kept.Contains(year - age) ? yearWeight(year) : 0
            ),
            clipCohorts
        );
    }
}
