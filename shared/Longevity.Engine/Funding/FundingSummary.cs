using Longevity.Actuarial.Funding;
using Longevity.Actuarial.Numerics;
using Longevity.Contracts;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Funding;
using Longevity.Studies.Results;

namespace Longevity.Engine.Funding;

/// <summary>Joins a funding's batches into its distributions and its ranking of risks.</summary>
internal sealed class FundingSummary
{
    // A risk below this share of the liability is rounding.
    private const double Rounding = 1e-11;

    // A warning is given where more paths than this run out of assets, or of members.
    private const double RareShare = 0.005;

    private readonly StepOutput output = new();
    private readonly Study study;
    private readonly FundingSpec spec;
    private readonly List<FundingBatch> batches;
    private readonly int paths;
    private readonly int? scenarios;

    private FundingSummary(SummariseFunding command, StepInputs inputs)
    {
        study = inputs.Study;
        spec = study.Funding[command.Funding];
        batches = [.. command.Needs.Select(step => inputs.Get(Artifacts.FundingBatch(step)))];
        paths = batches.Sum(batch => batch.Figures.Length) / (spec.Sides * spec.FiguresInSide);
        scenarios = inputs.Find(Artifacts.Scenarios(spec.Economy)) is { } set
            ? Math.Min(set.Count, paths + Failed)
            : null;
    }

    private int Failed => batches.Sum(batch => batch.FailedPaths);

    // Paths that repeat a scenario tell nothing more about the economy.
    private int Independent => Math.Min(scenarios ?? paths, paths);

    public static StepOutput Do(SummariseFunding command, StepInputs inputs)
    {
        var summary = new FundingSummary(command, inputs);
        summary.output.ReportFailedRefits(summary.spec.Place, summary.Failed, summary.Failed + summary.paths);
        summary.output.Add(ResultFields.Funding(command.Funding), summary.spec.Place.Blame(summary.Result));
        summary.WarnOfExtremes();
        return summary.output;
    }

    private FundingResult Result()
    {
        var own = View(side: 0);
        return new()
        {
            Valuation = spec.Valuation,
            Basis = study.BasisOf(spec),
            Economy = spec.Economy,
            Level = spec.Level,
            RandomLifetimes = study.Valuations[spec.Valuation].RandomLifetimes,
            Scenarios = scenarios,
            Assets = own.Assets,
            Liability = own.Liability,
            Years = own.Years,
            Risks = own.Risks,
            RiskErrors = own.RiskErrors,
            Hedge = spec.Hedge,
            Hedged = spec.Hedge is null ? null : View(side: 1),
        };
    }

    private FundingView View(int side)
    {
        var today = batches[0].Today[side];
        var firstRisk = 2 * spec.YearsWithFirst.Length;
        var alone = Enum.GetValues<FundingRisk>()
            .Select(risk =>
                Risk(
                    Column(side, firstRisk + (int)risk),
                    isEconomic: risk is not (FundingRisk.Longevity or FundingRisk.Lifetimes)
                )
            )
            .ToList();
        var total = Risk(Array.ConvertAll(Sheets(side, year: 1), sheet => sheet.Surplus), isEconomic: true);
        var isMixed = alone.Count(one => one.Amount != 0) > 1;
        var errorOfDifference = !isMixed ? 0 : Math.Sqrt(alone.Append(total).Sum(one => one.Error * one.Error));
        return new()
        {
            Assets = today.Assets,
            Liability = today.Liability,
            Years = spec.Years.ToDictionary(year => year, year => Year(Sheets(side, year))),
            Risks = Ranked(
                alone.ConvertAll(one => one.Amount),
                total.Amount,
                total.Amount - alone.Sum(one => one.Amount)
            ),
            RiskErrors = Ranked(alone.ConvertAll(one => one.Error), total.Error, errorOfDifference),
        };

        (double Amount, double Error) Risk(double[] surpluses, bool isEconomic)
        {
            var sample = new Sample(surpluses) { Independent = isEconomic ? Independent : paths };
            var amount = sample.Mean - sample.Quantile(1 - spec.Level);
            return sample.StandardDeviation > Rounding * today.Liability
                ? (amount, sample.StandardError(1 - spec.Level))
                : default;
        }

        static FundingRisks Ranked(List<double> each, double all, double diversification) =>
            new(each[0], each[1], each[2], each[3], each[4], all, diversification);
    }

    private FundingYear Year(BalanceSheet[] sheets)
    {
        var level = SampleOf(sheet => sheet.Level);
        var funded = sheets.Count(sheet => sheet.IsFunded) / (double)paths;
        return new(
            Distribution(SampleOf(sheet => sheet.Liability)),
            Distribution(SampleOf(sheet => sheet.Assets)),
            Distribution(SampleOf(sheet => sheet.Surplus)),
            Distribution(level),
            funded
        )
        {
            ProbabilityFundedError = Math.Sqrt(funded * (1 - funded) / Independent),
            Fan = [.. FundingYear.FanLevels.Select(level.Quantile)],
        };

        Sample SampleOf(Converter<BalanceSheet, double> figure) =>
            new(Array.ConvertAll(sheets, figure)) { Independent = Independent };

        Simulated Distribution(Sample sample) =>
            Simulated.Of(sample, study.Simulation?.Quantiles ?? []) with
            {
                FailedRefits = Failed,
            };
    }

    private void WarnOfExtremes()
    {
        var last = spec.Years[^1];
        var sheets = Sheets(side: 0, last);
        if (ShareOf(sheet => sheet.Assets < 0) is > RareShare and var exhausted)
        {
            output.Warn(
                spec.Place.Subject,
                "assets-run-out",
                $"The assets have run out by year {last} on {Figures.Percent(exhausted)} of the paths. The debt then grows as the assets would have.",
                "contributions"
            );
        }
        if (ShareOf(sheet => Math.Abs(sheet.Level) >= BalanceSheet.HighestLevel) is > 0 and var capped)
        {
            var text =
                $"By year {last} so little is left to pay on {Figures.Percent(capped)} of the paths that their level is held within "
                + $"{BalanceSheet.HighestLevel:#,0%} of zero. Read the surplus, and not the level's mean or its furthest quantiles.";
            output.Tell(
                capped > RareShare
                    ? Diagnostic.Warning(spec.Place.Subject, new("level-held", text, "years"))
                    : Diagnostic.Assumption(spec.Place.Subject, new("level-held", text, "years"))
            );
        }
        if (paths < Sample.CountToReach(spec.Level))
        {
            output.Warn(
                spec.Place.Subject,
                "few-paths-in-tail",
                $"Fewer than {Sample.FewestInTail} of the {paths:N0} paths lie beyond the level {Figures.Level(spec.Level)}, so the risks are rough. Raise 'paths' to {Sample.CountToReach(spec.Level):N0}.",
                "paths"
            );
        }

        double ShareOf(Func<BalanceSheet, bool> holds) => sheets.Count(holds) / (double)paths;
    }

    private BalanceSheet[] Sheets(int side, int year)
    {
        var first = 2 * Array.IndexOf(spec.YearsWithFirst, year);
        return
        [
            .. Column(side, first)
                .Zip(Column(side, first + 1), (assets, liability) => new BalanceSheet(assets, liability)),
        ];
    }

    private double[] Column(int side, int figure)
    {
        var (start, step) = ((side * spec.FiguresInSide) + figure, spec.Sides * spec.FiguresInSide);
        var column = new List<double>(paths);
        foreach (var batch in batches)
        {
            for (var place = start; place < batch.Figures.Length; place += step)
                column.Add(batch.Figures[place]);
        }

        return [.. column];
    }
}
