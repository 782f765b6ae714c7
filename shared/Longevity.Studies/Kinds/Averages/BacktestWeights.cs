using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Numerics;
using Longevity.Formats;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.Averages;

/// <summary>Weighs models of one population by how they forecast from origins inside their fitted years.</summary>
internal sealed class BacktestWeights(IReadOnlyList<string> parts, FitInputs inputs)
{
    private const int Origins = 5;
    private const int Horizon = 10;
    private const int YearsBetweenOrigins = 2;
    private const int ShortestFit = 10;

    private readonly BasisDomain domain = AveragedBasis.DomainOf([.. parts.Select(part => inputs.Bases[part].Domain)]);

    public Dictionary<string, PartWeight> Choose()
    {
        var cells = Cells();
        var chosen = new Dictionary<string, PartWeight>();
        var errors = new Dictionary<string, double[]>();
        foreach (var part in parts)
        {
            chosen[part] = new(0, Note: "Its projection is implausible.");
            if (TrendWarnings.Implausible(inputs.Bases[part]).Count > 0)
                continue;
            chosen[part] = new(0, Note: "It cannot be fitted up to every origin.");
            if (Errors(part, cells) is { } own)
                errors[part] = own;
        }

        if (errors.Count == 0)
        {
            throw new UnsuitableInputException(
                "no part is plausible and can be backtested. Add another, or give the weights in 'of'."
            )
            {
                Keys = ["of"],
            };
        }
        foreach (var ((part, own), weight) in errors.Zip(Stacking.Weights([.. errors.Values])))
            chosen[part] = new(weight, Math.Sqrt(Kernels.Dot(own, own)));
        return chosen;
    }

    private FittedBasisSpec Spec(string part) => (FittedBasisSpec)inputs.Specs[part];

    // Each origin's next ten years, but for those that some part does not trust in full.
    private List<TestedCell> Cells()
    {
        var last = parts.Min(part => inputs.Bases[part].Domain.Years.Last);
        var origins = Enumerable
            .Range(0, Origins)
            .Select(back => last - Horizon - (back * YearsBetweenOrigins))
            .Where(origin => origin >= domain.Years.First + ShortestFit - 1);
        var population = inputs.Populations[Spec(parts[0]).Data.Population];
        var cells = (
            from origin in origins
            from sex in domain.Sexes
            let data = population.Of(sex)
            from year in new YearRange(origin + 1, origin + Horizon).Each()
            where parts.All(part => (Spec(part).Reads.YearWeights?.GetValueOrDefault(year, 1) ?? 1) == 1)
            from age in (domain.Ages with { Last = domain.LastFittedAge }).Each()
            where data.Ages.Contains(age) && data.DeathRate(age, year) > 0
            select new TestedCell(origin, sex, age, year, data.Deaths[age, year], data.Exposure[age, year])
        ).ToList();
        return cells.Count > 0
            ? cells
            : throw new UnsuitableInputException(
                $"backtests need {ShortestFit + Horizon} years that all the parts are fitted to. "
                    + "Fit more years, or give the weights in 'of'."
            )
            {
                Keys = ["of"],
            };
    }

    // In log m, scaled so that their squares add up to the mean by deaths. Null if some fit fails.
    private double[]? Errors(string part, List<TestedCell> cells)
    {
        var spec = Spec(part);
        var deaths = cells.Sum(cell => cell.Deaths);
        try
        {
            var forecasts = cells
                .Select(cell => cell.Origin)
                .Distinct()
                .ToDictionary(
                    origin => origin,
                    origin => BasisSteps.Fit(spec.Until(origin), inputs).Central(origin + Horizon)
                );
            double[] errors =
            [
                .. cells.Select(cell => Error(cell, forecasts[cell.Origin][cell.Sex][cell.Age, cell.Year])),
            ];
            return Array.TrueForAll(errors, double.IsFinite) ? errors : null;
        }
        catch (Exception error)
            when (error is InvalidInputException or UnsuitableInputException or CalculationException)
        {
            return null;
        }

        double Error(TestedCell cell, double q) =>
            Math.Log(spec.Reads.QFromM.ToM(q) * cell.Exposure / cell.Deaths) * Math.Sqrt(cell.Deaths / deaths);
    }

    private sealed record TestedCell(int Origin, Sex Sex, int Age, int Year, double Deaths, double Exposure);
}
