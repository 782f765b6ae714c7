using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Formats.Families;
using Longevity.Formats.Tabular;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Experiences;
using Longevity.Studies.Measures;

namespace Longevity.Studies.Checks;

/// <summary>Builds measures from their files, and checks that their bases reach every life in them.</summary>
internal sealed class MeasureChecks(Study study, StudyInputs inputs) : ITermFiles
{
    private readonly Dictionary<(string Source, DateOnly Date), YieldCurve?> curves = [];

    public static Notice BelowFittedAges(string basis, BasisDomain domain) =>
        new Notice(
            "below-fitted-ages",
            $"Basis '{basis}' is fitted from age {domain.Ages.First}. "
                + "Younger lives get that age's rates, scaled by the population's own pattern by age in the "
                + "last ten fitted years."
        );

    // After a problem these give placeholders: the study will not run.
    public YieldCurve Curve(CurveSource interest, DateOnly date)
    {
        if (interest.Known is { } known)
            return known;

        // Several entries may name one file in the same way, on other lines of the study.
        var source = interest with { File = interest.File is { } file ? file with { Line = 0 } : null };
        var key = (
            $"{source} {string.Join('\n', interest.Options?.Columns ?? new Dictionary<string, string>())}",
            date
        );
        if (!curves.ContainsKey(key))
            curves[key] = CurveReader.Read(interest, inputs.Open, inputs.Problems, date);

        return curves[key] ?? YieldCurve.Flat(0);
    }

    public FamilyByAge Family(FileReference file, TableOptions options) =>
        inputs.Problems.Try(() => FamilyReader.Read(inputs.Open(file), options, inputs.Problems)) ?? new(0, [default]);

    public void Read(string section, string name, MeasureSpec spec)
    {
        var measure = spec.Build(spec.Life, this);
        if (!inputs.Domains.TryGetValue(spec.Basis, out var domain))
            return;
        WarnOfBaseline(spec.Place, spec.Basis);
        var tables = new TableChecks(study, inputs);
        measure = measure with { Life = measure.Life with { Selection = tables.SelectionOf(spec) } };
        tables.CheckBirths(
            spec.Basis,
            spec.Grid.Prepend((spec.Life.Age, spec.Life.Year)).Select(cell => cell.Year - cell.Age)
        );
        try
        {
            foreach (var (age, year) in spec.Grid.Prepend((spec.Life.Age, spec.Life.Year)))
            {
                foreach (
                    var atCell in Extremes(measure with { Life = spec.Life with { Age = age, Year = year } }, spec)
                )
                {
                    atCell.Window(domain);
                }
            }
        }
        catch (UnsuitableInputException refused)
        {
            var message = refused.OfBasis is { } lack ? $"basis '{spec.Basis}' {lack}" : refused.Message;
            inputs.Problems.Add(spec.Place.Problem(null, message, refused.Keys));
        }

        var youngest = spec.Grid.Select(cell => cell.Age).Append(spec.Life.Age).Min();
        WarnOfYoungImprovements(study.PartsOf(spec.Basis)[TableRoles.Members], youngest);
        WarnOfAssumedHistory(study.PartsOf(spec.Basis)[TableRoles.Members], spec.Stresses, spec.Life.Year);
        if (youngest < domain.Ages.First && youngest >= domain.YoungestAge)
            inputs.Problems.Warn(spec.Place.Subject, BelowFittedAges(spec.Basis, domain));
        inputs.Measures[(section, name)] = spec.UsesObservedPast
            ? measure with
            {
                Life = measure.Life with { Observed = Observed(study.Bases[spec.Basis], domain) },
            }
            : measure;
    }

    private static LifeMeasure[] Extremes(LifeMeasure measure, MeasureSpec spec) =>
        measure is PensionFactor factor
            ?
            [
                factor,
                factor with
                {
                    Fraction = spec.GridFractions[0],
                },
                factor with
                {
                    Fraction = spec.GridFractions[^1],
                },
            ]
            : [measure];

    public void Check(ExperienceSpec spec)
    {
        var population = inputs.Problems.Try(() => Selected(spec));
        if (population is null || !inputs.Domains.TryGetValue(spec.Basis, out var domain))
            return;
        var years = spec.Data.YearsIn(population);
        var refusals = spec.Data.SexesIn(population).Select(sex => domain.Refusal(sex, domain.Ages.First, years.First));
        foreach (var refusal in refusals.OfType<string>().Distinct())
            inputs.Problems.Add(spec.Place.Problem(null, $"basis '{spec.Basis}' {refusal}"));

        if (population.Records is null)
            WarnOfBaseline(spec.Place, spec.Basis);
        if (population.Records is null && !spec.Needs.IsEmpty)
        {
            inputs.Problems.Add(
                spec.Place.Problem(
                    null,
                    "'factors' and 'pension_bands' need a population from 'records'. Remove them.",
                    "factors",
                    "pension_bands",
                    "records"
                )
            );
        }
        if (
            population.Records?.AmountsFault is { } fault
            && (spec.PensionBounds is not null || domain.Factors?.All.Any(factor => factor.Bounds is not null) is true)
        )
        {
            inputs.Problems.Add(spec.Place.Problem(null, $"the deaths cannot be divided by pension, because {fault}"));
        }
        if (spec.Data.OpenAgeWarning(spec.Data.Population, population) is { } open)
            inputs.Problems.Warn(spec.Place.Subject, "open-age", open, "ages");
        if (DataWarnings.PandemicYears(years.Each().Where(population.HasDataIn)) is { } pandemic)
        {
            inputs.Problems.Warn(
                spec.Place.Subject,
                DataWarnings.PandemicCode,
                $"The deaths include {pandemic}, so the percentage may be too high for the "
                    + "future. Compare it with other 'years'.",
                "years"
            );
        }
    }

    /// <summary>Says whose rates a basis with rating factors gives, where no life's own values are known.</summary>
    public void WarnOfBaseline(Place place, string basis)
    {
        if (inputs.Domains.GetValueOrDefault(basis)?.Factors is not { } factors)
            return;
        var values = factors.All.Select(factor => $"{factor.Name} {Wording.Quote(factor.Values[0])}").ToList();
        inputs.Problems.Warn(
            place.Subject,
            "baseline-life",
            $"Basis '{basis}' has rating factors, and gives here the rates of a life with "
                + $"{Wording.List(values)}, not those of the fund as a whole."
        );
    }

    /// <summary>Says where a stress on improvements starts, if a table leaves that to the year of the value.</summary>
    public void WarnOfAssumedHistory(string basis, IReadOnlyList<string> stresses, int valuedYear)
    {
        var onTrend = stresses.Where(stress => study.Stresses[stress].ChangesImprovements).ToList();
        if (onTrend.Count == 0 || inputs.Domains.GetValueOrDefault(basis)?.History is not { IsKnown: false } history)
            return;
        if (history.EndFor(valuedYear) > history.End)
        {
            inputs.Problems.Warn(
                Subject.Basis(basis),
                "history-assumed",
                $"The table is for {history.LastYear}, and the years up to {valuedYear - 1} are "
                    + $"taken as history, so {Wording.Quotes(onTrend)} changes the improvements from {valuedYear} "
                    + "on. 'history_until' sets another year.",
                "history_until"
            );
        }
    }

    public void WarnOfYoungImprovements(string basis, int youngest)
    {
        if (
            study.Bases[basis].Lineage.Source is { } source
            && inputs.Domains.GetValueOrDefault(source)?.Ages.First is { } first
            && first > youngest
        )
        {
            inputs.Problems.Warn(
                Subject.Basis(basis),
                "improvements-of-first-age",
                $"Basis '{source}' starts at age {first}, " + "so younger lives get the improvements of that age."
            );
        }
    }

    private Population? Selected(ExperienceSpec spec)
    {
        var population = inputs.Populations.GetValueOrDefault(spec.Data.Population);
        if (population is not null)
            spec.Data.Require(population, spec.Place);
        return population;
    }

    // A basis that is not fitted has no observed past of its own.
    private Dictionary<Sex, AgeYearGrid>? Observed(BasisSpec basis, BasisDomain domain)
    {
        if (
            basis is not FittedBasisSpec fitted
            || !inputs.Populations.TryGetValue(fitted.Data.Population, out var population)
        )
        {
            return null;
        }
        var years = domain.Years with { First = Math.Max(domain.Years.First, population.Years.First) };
        return domain.Sexes.ToDictionary(sex => sex, sex => Rates(population.Of(sex)));

        AgeYearGrid Rates(MortalityData data) =>
            AgeYearGrid.Of(fitted.Data.AgesIn(population), years, (age, year) =>
                basis.Reads.QFromM.ObservedQ(data, age, year) ?? double.NaN
            );
    }
}
