namespace Longevity.Fitting;

/// <summary>One basis's part of the results.</summary>
internal sealed class BasisFindings(Findings findings, string basis)
{
    public void Add(Sex sex, BasisResult result) => findings.Add(result, "bases", basis, sex.Name());

    public void Warn(params IEnumerable<string> warnings) =>
        findings.Warn(warnings.Select(warning => $"bases.{basis}: {warning}"));

    /// <summary>
    /// The observed q at the ages that the results follow. Years after the fit are included: they test the projection.
    /// </summary>
    public void AddObserved(Sex sex, BasisDomain domain, MortalityData data, QFromM conversion) =>
        Add(sex, new() { Rates = Observed(domain, data, conversion) });

    /// <summary>What every kind of basis reports: rates and life expectancy over time.</summary>
    public void AddCentral(Sex sex, string model, BasisDomain domain, Scenario central)
    {
        var ages = Fan.AgesOf(domain);
        var years = domain.Years with { Last = Fan.YearsOf(domain).Last };
        Add(
            sex,
            new()
            {
                Model = model,
                AgeRange = domain.Ages with { Last = domain.LastFittedAge },
                YearRange = domain.Years,
                MaxAge = domain.Ages.Last,
                Rates = ages.ToDictionary(
                    age => age,
                    age => new Fan { Central = Curve.Of(years, year => central[sex][age, year]) }
                ),
                LifeExpectancyAge = ages[0],
                LifeExpectancy = new()
                {
                    ["period"] = Expectancy(TableKind.Period),
                    ["cohort"] = Expectancy(TableKind.Cohort),
                },
            }
        );

        Fan Expectancy(TableKind table) =>
            new()
            {
                Central = Curve.Of(years, year => new LifeExpectancy(new(sex, ages[0], year, table)).Value(central)),
            };
    }

    /// <summary>1 − q(x, t) / q(x, t − 1) over the next 30 years.</summary>
    public void AddImprovements(Sex sex, BasisDomain domain, Scenario central)
    {
        var q = central[sex];
        var years = new YearRange(domain.Years.Last + 1, domain.Years.Last + 30);
        var ages = domain.Ages with { Last = domain.LastFittedAge };
        Add(
            sex,
            new()
            {
                Improvements = Surface.Of(
                    AgeYearGrid.Of(ages, years, (age, year) =>
                        q[age, year - 1] > 0 && q[age, year] < 1 ? 1 - (q[age, year] / q[age, year - 1]) : double.NaN
                    )
                ),
            }
        );
    }

    /// <summary>The effects, fitted and centrally projected, with their processes.</summary>
    public static BasisResult Effects(Sex sex, Projection projection, IReadOnlyList<EffectPath> central)
    {
        var predictor = projection.Predictors[sex];
        var summaries = projection.Summaries(sex);
        var period = summaries.Where(one => one.Effect.Term != EffectKey.Cohort).ToList();
        var byAge = predictor
            .Period.Select((term, i) => ($"b{i + 1}", term.Loading))
            .Prepend(("a", predictor.AgeLevel))
            .Append(("b0", predictor.Cohort?.Loading ?? []));
        return new()
        {
            Drift = period.ConvertAll(one => one.Summary.Drift),
            Volatility = period.ConvertAll(one => one.Summary.Volatility),
            TimeSeries = summaries.ToDictionary(one => one.Effect.Name, one => one.Summary),
            AgeEffects = byAge
                .Where(one => one.Item2.Any(value => value != 0))
                .ToDictionary(one => one.Item1, one => Curve.Of(predictor.Ages.First, one.Item2)),
            Effects = central
                .Where(path => path.Key.Sex == sex)
                .ToDictionary(path => path.Key.Name, path => new Fan { Central = Curve.Of(path.First, path.Values) }),
        };
    }

    public static Dictionary<int, Fan> Observed(BasisDomain domain, MortalityData data, QFromM conversion) =>
        Fan.AgesOf(domain)
            .Where(age => age <= domain.LastFittedAge && data.Ages.Contains(age))
            .ToDictionary(
                age => age,
                age => new Fan
                {
                    Observed = Curve.Of(
                        data.Years with
                        {
                            First = Math.Max(data.Years.First, domain.Years.First),
                        },
                        year => conversion.ObservedQ(data, age, year)
                    ),
                }
            );
}
