namespace Longevity.Actuarial.Models;

/// <summary>Says where the data is too thin for a model, and what to change.</summary>
internal static class DataSufficiency
{
    public static void Require(ModelShape shape, WeightedData data)
    {
        var byAge = new Tally[data.Ages.Count];
        var byYear = new Tally[data.Years.Count];
        var byCohort = new Tally[data.Cohorts.Count];
        for (int t = 0, cell = 0; t < byYear.Length; t++)
        {
            for (var x = 0; x < byAge.Length; x++, cell++)
            {
                if (!(data.Weights.Values[cell] > 0))
                    continue;
                var deaths = data.Data.Deaths.Values[cell];
                byAge[x].Add(deaths);
                byYear[t].Add(deaths);
                byCohort[t - x + byAge.Length - 1].Add(deaths);
            }
        }

        var perAge =
            (shape.HasAgeLevel ? 1 : 0)
            + shape.LoadingIsFitted.Count(fitted => fitted)
            + (shape.CohortLoadingIsFitted ? 1 : 0);
        var perYear = shape.LoadingIsFitted.Count;
        const string Narrow = "Narrow 'ages', sum the oldest ages with 'open_age', or widen 'years'.";
        Refuse(
            byAge,
            data.Ages.First,
            tally => tally.Cells < perAge,
            $"has too few years with exposure and weight to estimate {perAge} parameter(s). {Narrow}",
            "Age",
            "ages",
            "open_age",
            "years"
        );
        Refuse(
            byAge,
            data.Ages.First,
            tally => perAge > 0 && tally.Deaths == 0,
            $"has no deaths in any year, so its fitted rate would be zero. {Narrow}",
            "Age",
            "ages",
            "open_age",
            "years"
        );
        Refuse(
            byYear,
            data.Years.First,
            tally => tally.Cells > 0 && tally.Cells < perYear,
            $"has fewer than {perYear} ages with weight. Widen 'ages' or lower 'clip_cohorts'.",
            "Year",
            "ages",
            "clip_cohorts"
        );
        Refuse(
            byYear,
            data.Years.First,
            tally => tally.Cells > 0 && tally.Deaths == 0,
            "has no deaths at any age. Leave it out with 'exclude_years'.",
            "Year",
            "exclude_years"
        );
        if (byYear[0].Cells == 0 || byYear[^1].Cells == 0)
        {
            throw new UnsuitableInputException(
                "'clip_cohorts' leaves the first or last year with no cells. Lower it, or widen 'ages'."
            )
            {
                Keys = ["clip_cohorts", "ages"],
            };
        }
        if (shape.RemovedCohortTrend is not null)
        {
            const string Clip =
                "has no deaths, so its fitted rate would be zero. "
                + "Raise 'clip_cohorts', narrow 'ages', or use a model with no cohort effect.";
            Refuse(
                byCohort,
                data.Cohorts.First,
                tally => tally.Cells > 0 && tally.Deaths == 0,
                Clip,
                "The cohort born in",
                "clip_cohorts",
                "ages"
            );
        }
    }

    public static string ExplainFailure(ModelShape shape, WeightedData data, Predictor predictor)
    {
        var vanishing = data.Cells()
            .Where(cell => data.Data.Deaths[cell.Age, cell.Year] == 0 && predictor.At(cell.Age, cell.Year) < -25)
            .Select(cell => cell.Age)
            .Distinct()
            .ToList();
        if (vanishing.Count > 0)
        {
            return "The likelihood has no maximum: there are too few deaths at age "
                + $"{string.Join(", ", vanishing.Order().Take(8))}. "
                + "Narrow 'ages', widen 'years' or use a simpler model.";
        }
        var remedy = shape switch
        {
            { IsLinear: true } => "The data cannot tell the model's terms apart. "
                + "Widen 'ages' or 'years', or use a model with fewer terms.",
            { CohortLoadingIsFitted: true } => "The fitted cohort loading trades off against the period effect. "
                + "Use 'cohort_loading: one', raise 'clip_cohorts', or use 'apc'.",
            { RemovedCohortTrend: 0 } =>
                "The period and cohort trends trade off without end. Leave out 'cohort_trend: free'.",
            { RemovedCohortTrend: not null } => "Raise 'clip_cohorts', widen 'years', or use 'apc'.",
            _ => "The years show too little trend to estimate its pattern by age. "
                + "Widen 'years', narrow 'ages' or use a simpler model.",
        };
        return $"The likelihood has no single maximum. {remedy}";
    }

    private static void Refuse(
        Tally[] tallies,
        int first,
        Predicate<Tally> isThin,
        string problem,
        string noun,
        params IReadOnlyList<string> keys
    )
    {
        var index = Array.FindIndex(tallies, isThin);
        if (index >= 0)
            throw new UnsuitableInputException($"{noun} {first + index} {problem}") { Keys = keys };
    }

    private record struct Tally(int Cells, double Deaths)
    {
        public void Add(double deaths)
        {
            Cells++;
            Deaths += deaths;
        }
    }
}
