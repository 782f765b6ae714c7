using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Dutch;
using Longevity.Formats;
using Longevity.Formats.Dutch;
using Longevity.Studies.Bases;

namespace Longevity.Studies.Kinds.Dutch;

/// <summary>An edition of the model, from the profession's workbook.</summary>
internal sealed record PublishedAgSpec(Place Place, FileReference File, string? Sheet, AgExcess Excess)
    : BasisSpec(Place, AgKind.Word)
{
    // As a share of q: far above the arithmetic's error, and far below any misreading.
    private const double Agreement = 1e-6;

    // AG2020's tables have ten decimals, which is coarser than that at the youngest ages.
    private const double Rounding = 1e-10;

    public override PathTraits Paths =>
        new()
        {
            IsStochastic = true,
            RefitsASecond = 2_000,
            OneYearCaveat =
                "The workbook has no deaths, so the one-year value-at-risk estimates only θ, a and c again, with next "
                + "year's two effects. It holds the effects by age and the excess. Calibrate from 'population' and "
                + "'reference' for a full refit.",
        };

    public override ImprovementMap Improvements => ImprovementMap.PastAndFuture;

    public override CheckedBasis Check(CheckInputs inputs)
    {
        var edition = AgWorkbook.Read(inputs.Open(File), Sheet, inputs.Problems);
        var trend = new AgBasis(edition.Model, Fits: null);
        if (edition.Excess is null && Excess is not (null, null, null))
        {
            throw Place.Refusal(
                "excess",
                "this edition has no excess term. Remove 'excess', or choose a later edition."
            );
        }
        Basis published = edition.Excess is { } excess
            ? new ExcessBasis(trend, excess, edition.ExcessTerms, QFromM.Exponential)
            : trend;
        inputs.Problems.Warn(Place.Subject, Differences(published, edition.Tables).Take(1));
        return new(
            trend.Domain,
            published is ExcessBasis own ? own with { Excess = Excess.Over(own.Excess) } : published
        );
    }

    public override FittedBasis Fit(FitInputs inputs)
    {
        if (inputs.Read is not { Core: AgBasis trend } basis)
            throw new InvalidDataException("The parameters were not stored.");
        return new(basis) { Describe = sex => AgResult.Of(trend, sex), Warnings = [.. AgKind.Warnings(trend.Model)] };
    }

    // An edition that changed the method, or a sheet that was edited, shows against the workbook's own tables.
    private static IEnumerable<Notice> Differences(Basis basis, Dictionary<Sex, AgeYearGrid> tables)
    {
        foreach (var (sex, table) in tables)
        {
            var q = basis.Central(table.Years.Last)[sex];
            var differences =
                from year in table.Years.Each().Where(q.Years.Contains)
                from age in table.Ages.Each().Where(age => age >= q.Ages.First && age < q.Ages.Last)
                where Math.Abs(q[age, year] - table[age, year]) > Rounding + (Agreement * q[age, year])
                select new Notice(
                    "parameters-differ-from-table",
                    $"The parameters do not give the workbook's own table: the {sex.Name()} q at "
                        + $"{age} in {year} is {q[age, year]:G6}, and there {table[age, year]:G6}. Unless you changed "
                        + "them, use that table with 'model: table' and 'deviations'.",
                    "model",
                    "deviations"
                );
            foreach (var difference in differences)
                yield return difference;
        }
    }
}
